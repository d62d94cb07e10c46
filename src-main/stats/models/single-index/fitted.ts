import type { Method } from '../../../../src-common/catalogue/index.ts';
import { warning, type Notice } from '../../../../src-common/notice.ts';
import type { DesignRows, Problem } from '../../../../src-common/problem.ts';
import type { Inference } from '../../../../src-common/results/estimate.ts';
import type { SingleIndexDetails } from '../../../../src-common/results/single-index.ts';
import type { Unit } from '../../../../src-common/unit.ts';
import { counted } from '../../../../src-common/wording.ts';
import { dot } from '../../algebra/dense.ts';
import { columnOf, scaleOf, standardise } from '../../design/scaling.ts';
import { scalingOf } from '../../design/standard-design.ts';
import { spreadRows } from '../../solvers/classical-fit.ts';
import { checkLoss } from '../../summaries/check-loss.ts';
import { coefficientDraws, extraDraws, hiddenDraws } from '../../summaries/draws.ts';
import { posteriorInference } from '../../summaries/intervals.ts';
import { mean } from '../../summaries/moments.ts';
import { planeHeights } from '../../summaries/planes.ts';
import type { Fitted } from '../model.ts';
import { curveAt } from './curve.ts';
import { drawNotices } from './notices.ts';
import { HIDDEN, lengthOf, readSetup, standardDirection } from './record.ts';

const LINK_POINTS = 80;
const MAX_SHOWN_ROWS = 1000;
/** A row this share of the index's range beyond the data is flagged. */
const TOLERATED_REACH = 0.05;

/** The mean of unit vectors is shorter than 1, so it is scaled back. */
function meanDirection(unit: Unit): Float64Array {
  const centre = Float64Array.from(coefficientDraws(unit), mean);
  const length = lengthOf(centre);
  return centre.map((value) => value / length);
}

/** A component near ±1 is biased inward in every draw, and its interval must still reach the estimate. */
function around(estimate: number, draws: Float64Array, level: number): Inference {
  const inference = posteriorInference(draws, level);
  const { lower, upper } = inference;
  return {
    ...inference,
    estimate,
    lower: Math.min(lower ?? estimate, estimate),
    upper: Math.max(upper ?? estimate, estimate),
  };
}

function indexOf(rows: DesignRows, direction: Float64Array): Float64Array {
  return planeHeights(rows, Float64Array.from([0, ...direction]));
}

function rangeOf(values: Float64Array): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** Each draw has its own index, so the link is read at the predictors that are typical of each value of the mean one. */
function linkDetails(problem: Problem, unit: Unit, level: number): SingleIndexDetails[number] {
  const scaling = scalingOf(problem);
  const index = indexOf(problem, meanDirection(unit));
  const scale = scaleOf(index);
  const scores = standardise(index, scale);
  const [low, high] = rangeOf(index);
  const grid = Array.from({ length: LINK_POINTS }, (_, k) => low + ((high - low) * k) / (LINK_POINTS - 1));
  const x = scaling.predictors.flatMap((predictor, j) => {
    const correlation = dot(standardise(columnOf(problem, j), predictor), scores) / (problem.rows - 1);
    return grid.map(
      (value) => predictor.centre + (predictor.sd * correlation * (value - scale.centre)) / scale.sd,
    );
  });
  const { estimates, lower, upper } = curveAt(
    unit,
    scaling,
    { rows: LINK_POINTS, x: Float64Array.from(x) },
    level,
  );
  const shown = spreadRows(problem.rows, Math.min(problem.rows, MAX_SHOWN_ROWS));
  return {
    tau: unit.layout.taus[0],
    link: grid.map((value, k) => ({
      index: value,
      estimate: estimates[k],
      lower: lower[k],
      upper: upper[k],
    })),
    points: Array.from(shown, (row) => ({ index: index[row], response: problem.y[row] })),
  };
}

function extrapolationNotices(problem: Problem, directions: Float64Array[], rows: DesignRows): Notice[] {
  const beyond = new Set<number>();
  for (const direction of directions) {
    const [low, high] = rangeOf(indexOf(problem, direction));
    const margin = TOLERATED_REACH * (high - low);
    indexOf(rows, direction).forEach((value, row) => {
      if (value < low - margin || value > high + margin) beyond.add(row);
    });
  }
  if (beyond.size === 0) return [];
  const message = `For ${counted(beyond.size, 'row')}, the index lies beyond those of the fitted rows. The curve was not learnt there, and drifts back to the mean of the outcome.`;
  return [warning('index-extrapolation', message)];
}

export function interpretSingleIndex(problem: Problem, _method: Method, units: Unit[]): Fitted {
  const scaling = scalingOf(problem);
  const { sds } = readSetup(units[0]);
  const directions = units.map(meanDirection);

  return {
    coefficients: (quantile, level) =>
      coefficientDraws(units[quantile]).map((draws, j) => around(directions[quantile][j], draws, level)),

    // Each quantile has its own posterior, so their draws pair up as independent ones.
    difference(from, to, level) {
      if (problem.terms.length === 1) return [];
      const agreement = dot(standardDirection(sds, directions[from]), standardDirection(sds, directions[to]));
      const sign = agreement < 0 ? -1 : 1;
      const earlier = coefficientDraws(units[from]);
      return coefficientDraws(units[to]).map((later, j) => {
        const pairs = new Float64Array(Math.max(later.length, earlier[j].length));
        const changes = pairs.map(
          (_, k) => later[k % later.length] - sign * earlier[j][k % earlier[j].length],
        );
        return around(directions[to][j] - sign * directions[from][j], changes, level);
      });
    },

    predict(rows, level) {
      const curves = units.map((unit) => curveAt(unit, scaling, rows, level));
      return {
        estimates: curves.map(({ estimates }) => estimates),
        bounds: level === null ? undefined : curves.map(({ lower, upper }) => ({ lower, upper })),
        interval: 'posterior',
        notices: extrapolationNotices(problem, directions, rows),
      };
    },

    dic(quantile) {
      const unit = units[quantile];
      const [tau] = unit.layout.taus;
      const deviance = (loss: number, scale: number): number =>
        2 * (problem.rows * Math.log(scale / (tau * (1 - tau))) + loss / scale);
      const scales = extraDraws(unit, 'sigma');
      const deviances = hiddenDraws(unit, HIDDEN.loss).map((loss, k) =>
        deviance(loss * scaling.response.sd, scales[k]),
      );
      const { estimates } = curveAt(unit, scaling, problem, null);
      const loss = problem.y.reduce((sum, y, i) => sum + checkLoss(y - estimates[i], tau), 0);
      return 2 * mean(deviances) - deviance(loss, mean(scales));
    },

    details: (level) => ({ singleIndex: units.map((unit) => linkDetails(problem, unit, level)) }),
    notices: () => drawNotices(units, directions),
  };
}
