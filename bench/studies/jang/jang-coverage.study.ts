import { resolveMethod } from '../../../src-common/catalogue/index.ts';
import { mean } from '../../../src-main/stats/summaries/moments.ts';
import { covers } from '../../coverage/tally.ts';
import type { Study } from '../study.ts';
import { lawQuantile } from '../support/error-laws.ts';
import { fitMethod } from '../support/fit.ts';
import { markdownTable, withError } from '../support/markdown.ts';
import { meanOf } from '../support/measures.ts';
import { fanningData, LAWS, QUARTILES, type LawName } from './designs.ts';

const LEVEL = 0.95;
const SAMPLING = { chains: 1, warmup: 60, draws: 600 };
const PARTS = ['intercepts', 'slopes', 'differences'] as const;

interface Case {
  rows: number;
  law: LawName;
  smoothing: string;
  /** Table 2.5, LIGPD with quantile-based intervals, averaged in the same way. */
  thesis: number[];
}

const study: Study<Case, Record<(typeof PARTS)[number], number>> = {
  title: 'Jang (2014), model (2.9): coverage of 95% posterior intervals',
  replications: { full: 100, quick: 2 },
  cases: [
    { rows: 500, law: 'normal', smoothing: 'off', thesis: [86, 89, 95] },
    { rows: 500, law: 'normal', smoothing: 'on', thesis: [86, 89, 95] },
  ],
  async simulate({ rows, law, smoothing }, random) {
    const problem = fanningData(rows, LAWS[law], random);
    const method = resolveMethod('joint', 'normal', { smoothing, levels: 7 });
    const fitted = await fitMethod(problem, method, QUARTILES, random, { sampling: SAMPLING });
    const shifts = QUARTILES.map((tau) => lawQuantile(LAWS[law], tau));
    const coverage = (term: number, base: number): number =>
      mean(
        shifts.map((shift, quantile) => +covers(fitted.coefficients(quantile, LEVEL)[term], base + shift)),
      );
    const differences = fitted.difference?.(1, 2, LEVEL) ?? [];
    return {
      intercepts: coverage(0, 2),
      slopes: coverage(1, 4),
      differences: mean(differences.map((difference) => +covers(difference, shifts[2] - shifts[1]))),
    };
  },
  report(results) {
    const rows = results.map(({ case: { rows: count, law, smoothing, thesis }, outcomes }) => [
      count,
      law,
      smoothing,
      ...PARTS.map(
        (part, k) => `${withError(meanOf(outcomes.map((outcome) => 100 * outcome[part])), 1)} (${thesis[k]})`,
      ),
    ]);
    const header = ['Rows', 'Errors', 'Smoothing', 'Intercepts', 'Slopes', 'Differences, 0.75 less 0.5'];
    return `Per cent, over the three quartiles, with the thesis’s in brackets. K = 7, one chain of ${SAMPLING.draws} draws.\n\n${markdownTable(header, rows)}`;
  },
};
export default study;
