import type { Payload, Responses } from '../../../src-common/api.ts';
import { UserError } from '../../../src-common/errors.ts';
import { ColumnNames } from '../../../src-common/formula/names.ts';
import type { Curves } from '../../../src-common/results/views.ts';
import type { Column, Table } from '../../../src-common/table.ts';
import { listInWords, quoted } from '../../../src-common/wording.ts';
import { median } from '../../stats/summaries/quantiles.ts';
import { levelCounts } from './categories.ts';
import type { Coding } from './coding.ts';
import type { Frame } from './frame.ts';
import type { Learnt } from './new-rows.ts';
import { rangeOf } from './numbers.ts';

const GRID_POINTS = 61;
const SHOWN_POINTS = 2000;

export type Input = Responses['fit.inputs'][number];

/** Cases along one column, with the others at their typical values, and the data to draw behind them. */
export interface Grid extends Omit<Curves, 'curves' | 'response'> {
  table: Table;
  /** Where each row of `table` lies on the axis. */
  x: number[];
}

function categoryInput(training: Frame, column: string, optional: boolean): Input {
  const grouping = training.categories(column);
  const counts = levelCounts(grouping);
  const commonest = counts.reduce((best, count, code) => (count > counts[best] ? code : best), 0);
  return { column, typical: grouping.levels[commonest], levels: grouping.levels, optional };
}

/** A column that is used both as a number and as a category can only take its levels. */
function codingByColumn(codings: Coding[]): Map<string, Coding> {
  const byColumn = new Map<string, Coding>();
  for (const coding of codings) {
    const { column } = coding.variable;
    if (!byColumn.has(column) || coding.kind === 'categories') byColumn.set(column, coding);
  }
  return byColumn;
}

export function describeInputs({ training, codings, group }: Learnt): Input[] {
  const byColumn = codingByColumn(codings);
  const inputs = Array.from(byColumn, ([column, coding]): Input => {
    if (coding.kind === 'categories') return categoryInput(training, column, false);
    return { column, typical: median(training.numbers(coding.variable)), optional: false };
  });
  if (group !== undefined && !byColumn.has(group)) inputs.push(categoryInput(training, group, true));
  return inputs;
}

function constantColumn(name: string, value: number | string, rows: number): Column {
  if (typeof value === 'number') return { type: 'numeric', name, values: new Float64Array(rows).fill(value) };
  const codes = new Int32Array(rows).fill(value.trim() === '' ? -1 : 0);
  return { type: 'categorical', name, levels: [value], codes };
}

/** A typed-in case as a table of one row. Blank text is a missing value. */
export function caseTable(entries: Payload<'fit.predictCase'>['case']): Table {
  const values = new Map(entries.map(({ column, value }) => [column, value]));
  return { rows: 1, columns: Array.from(values, ([column, value]) => constantColumn(column, value, 1)) };
}

function evenSample(x: ArrayLike<number>, y: Float64Array): Grid['points'] {
  const count = Math.min(y.length, SHOWN_POINTS);
  return Array.from({ length: count }, (_, k) => {
    const row = Math.floor((k * y.length) / count);
    return { x: x[row], y: y[row] };
  });
}

function gridAxis(training: Frame, coding: Coding, y: Float64Array): Omit<Grid, 'table'> & { axis: Column } {
  const { column } = coding.variable;
  if (coding.kind === 'categories') {
    const { levels, codes } = training.categories(column);
    const x = [...levels.keys()];
    const axis: Column = { type: 'categorical', name: column, levels, codes: Int32Array.from(x) };
    return { column, levels, x, axis, points: evenSample(codes, y) };
  }
  const values = training.numbers(coding.variable);
  const { min, max } = rangeOf(values);
  const x = Array.from({ length: GRID_POINTS }, (_, k) =>
    Math.min(max, min + ((max - min) * k) / (GRID_POINTS - 1)),
  );
  const axis: Column = { type: 'numeric', name: column, values: Float64Array.from(x) };
  const source = training.column(column);
  const dates = source.type === 'numeric' && (source.format === 'date' || source.format === 'datetime');
  return { column, dates, x, axis, points: evenSample(values, y) };
}

/** The random effects' group is left out, so the curves are those of a new group. */
export function gridAlong(learnt: Learnt, inputs: Input[], name: string, y: Float64Array): Grid {
  const byColumn = codingByColumn(learnt.codings);
  const predictors = [...byColumn.keys()];
  const coding = byColumn.get(new ColumnNames(predictors).find(name) ?? name);
  if (!coding) {
    const cure =
      predictors.length > 0 ? `Choose from ${listInWords(predictors.map(quoted))}.` : 'It has none.';
    throw new UserError(`${quoted(name)} is not a predictor of this fit. ${cure}`);
  }
  const { axis, ...grid } = gridAxis(learnt.training, coding, y);
  const rows = grid.x.length;
  const others = inputs
    .filter((input) => !input.optional && input.column !== grid.column)
    .map((input) => constantColumn(input.column, input.typical, rows));
  return { ...grid, table: { rows, columns: [axis, ...others] } };
}
