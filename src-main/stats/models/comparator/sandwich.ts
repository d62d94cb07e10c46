import type { Grouping, Problem } from '../../../../src-common/problem.ts';
import { multiply } from '../../algebra/dense.ts';
import { normalDensity, normalQuantile } from '../../algebra/special.ts';
import { standardDesign } from '../../design/standard-design.ts';

/** Hall and Sheather's (1988) half-width in τ for estimating a density, halved until it stays within (0, 1). */
export function densityBandwidth(tau: number, rows: number): number {
  const z = normalQuantile(tau);
  let bandwidth = Math.cbrt(
    (1.5 * (normalQuantile(0.975) * normalDensity(z)) ** 2) / ((2 * z * z + 1) * rows),
  );
  while (bandwidth >= Math.min(tau, 1 - tau)) bandwidth /= 2;
  return bandwidth;
}

/** The slope of the check loss at each residual. Those within `tolerance` of zero share what makes the sum zero. */
export function checkScores(residuals: Float64Array, tau: number, tolerance: number): Float64Array {
  const scores = residuals.map((residual) =>
    Math.abs(residual) <= tolerance ? 0 : tau - Number(residual < 0),
  );
  const onPlane = scores.reduce((count, score) => count + Number(score === 0), 0);
  const share = -scores.reduce((sum, score) => sum + score, 0) / onPlane;
  return scores.map((score) => (score === 0 ? share : score));
}

/** Σ left_g right_gᵀ, where each array holds vectors of `size` numbers one after another. */
export function sumOuterProducts(left: Float64Array, right: Float64Array, size: number): Float64Array {
  const products = new Float64Array(size * size);
  for (let start = 0; start < left.length; start += size) {
    for (let j = 0; j < size; j++) {
      for (let k = 0; k < size; k++) products[j * size + k] += left[start + j] * right[start + k];
    }
  }
  return products;
}

function clusterProducts(
  problem: Problem,
  { levels, codes }: Grouping,
  first: Float64Array,
  second: Float64Array,
): Float64Array {
  const matrix = standardDesign(problem);
  const size = matrix.columns;
  const [left, right] = [new Float64Array(levels.length * size), new Float64Array(levels.length * size)];
  const row = new Float64Array(size);
  codes.forEach((cluster, i) => {
    matrix.readRow(i, row);
    for (let j = 0; j < size; j++) {
      left[cluster * size + j] += first[i] * row[j];
      right[cluster * size + j] += second[i] * row[j];
    }
  });
  return sumOuterProducts(left, right, size);
}

/**
 * A sandwich's filling: the sum over clusters (or rows) of (Σ firstᵢ xᵢ)(Σ secondᵢ xᵢ)ᵀ on the standard design, with
 * the usual correction for degrees of freedom.
 */
export function scoreProducts(problem: Problem, first: Float64Array, second: Float64Array): Float64Array {
  const { rows, cluster } = problem;
  const matrix = standardDesign(problem);
  const units = cluster ? cluster.levels.length : rows;
  const correction = ((units / (units - 1)) * (rows - 1)) / (rows - matrix.columns);
  if (cluster) return clusterProducts(problem, cluster, first, second).map((value) => value * correction);
  const products = new Float64Array(matrix.columns ** 2);
  for (let i = 0; i < rows; i++) matrix.weights[i] = correction * first[i] * second[i];
  matrix.weightedGram(products);
  return products;
}

export function sandwich(left: Float64Array, filling: Float64Array, right: Float64Array): Float64Array {
  const size = Math.sqrt(filling.length);
  return multiply(multiply(left, filling, size), right, size);
}
