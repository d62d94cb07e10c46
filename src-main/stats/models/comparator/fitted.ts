import { z } from 'zod';
import type { DesignRows, Problem } from '../../../../src-common/problem.ts';
import type { Inference, IntervalKind } from '../../../../src-common/results/estimate.ts';
import { criticalValue } from '../../algebra/special.ts';
import type { Scaling } from '../../design/scaling.ts';
import { symmetricInference } from '../../summaries/intervals.ts';
import { planeHeights, type Bounds } from '../../summaries/planes.ts';
import { coefficientErrors, heightErrors, symmetricBounds } from '../../summaries/sandwich.ts';
import type { Fitted } from '../model.ts';

/** The sampling covariance of a fit's standardised planes. */
export interface Uncertainty {
  kind: IntervalKind;
  scaling: Scaling;
  at(quantile: number): Float64Array;
  /** Between the planes at two quantiles. Absent where their slopes cannot differ. */
  between?(first: number, second: number): Float64Array;
}

/** `count` stored arrays of `length` numbers. */
export function arraysSchema(count: number, length: number): z.ZodType<Float64Array[]> {
  const array = z.array(z.number()).length(length);
  return z.array(array.transform((values) => Float64Array.from(values))).length(count);
}

export function storedArrays(arrays: Float64Array[]): number[][] {
  return arrays.map((values) => Array.from(values));
}

function critical({ rows, terms, cluster }: Problem, level: number): number {
  return criticalValue(level, cluster ? cluster.levels.length - 1 : rows - terms.length - 1);
}

/** A fit of one plane per quantile, in the data's units, with no intervals. */
export function pointFit(planes: Float64Array[]): Fitted {
  return {
    coefficients: (quantile) =>
      Array.from(planes[quantile], (estimate) => ({
        estimate,
        se: null,
        lower: null,
        upper: null,
        interval: 'none',
      })),
    predict: (rows) => ({
      estimates: planes.map((plane) => planeHeights(rows, plane)),
      interval: 'none',
      notices: [],
    }),
  };
}

/** The same with t intervals, on one degree of freedom per spare row, or per cluster less one. */
export function fitWithIntervals(
  problem: Problem,
  planes: Float64Array[],
  { kind, scaling, at, between }: Uncertainty,
): Fitted {
  const known: Float64Array[] = [];
  const covarianceAt = (quantile: number): Float64Array => (known[quantile] ??= at(quantile));

  function infer(plane: Float64Array, covariance: Float64Array, level: number): Inference[] {
    const reach = critical(problem, level);
    return Array.from(coefficientErrors(scaling, covariance), (se, term) =>
      symmetricInference(plane[term], se, reach, kind),
    );
  }

  function bounds(rows: DesignRows, heights: Float64Array, quantile: number, level: number): Bounds {
    return symmetricBounds(
      heights,
      heightErrors(scaling, covarianceAt(quantile), rows),
      critical(problem, level),
    );
  }

  const fitted: Fitted = {
    coefficients: (quantile, level) => infer(planes[quantile], covarianceAt(quantile), level),
    predict(rows, level) {
      const points = { ...pointFit(planes).predict(rows, null), interval: kind };
      if (level === null) return points;
      return {
        ...points,
        bounds: points.estimates.map((heights, quantile) => bounds(rows, heights, quantile, level)),
      };
    },
  };
  if (between) {
    fitted.difference = (from, to, level) => {
      const [first, second] = [covarianceAt(from), covarianceAt(to)];
      // Only quadratic forms are taken, in which the cross term and its transpose are the same.
      const covariance = between(from, to).map((cross, k) => first[k] + second[k] - 2 * cross);
      return infer(
        planes[to].map((value, term) => value - planes[from][term]),
        covariance,
        level,
      );
    };
  }
  return fitted;
}
