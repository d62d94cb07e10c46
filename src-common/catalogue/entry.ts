import type { z } from 'zod';

interface Entry {
  /** As typed after `--model` or `--prior`. */
  name: string;
  /** The technical name. */
  title: string;
  /** What an analyst would pick it for. */
  question: string;
  help: string;
  /** Sentences for a report's methods paragraph, with author-year citations. */
  methods: string;
  /** The works that `methods` cites, in full. */
  references: string[];
  options: z.ZodObject;
}

export interface PriorEntry extends Entry {
  /** Whether it pulls slopes toward zero, and so copes with more predictors than rows. */
  shrinks: boolean;
  /** Whether it acts on groups of columns, which the user may merge. */
  grouped?: boolean;
}

export interface ModelEntry extends Entry {
  /** False for the comparators, which have penalties in place of priors and draw no chains. */
  bayesian: boolean;
  randomEffects: boolean;
  /** The first is the default. */
  priors: PriorEntry[];
}
