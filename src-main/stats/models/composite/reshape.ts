import type { Random } from '../../random/random.ts';
import type { MixtureLikelihood } from './likelihood.ts';
import { copyMixture, emptyMixture, type Mixture } from './mixture.ts';
import { regroup, rescale, shift, swap, transfer } from './proposals.ts';
import { logPriorOfShape, type MixturePrior } from './target.ts';

const PROPOSALS = [shift, rescale, transfer, transfer, swap, swap, regroup, regroup, regroup, regroup];
export const STATS = PROPOSALS.map(() => [0, 0]);

/** Metropolis moves on a mixture, under its prior times the likelihood raised to `power`. */
export class Reshaper {
  private readonly prior: MixturePrior;
  private readonly likelihood: MixtureLikelihood;
  private readonly proposal: Mixture;

  constructor(prior: MixturePrior, likelihood: MixtureLikelihood) {
    this.prior = prior;
    this.likelihood = likelihood;
    this.proposal = emptyMixture(prior.components);
  }

  /** Returns the log-likelihood of the mixture that results, which the likelihood then holds. */
  run(mixture: Mixture, moves: number, power: number, random: Random): number {
    const { prior, likelihood, proposal } = this;
    const { components } = prior;
    const rows = power * likelihood.residuals.length;
    let logLikelihood = likelihood.load(mixture);
    let logPrior = logPriorOfShape(prior, mixture);
    for (let move = 0; move < moves && components > 1; move++) {
      // A pair is chosen by its total weight and its distance in levels, which no proposal changes.
      const first = drawComponent(mixture.weights, random);
      const second =
        first +
        (random.uniform() < 0.5 ? 1 : -1) * (1 + Math.floor((components - 1) * random.uniform() ** 3));
      if (second < 0 || second >= components) continue;
      copyMixture(mixture, proposal);
      const which = random.below(PROPOSALS.length);
      const correction = PROPOSALS[which](proposal, first, second, rows, random);
      const proposedPrior = logPriorOfShape(prior, proposal);
      const proposed = likelihood.propose(proposal);
      STATS[which][0]++;
      if (
        !(power * (proposed - logLikelihood) + proposedPrior - logPrior + correction > -random.exponential())
      )
        continue;
      STATS[which][1]++;
      likelihood.accept(proposal);
      copyMixture(proposal, mixture);
      logLikelihood = proposed;
      logPrior = proposedPrior;
    }
    return logLikelihood;
  }
}

function drawComponent(weights: Float64Array, random: Random): number {
  if (random.uniform() < 0.2) return random.below(weights.length);
  let remaining = random.uniform();
  let component = 0;
  while (component < weights.length - 1 && (remaining -= weights[component]) > 0) component++;
  return component;
}
