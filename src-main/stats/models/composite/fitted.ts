import type { Method } from '../../../../src-common/catalogue/index.ts';
import type { Problem } from '../../../../src-common/problem.ts';
import type { Unit } from '../../../../src-common/unit.ts';
import { coefficientDraws, extraDraws, spreadDraws } from '../../summaries/draws.ts';
import { highestDensityInterval, posteriorEstimate, posteriorInference } from '../../summaries/intervals.ts';
import { mean } from '../../summaries/moments.ts';
import { affordableDraws, planeHeights, posteriorBounds } from '../../summaries/planes.ts';
import type { Fitted } from '../model.ts';
import { devianceInformation, errorPicture } from './errors.ts';
import { levelOf } from './mixture.ts';
import { weightName } from './record.ts';
import { mixturePriorOf } from './target.ts';

export function interpretComposite(problem: Problem, method: Method, [unit]: Unit[]): Fitted {
  const { taus, terms } = unit.layout;
  const { components } = mixturePriorOf(method);
  const planes = taus.map((_, quantile) => Float64Array.from(coefficientDraws(unit, quantile), mean));
  let dic: number | undefined;

  return {
    coefficients: (quantile, level) =>
      coefficientDraws(unit, quantile).map((draws) => posteriorInference(draws, level)),

    selected: (quantile, level) =>
      coefficientDraws(unit, quantile).map((draws) => {
        const { lower, upper } = highestDensityInterval(draws, level);
        return lower > 0 || upper < 0;
      }),

    predict(rows, level) {
      const estimates = planes.map((plane) => planeHeights(rows, plane));
      if (level === null) return { estimates, interval: 'posterior', notices: [] };
      const draws = spreadDraws(unit, affordableDraws(rows.rows));
      const bounds = taus.map((_, quantile) => {
        const first = quantile * terms.length;
        return posteriorBounds(
          rows,
          draws.map((draw) => draw.subarray(first, first + terms.length)),
          level,
        );
      });
      return { estimates, bounds, interval: 'posterior', notices: [] };
    },

    dic: () => (dic ??= devianceInformation(problem, unit)),

    details(level) {
      const weights = Array.from({ length: components }, (_, k) => ({
        level: levelOf(k, components),
        ...posteriorEstimate(extraDraws(unit, weightName(k, components)), level),
      }));
      return { composite: { weights, ...errorPicture(problem, unit) } };
    },
  };
}
