import { resolve } from 'node:path';
import { validationSpecSchema } from '../../../src-common/analysis.ts';
import type { Loss } from '../../../src-common/results/validation.ts';
import type { Study } from '../study.ts';
import { crossValidate } from './cross-validate.ts';
import { methodCalled } from './fit.ts';
import { markdownTable, withError } from './markdown.ts';
import { meanOf, ratioOf } from './measures.ts';

interface Comparison {
  title: string;
  /** A file of resources/examples. */
  example: string;
  formula: string;
  taus: number[];
  /** Ratios are to the last. */
  methods: string[];
  replications: number;
}

/** A 10-fold cross-validation of an example with default settings. Each replication draws new folds. */
export function comparisonStudy({
  title,
  example,
  formula,
  taus,
  methods,
  replications,
}: Comparison): Study<null, Loss[]> {
  const path = resolve(import.meta.dirname, '../../../resources/examples', example);
  return {
    title,
    cases: [null],
    replications: { full: replications, quick: 1 },
    simulate(_case, _random, replication) {
      const spec = {
        kind: 'validation',
        formula,
        taus,
        methods: methods.map(methodCalled),
        sampling: { seed: replication + 1 },
      };
      return crossValidate(path, validationSpecSchema.parse(spec));
    },
    report([{ outcomes }]) {
      const rows = taus.flatMap((tau, quantile) => {
        const figures = (method: number, key: 'mean' | 'below'): number[] =>
          outcomes.map((losses) => losses[method * taus.length + quantile][key]);
        return methods.map((name, method) => [
          tau,
          name,
          withError(meanOf(figures(method, 'mean')), 4),
          method === methods.length - 1
            ? ''
            : withError(ratioOf(figures(method, 'mean'), figures(methods.length - 1, 'mean'))),
          meanOf(figures(method, 'below')).value.toFixed(2),
        ]);
      });
      return markdownTable(
        ['τ', 'Method', 'Held-out check loss', `Ratio to ${methods.at(-1)}`, 'Share below'],
        rows,
      );
    },
  };
}
