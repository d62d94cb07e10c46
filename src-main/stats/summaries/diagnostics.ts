// The rank-normalised split diagnostics of Vehtari et al. (2021), with the conventions of R's posterior package.
import { CONVERGENCE } from '../../../src-common/results/fit.ts';
import { autocovariance } from './autocovariance.ts';
import { byChain } from './draws.ts';
import { mean, variance } from './moments.ts';
import { median, quantile } from './quantiles.ts';
import { rankNormalise } from './ranks.ts';

/** Null where the draws are too few or too alike to tell. */
export interface Diagnostics {
  rhat: number | null;
  essBulk: number | null;
  essTail: number | null;
}

/** Drops the middle draw of each chain of odd length, so that all halves are equal. */
function evenChains(pooled: Float64Array, chains: number): Float64Array {
  const length = pooled.length / chains;
  return length % 2 === 0 ? pooled : pooled.filter((_, i) => i % length !== (length - 1) / 2);
}

function rhatBasic(chains: Float64Array[]): number {
  const length = chains[0].length;
  return Math.sqrt(variance(chains.map(mean)) / mean(chains.map(variance)) + (length - 1) / length);
}

/** Geyer's initial monotone sequence. */
function essBasic(chains: Float64Array[]): number {
  const length = chains[0].length;
  const covarianceAt = autocovariance(chains);
  const spread = covarianceAt(0);
  const within = (spread * length) / (length - 1);
  const total = spread + variance(chains.map(mean));
  if (!(total > 0)) return NaN;
  const correlationAt = (lag: number): number => 1 - (within - covarianceAt(lag)) / total;

  let lag = 0;
  let even = 1;
  let pair = 1 + correlationAt(1);
  let ceiling = Infinity;
  let sum = 0;
  while (lag < length - 5 && pair > 0) {
    sum += ceiling = Math.min(ceiling, pair);
    lag += 2;
    even = correlationAt(lag);
    pair = even + correlationAt(lag + 1);
  }
  const time = -1 + 2 * (lag === 0 ? 1 : sum) + (pair >= 0 || even > 0 ? even : 0);
  const draws = length * chains.length;
  return draws / Math.max(time, 1 / Math.log10(draws));
}

/** `pooled` holds equally long chains, one after another. */
export function diagnose(pooled: Float64Array, chains: number): Diagnostics {
  const even = evenChains(pooled, chains);
  const halves = (values: Float64Array): Float64Array[] => byChain(values, 2 * chains);
  const derived = new Float64Array(even.length);

  const centre = median(pooled);
  for (let i = 0; i < even.length; i++) derived[i] = Math.abs(even[i] - centre);
  const scores = halves(rankNormalise(even));
  const rhat = Math.max(rhatBasic(scores), rhatBasic(halves(rankNormalise(derived))));

  const tails = [0.05, 0.95].map((probability) => {
    const threshold = quantile(pooled, probability);
    for (let i = 0; i < even.length; i++) derived[i] = even[i] <= threshold ? 1 : 0;
    return essBasic(halves(derived));
  });
  const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);
  return { rhat: finite(rhat), essBulk: finite(essBasic(scores)), essTail: finite(Math.min(...tails)) };
}

/** By what factor the draws seem to fall short of convergence: 1 or less once they have converged. */
export function shortfall({ rhat, essBulk, essTail }: Diagnostics): number {
  // A parameter that the model fixes, such as the index of a lone predictor, has nothing to converge to.
  if (essBulk === null) return 0;
  const ess = Math.min(essBulk, essTail ?? 0);
  const fromRhat = rhat === null ? Infinity : (rhat - 1) / (CONVERGENCE.rhat - 1) + Number.EPSILON;
  return Math.max(CONVERGENCE.ess / ess, fromRhat);
}
