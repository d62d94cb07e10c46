import type { Method } from '../../../../src-common/catalogue/index.ts';
import type { DesignRows, Problem } from '../../../../src-common/problem.ts';
import type { Inference } from '../../../../src-common/results/estimate.ts';
import { drawsPerChain, type Unit } from '../../../../src-common/unit.ts';
import { criticalValue } from '../../algebra/special.ts';
import { aliasedSets, interceptIsEstimable } from '../../design/aliasing.ts';
import { scalingOf } from '../../design/standard-design.ts';
import { coefficientDraws, spreadDraws } from '../../summaries/draws.ts';
import { posteriorInference, symmetricInference } from '../../summaries/intervals.ts';
import { affordableDraws, planeHeights, posteriorBounds, type Bounds } from '../../summaries/planes.ts';
import { coefficientErrors, heightErrors, symmetricBounds } from '../../summaries/sandwich.ts';
import type { Fitted } from '../model.ts';
import {
  differenceCovariances,
  estimateCovariances,
  type Covariances,
  type PosteriorMoments,
} from './calibration.ts';
import { keepsPrecision } from './layout.ts';
import { intervalNotices } from './notices.ts';
import { devianceInformation, meanPlane, posteriorMoments } from './posterior.ts';

function largest(errors: Float64Array[]): Float64Array {
  return errors.reduce((most, next) => most.map((error, i) => Math.max(error, next[i])));
}

/** Quantiles are sampled apart, so any pairing of their draws will do. */
function differenceDraws(from: Unit, to: Unit): Float64Array[] {
  const lower = coefficientDraws(from);
  return coefficientDraws(to).map((draws, term) =>
    draws.map((value, i) => value - lower[term][i % lower[term].length]),
  );
}

/** Positions in the plane for which the sandwich fails, because the data cannot tell them from others. */
function aliasedTerms(problem: Problem): Set<number> {
  const slopes = aliasedSets(problem).flatMap((set) => set.map((column) => column + 1));
  return new Set(interceptIsEstimable(problem) ? slopes : [0, ...slopes]);
}

export function interpretLinear(problem: Problem, method: Method, units: Unit[]): Fitted {
  const size = problem.terms.length + 1;
  // With no more draws than coefficients, their covariance is singular.
  const calibrated = units.every(
    (unit) => keepsPrecision(unit.layout) && drawsPerChain(unit) * unit.chains.length > size,
  );
  const planes = units.map(meanPlane);
  const scaling = scalingOf(problem);
  const known: PosteriorMoments[] = [];
  const momentsAt = (quantile: number): PosteriorMoments =>
    (known[quantile] ??= posteriorMoments(problem, units[quantile]));
  const critical = (level: number): number =>
    criticalValue(level, (problem.cluster?.levels.length ?? Infinity) - 1);

  function infer(draws: Float64Array[], covariances: () => Covariances, level: number): Inference[] {
    const raw = draws.map((values) => posteriorInference(values, level));
    if (!calibrated) return raw;
    const errors = largest(covariances().map((covariance) => coefficientErrors(scaling, covariance)));
    const aliased = aliasedTerms(problem);
    const reach = critical(level);
    return raw.map((inference, term) =>
      aliased.has(term)
        ? inference
        : symmetricInference(inference.estimate, errors[term], reach, 'calibrated'),
    );
  }

  function bounds(rows: DesignRows, heights: Float64Array, quantile: number, level: number): Bounds {
    if (!calibrated) {
      const draws = spreadDraws(units[quantile], affordableDraws(rows.rows));
      return posteriorBounds(
        rows,
        draws.map((draw) => draw.subarray(0, size)),
        level,
      );
    }
    const covariances = estimateCovariances(problem, momentsAt(quantile));
    const errors = largest(covariances.map((covariance) => heightErrors(scaling, covariance, rows)));
    return symmetricBounds(heights, errors, critical(level));
  }

  return {
    coefficients: (quantile, level) =>
      infer(
        coefficientDraws(units[quantile]),
        () => estimateCovariances(problem, momentsAt(quantile)),
        level,
      ),
    difference: (from, to, level) =>
      infer(
        differenceDraws(units[from], units[to]),
        () => differenceCovariances(problem, momentsAt(from), momentsAt(to)),
        level,
      ),
    predict(rows, level) {
      const estimates = planes.map((plane) => planeHeights(rows, plane));
      return {
        estimates,
        bounds:
          level === null
            ? undefined
            : estimates.map((heights, quantile) => bounds(rows, heights, quantile, level)),
        interval: calibrated ? 'calibrated' : 'posterior',
        notices: [],
      };
    },
    dic: (quantile) => devianceInformation(problem, units[quantile]),
    notices: () => intervalNotices(problem, method),
  };
}
