// The likelihood is a working one, so the posterior covariance V is not that of the estimate. The sandwich
//   C = V (J + P) V,   J = τ(1 − τ) XᵀX / σ̄²
// is (Yang, Wang and He 2016); P, the posterior median of the prior's precision, allows for shrinkage.
// Everything here is on the standardised scale.
import type { Problem } from '../../../../src-common/problem.ts';
import { multiply } from '../../algebra/dense.ts';
import { normalCdf } from '../../algebra/special.ts';
import { standardDesign, standardGram } from '../../design/standard-design.ts';
import { quadraticForm } from '../../algebra/dense.ts';

/** One quantile's posterior, as far as the sandwich needs it. */
export interface Posterior {
  tau: number;
  mean: Float64Array;
  covariance: Float64Array;
  scale: number;
  /** Of each coefficient; 0 for the intercept. */
  priorPrecision: Float64Array;
  /** Each cluster's sum of scores, when the rows are clustered. */
  clusters?: ClusterScores;
}

export interface ClusterScores {
  /** The posterior mean of τ − [rᵢ < 0], row by row. */
  scores: Float64Array;
  /** Σ scoreᵢ xᵢ, cluster by cluster. */
  sums: Float64Array;
}

/** With fewer than two rows per slope, the data alone say too little for a sandwich. */
export function canCalibrate(problem: Problem): boolean {
  return problem.terms.length <= problem.rows / 2;
}

/** Takes each residual's posterior to be normal, which spares a pass over rows × draws. */
export function clusterScores(
  problem: Problem,
  posterior: Posterior,
  response: Float64Array,
): ClusterScores | undefined {
  if (!problem.cluster) return undefined;
  const { codes, levels } = problem.cluster;
  const matrix = standardDesign(problem);
  const size = matrix.columns;
  const heights = matrix.times(posterior.mean);
  const row = new Float64Array(size);
  const scores = new Float64Array(problem.rows);
  const sums = new Float64Array(levels.length * size);
  for (let i = 0; i < problem.rows; i++) {
    matrix.readRow(i, row);
    const spread = Math.sqrt(Math.max(quadraticForm(posterior.covariance, row), Number.MIN_VALUE));
    scores[i] = posterior.tau - normalCdf((heights[i] - response[i]) / spread);
    for (let j = 0; j < size; j++) sums[codes[i] * size + j] += scores[i] * row[j];
  }
  return { scores, sums };
}

/** Σ scoreᵢ score′ₖ xᵢ xₖᵀ over pairs of different rows in one cluster. */
function withinClusterProducts(problem: Problem, first: ClusterScores, second: ClusterScores): Float64Array {
  const matrix = standardDesign(problem);
  const size = matrix.columns;
  const products = new Float64Array(size * size);
  for (let i = 0; i < problem.rows; i++) matrix.weights[i] = -first.scores[i] * second.scores[i];
  matrix.weightedGram(products);
  for (let at = 0; at < first.sums.length; at += size) {
    for (let j = 0; j < size; j++) {
      for (let k = 0; k < size; k++) products[j * size + k] += first.sums[at + j] * second.sums[at + k];
    }
  }
  return products;
}

/** The covariance between the estimates at two quantiles, which may be the same one. */
export function calibratedCovariance(problem: Problem, first: Posterior, second: Posterior): Float64Array {
  const size = first.mean.length;
  const overlap = Math.min(first.tau, second.tau) - first.tau * second.tau;
  const within =
    first.clusters && second.clusters && withinClusterProducts(problem, first.clusters, second.clusters);
  const meat = standardGram(problem).map(
    (value, at) => (overlap * value + (within?.[at] ?? 0)) / (first.scale * second.scale),
  );
  if (first === second) for (let j = 0; j < size; j++) meat[j * size + j] += first.priorPrecision[j];
  return multiply(multiply(first.covariance, meat, size), second.covariance, size);
}
