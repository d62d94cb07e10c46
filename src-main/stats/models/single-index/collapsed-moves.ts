// Metropolis moves on β and γ with the link integrated out. Given latent precisions w, the check loss is that of
// normal rows with responses y + (τ − ½) / (σw), so the banded basis gives their marginal likelihood in O(n).
import type { Random } from '../../random/random.ts';
import type { Warmup } from '../model.ts';
import { acceptanceOf, adaptationRate } from './adapt.ts';
import type { Metric } from './metric.ts';
import { logPriorOfIndex, logPriorOfVariance, type IndexState, type Target } from './target.ts';

const STRETCH_ACCEPTANCE = 0.35;
const WALK_ACCEPTANCE = 0.3;

export class CollapsedMoves {
  private readonly target: Target;
  private readonly metric: Metric;
  private readonly proposal: Float64Array;
  private logDensity = 0;
  /** Whether the basis holds the factor of the current state, and not that of a rejected one. */
  private factored = false;

  constructor(target: Target, metric: Metric) {
    this.target = target;
    this.metric = metric;
    this.proposal = new Float64Array(target.matrix.columns);
  }

  /** Draws the latent precisions from the matrix's residuals. Moves may follow; `drawLink` must end them. */
  begin(state: IndexState, random: Random): void {
    const { matrix, response, basis, tau } = this.target;
    matrix.drawLaplaceWeights(0.5 / state.scale, random);
    basis.weights.set(matrix.weights);
    const skew = (tau - 0.5) / state.scale;
    for (let i = 0; i < response.length; i++) basis.response[i] = response[i] + skew / basis.weights[i];
    this.logDensity = this.densityAt(state, state.index, state.variance);
    this.factored = true;
  }

  /** Along β's length and γ together: a longer β needs a smaller γ. The step adapts as in Vihola (2012). */
  stretch(state: IndexState, random: Random, warmup: Warmup | null): void {
    const { index, tuning } = state;
    const root = tuning.stretch;
    const first = random.normal();
    const second = random.normal();
    const logStretch = root[0] * first + root[1] * second;
    const logGrowth = root[2] * first + root[3] * second;
    const factor = Math.exp(logStretch);
    for (let j = 0; j < index.length; j++) this.proposal[j] = factor * index[j];
    const acceptance = this.offer(
      state,
      state.variance * Math.exp(logGrowth),
      index.length * logStretch,
      random,
    );
    if (!warmup) return;
    const change = Math.sqrt(1 + 2 * adaptationRate(warmup) * (acceptance - STRETCH_ACCEPTANCE)) - 1;
    const gain = change / (first * first + second * second);
    root[0] += gain * logStretch * first;
    root[1] += gain * logStretch * second;
    root[2] += gain * logGrowth * first;
    root[3] += gain * logGrowth * second;
  }

  /** A random walk in the metric, which must be fixed. Its steps vary in size, as the posterior's width does. */
  walk(state: IndexState, random: Random, warmup: Warmup | null): void {
    const { index, tuning } = state;
    const { proposal, metric } = this;
    const size = tuning.walkStep * Math.exp(0.5 * random.normal());
    for (let j = 0; j < index.length; j++) proposal[j] = size * random.normal();
    metric.colour(proposal);
    for (let j = 0; j < index.length; j++) proposal[j] += index[j];
    const acceptance = this.offer(
      state,
      state.variance,
      metric.logTether(proposal) - metric.logTether(index),
      random,
    );
    if (warmup) tuning.walkStep *= Math.exp(adaptationRate(warmup) * (acceptance - WALK_ACCEPTANCE));
  }

  drawLink(state: IndexState, random: Random): void {
    if (!this.factored) this.densityAt(state, state.index, state.variance);
    this.target.basis.drawCoefficients(state.variance, random);
  }

  private densityAt(state: IndexState, index: Float64Array, variance: number): number {
    const { matrix, basis } = this.target;
    if (!basis.place(matrix.times(index))) return -Infinity;
    return (
      basis.logMarginal(variance) +
      logPriorOfIndex(index, state.prior.precision) +
      logPriorOfVariance(variance)
    );
  }

  /** Accepts or rejects `proposal`, and returns the chance that it had. */
  private offer(state: IndexState, variance: number, logCorrection: number, random: Random): number {
    const proposed = this.densityAt(state, this.proposal, variance);
    const acceptance = acceptanceOf(proposed - this.logDensity + logCorrection);
    this.factored = random.uniform() < acceptance;
    if (this.factored) {
      state.index.set(this.proposal);
      state.variance = variance;
      this.logDensity = proposed;
    }
    return acceptance;
  }
}
