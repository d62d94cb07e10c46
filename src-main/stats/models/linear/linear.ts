import { INTERCEPT } from '../../../../src-common/results/fit.ts';
import { pullIn, type Replacements } from '../../fit/guard.ts';
import { createPrior } from '../../priors/index.ts';
import type { Model } from '../model.ts';
import { canCalibrate } from './calibration.ts';
import { interpretLinear } from './fitted.ts';
import { gibbsMove } from './gibbs.ts';
import { linearSampler } from './sampler.ts';
import { targetOf, type LinearState } from './target.ts';

export const linear: Model<{ pulled: Replacements }, LinearState> = {
  together: false,
  plan(task) {
    const { problem, method, taus } = task;
    const { pulled, notices } = pullIn(problem, taus[0], task.wildRows);
    const keepsPrecision = canCalibrate(problem) && !task.predictionOnly;
    const layout = {
      taus,
      terms: [INTERCEPT, ...problem.terms],
      extras: ['sigma', ...createPrior(method, problem.termGroups).parameters],
      monitoredExtras: 0,
      hidden: 1 + (keepsPrecision ? problem.terms.length : 0),
    };
    return {
      layout,
      setup: { pulled },
      tuning: { pulled },
      sampler: 'Over-relaxed Gibbs',
      warmup: 300,
      firstDraws: 500,
      maxDraws: 20_000,
      notices,
    };
  },
  sampler(task, plan) {
    const target = targetOf(task, plan.tuning.pulled);
    return linearSampler(target, gibbsMove(target), {
      drawStart: (random) => new Float64Array(target.matrix.columns).map(() => 0.3 * random.normal()),
      keepsPrecision: plan.layout.hidden > 1,
    });
  },
  interpret: interpretLinear,
};
