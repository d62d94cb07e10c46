import type { Method } from '../../../../src-common/catalogue/index.ts';
import { warning, type Notice } from '../../../../src-common/notice.ts';
import type { DesignRows, Problem } from '../../../../src-common/problem.ts';
import type { Unit } from '../../../../src-common/unit.ts';
import { counted } from '../../../../src-common/wording.ts';
import { coefficientDraws, pooledDraws } from '../../summaries/draws.ts';
import { posteriorInference } from '../../summaries/intervals.ts';
import { mean, variance } from '../../summaries/moments.ts';
import type { Fitted } from '../model.ts';
import { caseAt, groupReader } from '../random-effects/cases.ts';
import { marginalQuantile } from '../random-effects/marginal.ts';
import {
  boundsAt,
  estimatesAt,
  meanDraw,
  newGroupNotices,
  type QuantileReader,
} from '../random-effects/predict.ts';
import { groupDetails, groupNotices, varianceComponents } from '../random-effects/summaries.ts';
import { caseReader, type CaseReader } from './case-law.ts';
import { caseDistribution } from './distribution.ts';
import { effectPatterns } from './patterns.ts';
import { devianceIndex, openJoint } from './stored.ts';

function sortingNotices(unit: Unit, cases: CaseReader, rows: DesignRows): Notice[] {
  const centre = meanDraw(unit);
  let sorted = 0;
  for (let i = 0; i < rows.rows; i++) sorted += +cases.crosses(caseAt(rows, i), centre);
  if (sorted === 0) return [];
  const message = `At ${counted(sorted, 'row')} outside the data that were fitted, the quantiles cross, so they were sorted into order. Treat predictions there with caution.`;
  return [warning('sorted-predictions', message)];
}

export function interpretJoint(problem: Problem, _method: Method, [unit]: Unit[]): Fitted {
  const stored = openJoint(unit);
  const { random } = problem;
  const { taus } = unit.layout;
  const cases = caseReader(problem, stored);
  const groups = groupReader(unit.layout, random);
  const requested = taus.map((tau) => stored.grid.indexOf(tau));
  const sources = [{ unit, tau: null }];

  const read: QuantileReader = (row, draw, out) => {
    if (row.group < 0) {
      const [law, sd] = [cases.law(row, draw), groups.sd(row, draw)];
      for (let k = 0; k < out.length; k++) out[k] = marginalQuantile(law, sd, taus[k]);
    } else {
      const [heights, shift] = [cases.heights(row, draw), groups.shift(row, draw)];
      for (let k = 0; k < out.length; k++) out[k] = heights[requested[k]] + shift;
    }
  };

  return {
    coefficients: (quantile, level) =>
      coefficientDraws(unit, quantile).map((draws) => posteriorInference(draws, level)),
    difference(from, to, level) {
      const starts = coefficientDraws(unit, from);
      return coefficientDraws(unit, to).map((ends, term) =>
        posteriorInference(
          ends.map((end, draw) => end - starts[term][draw]),
          level,
        ),
      );
    },
    predict: (rows, level) => ({
      estimates: estimatesAt(unit, rows, read),
      bounds: level === null ? undefined : boundsAt(unit, rows, read, level),
      interval: 'posterior',
      notices: [...sortingNotices(unit, cases, rows), ...newGroupNotices(rows)],
    }),
    // The likelihood is too rough to evaluate at the posterior mean, so complexity is half the deviance's variance.
    dic() {
      const deviances = pooledDraws(unit, devianceIndex(unit.layout));
      return mean(deviances) + variance(deviances) / 2;
    },
    distribution: (row) => caseDistribution(unit, cases, groups, row),
    varianceComponents: (level) => (random ? varianceComponents(random, sources, level) : []),
    details: (level) => ({
      joint: { grid: stored.grid, effects: effectPatterns(stored, level) },
      ...(random && { groups: groupDetails(random, sources, level) }),
    }),
    notices: () => (random ? groupNotices(random) : []),
  };
}
