import { info, warning, type Notice } from '../../../../src-common/notice.ts';
import type { Problem } from '../../../../src-common/problem.ts';
import { drawWidth } from '../../../../src-common/unit.ts';
import { counted } from '../../../../src-common/wording.ts';
import { scalingOf } from '../../design/standard-design.ts';
import { createPrior } from '../../priors/index.ts';
import { startPrior } from '../../priors/prior.ts';
import type { Model } from '../model.ts';
import { interpretComposite } from './fitted.ts';
import { LabelledGibbs } from './gibbs.ts';
import { MixtureLikelihood } from './likelihood.ts';
import { layoutOf, writeDraw } from './record.ts';
import { Reshaper } from './reshape.ts';
import { pilotOf, startingMixture, type Pilot } from './start.ts';
import { mixturePriorOf, type CompositeState } from './target.ts';

const K = (globalThis as unknown as { K?: Record<string, number> }).K ?? {};

function problemNotices({ rows, y }: Problem, components: number): Notice[] {
  const notices: Notice[] = [];
  if (rows < 2 * components) {
    const message = `A mixture of ${counted(components, 'component')} cannot be learnt from ${counted(rows, 'row')}: most stay empty, and the prior shapes the errors and the intercepts. Use fewer components, or the linear model.`;
    notices.push(warning('few-rows-for-components', message));
  }
  const values = new Set<number>();
  for (let i = 0; i < rows && values.size <= components; i++) values.add(y[i]);
  if (values.size <= components && 2 * values.size <= rows) {
    notices.push(info('tied-responses', 'x'));
  }
  return notices;
}

export const composite: Model<Pilot, CompositeState> = {
  together: true,
  plan({ problem, method, taus }) {
    const { components } = mixturePriorOf(method);
    return {
      layout: layoutOf(problem, taus, createPrior(method, problem.termGroups), components),
      setup: null,
      tuning: pilotOf(problem),
      sampler: 'Gibbs with split and merge moves',
      warmup: 300,
      firstDraws: 500,
      maxDraws: 20_000,
      notices: problemNotices(problem, components),
    };
  },
  sampler({ problem, method }, { layout, tuning: pilot }) {
    const mixturePrior = mixturePriorOf(method);
    const prior = createPrior(method, problem.termGroups);
    const likelihood = new MixtureLikelihood(problem.rows, mixturePrior.components);
    const gibbs = new LabelledGibbs(problem, mixturePrior, likelihood);
    const reshaper = new Reshaper(mixturePrior, likelihood);
    const scaling = scalingOf(problem);
    let logLikelihood = 0;
    return {
      start(random) {
        const slopes = pilot.slopes.map((slope) => slope + pilot.scatter * random.normal());
        gibbs.setResiduals(slopes);
        const mixture = startingMixture(likelihood.residuals, mixturePrior.components, random);
        return { slopes, mixture, prior: startPrior(prior, slopes, random) };
      },
      resume(state) {
        gibbs.setResiduals(state.slopes);
        likelihood.load(state.mixture);
      },
      step(state, random) {
        for (let s = 0; s < (K.sweeps ?? 1); s++) {
          gibbs.update(state, random);
          prior.update(state.prior, state.slopes, random);
          logLikelihood = reshaper.run(state.mixture, K.moves ?? 20, 1, random);
        }
      },
      record: (state, draws, offset) =>
        writeDraw(layout, scaling, state, logLikelihood, draws.subarray(offset, offset + drawWidth(layout))),
    };
  },
  interpret: interpretComposite,
};
