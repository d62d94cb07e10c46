// Whether the data can carry a grid of planes.
import { UserError } from '../../../../src-common/errors.ts';
import { info, warning, type Notice } from '../../../../src-common/notice.ts';
import type { Problem } from '../../../../src-common/problem.ts';
import { counted, quoted } from '../../../../src-common/wording.ts';
import { findTies } from './resolution.ts';

const MIN_ROWS_PER_BIN = 2;
const MIN_ROWS_PER_COEFFICIENT = 2;
/** For one predictor. The likelihood's chance peaks multiply with more, and the need grows about as their square. */
const AMPLE_ROWS_PER_BIN = 20;

export function checkRows({ rows, terms }: Problem, grid: number[]): void {
  const forGrid = MIN_ROWS_PER_BIN * (grid.length + 1);
  if (rows < forGrid) {
    throw new UserError(
      `${counted(rows, 'row')} are too few for a joint fit of ${grid.length} quantiles (those requested, and the grid between them), which needs at least ${forGrid}. Ask for fewer quantiles and grid levels, or use the linear model.`,
    );
  }
  const forTerms = MIN_ROWS_PER_COEFFICIENT * (terms.length + 1);
  if (rows < forTerms) {
    throw new UserError(
      `${counted(rows, 'row')} are too few for a joint fit with ${counted(terms.length, 'predictor')}, which needs at least ${forTerms}. Use fewer predictors, or the linear model with a shrinkage prior.`,
    );
  }
}

/** Whether there are too few rows between planes for priors that treat each plane on its own. */
export function needsSmoothing({ rows, terms, random }: Problem, grid: number[]): boolean {
  const effects = random ? random.grouping.levels.length * random.terms.length : 0;
  return (rows - effects) / (grid.length + 1) < AMPLE_ROWS_PER_BIN * Math.max(1, terms.length) ** 2;
}

export function planNotices(problem: Problem, grid: number[], smooths: boolean): Notice[] {
  const notices: Notice[] = [];
  const rowsPerBin = problem.rows / (grid.length + 1);
  const between = `about ${counted(Math.round(rowsPerBin), 'row')} between each pair of the ${grid.length} fitted quantiles`;
  if (smooths) {
    const message = `With ${between}, the fit was steadied by a prior that lets the gaps between quantiles change only gradually. Effects may still differ across quantiles, but abrupt changes need strong evidence. The Smoothing option turns this off.`;
    notices.push(info('smoothed-gaps', message));
  } else if (needsSmoothing(problem, grid)) {
    const message = `There are only ${between}, and smoothing is off. The outer quantiles may then lie far outside the data, and the chains may not converge. Turn smoothing on, or use fewer grid levels or predictors.`;
    notices.push(warning('few-rows-for-grid', message));
  }
  const { value, rows } = findTies(problem).commonest;
  if (rows > rowsPerBin) {
    const message = `${counted(rows, 'row')} share the value ${Number(value.toPrecision(6))} of ${quoted(problem.response)}, more than should fall between two neighbouring quantiles. Each value is read as a rounded one, so the quantiles are those of the outcome before rounding, and the data say little about those that fall within one value.`;
    notices.push(warning('tied-response', message, { columns: [problem.response] }));
  }
  return notices;
}
