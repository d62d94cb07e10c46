import type { DesignRows } from '../../../../src-common/problem.ts';
import type { CaseDistribution } from '../../../../src-common/results/joint.ts';
import type { Unit } from '../../../../src-common/unit.ts';
import { mean } from '../../summaries/moments.ts';
import { caseAt, type GroupReader } from '../random-effects/cases.ts';
import { invertCdf, marginalCdf } from '../random-effects/marginal.ts';
import { marginalDraws } from '../random-effects/predict.ts';
import type { CaseReader } from './case-law.ts';

const POINTS = 201;
/** The probability left out at each end. */
const OMITTED = 0.005;

/** The posterior predictive distribution: each draw's, averaged. */
export function caseDistribution(
  unit: Unit,
  cases: CaseReader,
  groups: GroupReader,
  rows: DesignRows,
): CaseDistribution {
  const row = caseAt(rows, 0);
  const laws = marginalDraws(unit, 1).map((draw) => {
    const { levels, knots } = cases.law(row, draw);
    const shift = groups.shift(row, draw);
    return { levels, knots: knots.map((knot) => knot + shift), sd: groups.sd(row, draw) };
  });
  const cdf = (value: number): number => mean(laws.map((law) => marginalCdf(law, law.sd, value)));
  const lowest = Math.min(...laws.map(({ knots, sd }) => knots[0] - 4 * sd));
  const highest = Math.max(...laws.map(({ knots, sd }) => knots[knots.length - 1] + 4 * sd));
  const [from, to] = [OMITTED, 1 - OMITTED].map((level) => invertCdf(cdf, level, lowest, highest));

  const spacing = (to - from) / (POINTS - 1);
  const probabilities = Array.from({ length: POINTS + 2 }, (_, i) => cdf(from + (i - 1) * spacing));
  return {
    points: Array.from({ length: POINTS }, (_, i) => ({
      response: from + i * spacing,
      density: Math.max(0, probabilities[i + 2] - probabilities[i]) / (2 * spacing),
      probability: probabilities[i + 1],
    })),
  };
}
