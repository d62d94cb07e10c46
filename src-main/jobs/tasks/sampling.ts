import type { FitSpec } from '../../../src-common/analysis.ts';
import { localSteps, type FitSteps, type Segment } from '../../stats/fit/steps.ts';
import type { Draws } from '../../stats/summaries/draws.ts';
import type { TaskContext } from '../services.ts';
import { Cache } from './cache.ts';
import { loadDesign, type Subject } from './tables.ts';

/** A fit, in progress or finished. Workers cache what belongs to it under `key`. */
export interface FitRef extends Subject<FitSpec> {
  key: string;
}

const running = new Cache<FitSteps>(1);

function stepsOf(fit: FitRef, context: TaskContext): Promise<FitSteps> {
  return running.get(fit.key, async () =>
    localSteps((await loadDesign(fit, context)).design.problem, fit.spec),
  );
}

/** Fetches the data while another worker is still planning. */
export async function prepare({ fit }: { fit: FitRef }, context: TaskContext): Promise<null> {
  await stepsOf(fit, context);
  return null;
}

export async function plan(
  input: { fit: FitRef; taus: number[] },
  context: TaskContext,
): ReturnType<FitSteps['plan']> {
  return (await stepsOf(input.fit, context)).plan(input.taus);
}

export async function advance(
  { fit, segment }: { fit: FitRef; segment: Segment },
  context: TaskContext,
): ReturnType<FitSteps['advance']> {
  const steps = await stepsOf(fit, context);
  return steps.advance(segment, (done) => context.progress(done / (segment.warmup + segment.draws)));
}

export async function shortfall(input: { fit: FitRef; draws: Draws }, context: TaskContext): Promise<number> {
  return (await stepsOf(input.fit, context)).shortfall(input.draws);
}
