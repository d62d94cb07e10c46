import type { Method } from '../../../../src-common/catalogue/index.ts';
import type { Problem } from '../../../../src-common/problem.ts';
import type { Unit } from '../../../../src-common/unit.ts';
import { coefficientDraws, spreadDraws } from '../../summaries/draws.ts';
import { posteriorInference } from '../../summaries/intervals.ts';
import { mean } from '../../summaries/moments.ts';
import { affordableDraws, planeHeights, posteriorBounds } from '../../summaries/planes.ts';
import type { Fitted } from '../model.ts';

export function interpretLinear(problem: Problem, _method: Method, units: Unit[]): Fitted {
  const size = problem.terms.length + 1;
  return {
    coefficients: (quantile, level) =>
      coefficientDraws(units[quantile]).map((draws) => posteriorInference(draws, level)),
    predict: (rows, level) => ({
      estimates: units.map((unit) => planeHeights(rows, Float64Array.from(coefficientDraws(unit), mean))),
      bounds:
        level === null
          ? undefined
          : units.map((unit) =>
              posteriorBounds(
                rows,
                spreadDraws(unit, affordableDraws(rows.rows)).map((draw) => draw.subarray(0, size)),
                level,
              ),
            ),
      interval: 'posterior',
      notices: [],
    }),
  };
}
