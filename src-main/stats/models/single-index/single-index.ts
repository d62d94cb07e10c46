import { UserError } from '../../../../src-common/errors.ts';
import { drawWidth } from '../../../../src-common/unit.ts';
import { scalingOf } from '../../design/standard-design.ts';
import { createPrior } from '../../priors/index.ts';
import type { Model } from '../model.ts';
import { alignSigns } from './align.ts';
import { interpretSingleIndex } from './fitted.ts';
import { problemNotices } from './notices.ts';
import { layoutOf, writeDraw } from './record.ts';
import { informedDirections, startChain } from './start.ts';
import { Sweep } from './sweep.ts';
import { spanLimit, targetOf, type IndexState } from './target.ts';

export const singleIndex: Model<{ directions: Float64Array[] }, IndexState> = {
  together: false,
  plan({ problem, method, taus }, random) {
    if (problem.terms.length === 0) {
      throw new UserError(
        'The single-index model draws a curve along its predictors, and this formula has none. Add one, or use the linear model.',
      );
    }
    return {
      layout: layoutOf(problem, taus, createPrior(method, problem.termGroups), spanLimit(problem, method)),
      setup: scalingOf(problem).predictors.map(({ sd }) => sd),
      tuning: { directions: informedDirections(problem, taus[0], random) },
      sampler: 'Collapsed Metropolis with Hamiltonian moves',
      warmup: 300,
      firstDraws: 500,
      maxDraws: 10_000,
      notices: problemNotices(problem),
    };
  },
  sampler(task, plan) {
    const target = targetOf(task);
    const sweep = new Sweep(target);
    const scaling = scalingOf(task.problem);
    const width = drawWidth(plan.layout);
    return {
      start: (random) => startChain(task.problem, target, sweep, plan.tuning.directions, random),
      resume: (state) => sweep.resume(state),
      step: (state, random, warmup) => sweep.run(state, random, warmup),
      record: (state, draws, offset) =>
        writeDraw(target, scaling, state, sweep.loss, draws.subarray(offset, offset + width)),
    };
  },
  align: alignSigns,
  interpret: interpretSingleIndex,
};
