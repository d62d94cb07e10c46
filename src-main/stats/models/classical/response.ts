// A regression quantile depends on a far row's side of the plane, not on its distance. The SD does depend on it, so a
// typo would push the other rows below the solver's precision: the response is scaled by its median distance instead.
import type { Problem } from '../../../../src-common/problem.ts';
import { oncePerProblem } from '../../design/per-problem.ts';
import { standardise, type Scaling } from '../../design/scaling.ts';
import { scalingOf, standardDesign } from '../../design/standard-design.ts';
import type { TiledMatrix } from '../../kernels/tiled-matrix.ts';
import { classicalFit } from '../../solvers/classical-fit.ts';
import { median } from '../../summaries/quantiles.ts';

const FAR = 1e4;

export const robustScaling = oncePerProblem((problem): Scaling => {
  const centre = median(problem.y);
  const distances = problem.y.map((value) => Math.abs(value - centre)).filter((distance) => distance > 0);
  return { response: { centre, sd: median(distances) }, predictors: scalingOf(problem).predictors };
});

/** The standard design with the robustly scaled response in place. */
export function robustDesign(problem: Problem): TiledMatrix {
  const matrix = standardDesign(problem);
  matrix.response.set(standardise(problem.y, robustScaling(problem).response));
  return matrix;
}

/** Brings far responses nearer, unless the fit at one of `taus` would then come close to them. */
export function clipFarResponses(matrix: TiledMatrix, taus: number[]): void {
  const { response, residuals } = matrix;
  if (response.every((value) => Math.abs(value) <= FAR)) return;
  const original = response.slice();
  response.set(original.map((value) => Math.max(-FAR, Math.min(FAR, value))));
  const harmless = taus.every((tau) => {
    classicalFit(matrix, tau);
    return original.every((value, i) => value === response[i] || residuals[i] / response[i] > 0.5);
  });
  if (!harmless) response.set(original);
}
