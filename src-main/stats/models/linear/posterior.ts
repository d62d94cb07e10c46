// What one quantile's stored draws say, before any calibration.
import type { Problem } from '../../../../src-common/problem.ts';
import type { Unit } from '../../../../src-common/unit.ts';
import { cholesky, invertCholesky } from '../../algebra/dense.ts';
import { normalCdf } from '../../algebra/special.ts';
import { scaleOf, standardisedPlane } from '../../design/scaling.ts';
import { scalingOf, standardDesign } from '../../design/standard-design.ts';
import { withReplacements } from '../../fit/guard.ts';
import { checkLoss } from '../../summaries/check-loss.ts';
import { coefficientDraws, extraDraws, hiddenDraws } from '../../summaries/draws.ts';
import { covarianceMatrix, mean } from '../../summaries/moments.ts';
import { planeHeights } from '../../summaries/planes.ts';
import { median } from '../../summaries/quantiles.ts';
import type { PosteriorMoments } from './calibration.ts';
import { HIDDEN, SCALE } from './layout.ts';
import { setupSchema } from './target.ts';

/** In SDs of a row's fitted value. */
const CERTAIN_SIDE = 6;

export function meanPlane(unit: Unit): Float64Array {
  return Float64Array.from(coefficientDraws(unit), mean);
}

function fittedResponse(problem: Problem, unit: Unit): Float64Array {
  return withReplacements(problem.y, setupSchema.parse(unit.setup).pulled);
}

function standardisedCovariance(problem: Problem, unit: Unit): Float64Array {
  const series = coefficientDraws(unit);
  const plane = new Float64Array(series.length);
  for (let draw = 0; draw < series[0].length; draw++) {
    for (let j = 0; j < series.length; j++) plane[j] = series[j][draw];
    standardisedPlane(scalingOf(problem), plane).forEach((value, j) => (series[j][draw] = value));
  }
  return covarianceMatrix(series);
}

/** Takes each row's fitted value to be normal, which spares a pass over rows × draws. */
function meanScores(problem: Problem, unit: Unit, covariance: Float64Array): Float64Array {
  const matrix = standardDesign(problem);
  const factor = covariance.slice();
  cholesky(factor, matrix.columns);
  const precision = invertCholesky(factor, matrix.columns);
  cholesky(precision, matrix.columns);
  const spreads = matrix.rowNorms(precision);
  const { sd } = scalingOf(problem).response;
  return planeHeights(problem, meanPlane(unit)).map((height, i) => {
    const z = (height - problem.y[i]) / (sd * spreads[i]);
    return unit.layout.taus[0] - (Math.abs(z) < CERTAIN_SIDE ? normalCdf(z) : +(z > 0));
  });
}

/** On the problem's own scale, which the guard may have made differ from the sampler's. */
export function posteriorMoments(problem: Problem, unit: Unit): PosteriorMoments {
  const { sd } = scalingOf(problem).response;
  const toProblemScale = (sd / scaleOf(fittedResponse(problem, unit)).sd) ** 2;
  const precisions = problem.terms.map(
    (_, j) => median(hiddenDraws(unit, HIDDEN.firstPrecision + j)) * toProblemScale,
  );
  const covariance = standardisedCovariance(problem, unit);
  return {
    tau: unit.layout.taus[0],
    covariance,
    scale: mean(extraDraws(unit, SCALE)) / sd,
    priorPrecision: Float64Array.of(0, ...precisions),
    scores: meanScores(problem, unit, covariance),
  };
}

/** Twice the mean deviance less the deviance at the posterior mean, in the data's units. */
export function devianceInformation(problem: Problem, unit: Unit): number {
  const [tau] = unit.layout.taus;
  const y = fittedResponse(problem, unit);
  const deviance = (loss: number, scale: number): number =>
    2 * (loss / scale - y.length * Math.log((tau * (1 - tau)) / scale));
  const scales = extraDraws(unit, SCALE);
  const { sd } = scaleOf(y);
  const deviances = hiddenDraws(unit, HIDDEN.loss).map((loss, draw) => deviance(loss * sd, scales[draw]));
  const lossAtMean = planeHeights(problem, meanPlane(unit)).reduce(
    (sum, height, i) => sum + checkLoss(y[i] - height, tau),
    0,
  );
  return 2 * mean(deviances) - deviance(lossAtMean, mean(scales));
}
