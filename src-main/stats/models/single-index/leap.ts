// A Hamiltonian move of β on the check loss itself, with the link held. No latent weight drags on it, and its cost
// grows far more slowly with the number of terms than a random walk's.
import { dot } from '../../algebra/dense.ts';
import type { Random } from '../../random/random.ts';
import type { Warmup } from '../model.ts';
import { acceptanceOf, adaptationRate } from './adapt.ts';
import type { Metric } from './metric.ts';
import { lossAlong, type IndexState, type Target } from './target.ts';

const ACCEPTANCE = 0.7;
/** In posterior SDs, as the metric has them. */
const PATH_LENGTH = 1.6;
const MAX_STEPS = 20;

export type Leap = (state: IndexState, random: Random, warmup: Warmup | null) => number;

/** The move needs a fixed metric. It returns the loss at the new state, and leaves its residuals in the matrix. */
export function hamiltonianLeap(target: Target, metric: Metric): Leap {
  const { matrix, basis, tau } = target;
  const [position, momentum, force, velocity] = Array.from(
    { length: 4 },
    () => new Float64Array(matrix.columns),
  );
  let loss = 0;

  /** Sets the loss and the whitened force at `position`, and returns the log density there. */
  function survey(state: IndexState): number {
    const { scale, prior } = state;
    loss = lossAlong(target, position);
    if (loss === Infinity) return -Infinity;
    const { residuals, weights: scores } = matrix;
    const { slopes } = basis;
    for (let i = 0; i < scores.length; i++) scores[i] = (tau - +(residuals[i] < 0)) * slopes[i];
    matrix.transposeTimes(scores, force);
    for (let j = 0; j < force.length; j++) force[j] = force[j] / scale - prior.precision[j] * position[j];
    metric.whiten(force);
    return metric.logPrior(state, position) - loss / scale;
  }

  return (state, random, warmup) => {
    const { index, tuning } = state;
    position.set(index);
    for (let j = 0; j < momentum.length; j++) momentum[j] = random.normal();
    const before = survey(state) - dot(momentum, momentum) / 2;
    const size = tuning.leapStep * Math.exp(0.3 * random.normal());
    const steps = Math.min(MAX_STEPS, Math.ceil((PATH_LENGTH * (0.5 + random.uniform())) / tuning.leapStep));

    let logDensity = 0;
    for (let step = 0; step < steps && logDensity > -Infinity; step++) {
      for (let j = 0; j < momentum.length; j++) velocity[j] = momentum[j] += (size / 2) * force[j];
      metric.colour(velocity);
      for (let j = 0; j < position.length; j++) position[j] += size * velocity[j];
      logDensity = survey(state);
      for (let j = 0; j < momentum.length; j++) momentum[j] += (size / 2) * force[j];
    }
    const acceptance = acceptanceOf(logDensity - dot(momentum, momentum) / 2 - before);
    // A path that leaves the span says nothing about the size of its steps.
    if (warmup && logDensity > -Infinity)
      tuning.leapStep *= Math.exp(adaptationRate(warmup) * (acceptance - ACCEPTANCE));
    if (random.uniform() >= acceptance) return lossAlong(target, index);
    index.set(position);
    return loss;
  };
}
