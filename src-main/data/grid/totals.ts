import { warning, type Notice } from '../../../src-common/notice.ts';
import { excerpt } from '../cells/cell.ts';
import type { ColumnCells } from '../cells/column-cells.ts';
import { familyOf } from '../cells/column-type.ts';
import { openingWord, type CollectedRows } from './collector.ts';
import type { Grid } from './grid.ts';

const TOTAL =
  '(grand )?totals?|totale|totaal|totaux|sum|summe|somme|suma|gesamt(ergebnis|summe)?|insgesamt|итого|всего|合计|总计|合計';
const AVERAGE =
  'average|mean|median|mittelwert|durchschnitt|moyenne|médiane|promedio|gemiddelde|среднее|平均';
const SUMMARY_LABEL = new RegExp(`^(${TOTAL}|${AVERAGE}):?$`, 'i');
const MENTIONS_TOTAL = new RegExp(String.raw`(^|\P{L})(${TOTAL})($|\P{L})`, 'iu');
/** Max and SD are also a name and a state, so these count only beside a summary or in a column of numbers. */
const STATISTIC_LABEL =
  /^(min(imum)?|max(imum)?|n|count|s\.?d|sem?|variance|(std?|standard)\.? ?(dev(iation)?|error)|standardabweichung|écart[- ]type)\.?:?$/i;
const FEWEST_SUMMED = 5;

/** Whether every number in a row is the sum of those above it. */
function holdsSums({ columns }: CollectedRows, last: number): boolean {
  const numeric = columns.filter(
    ({ kinds, values }) => familyOf(kinds[last]) === 'number' && values[last] !== 0,
  );
  const isSum = ({ kinds, values }: ColumnCells): boolean => {
    let [sum, terms] = [0, 0];
    for (let row = 0; row < last; row++) {
      if (familyOf(kinds[row]) !== 'number' || values[row] === 0) continue;
      sum += values[row];
      terms++;
    }
    return terms > 1 && Math.abs(sum - values[last]) <= 1e-6 * Math.abs(sum);
  };
  return last >= FEWEST_SUMMED && numeric.length > 0 && numeric.every(isSum);
}

/** The labels of the rows above `end` that summarise the data, from the top down. */
function summaryLabels(table: CollectedRows, end: number): string[] {
  const labels: string[] = [];
  for (let row = end - 1; row > 0; row--) {
    const label = openingWord(table, row);
    if (!SUMMARY_LABEL.test(label) && !STATISTIC_LABEL.test(label)) break;
    labels.unshift(label);
  }
  const amongNumbers = (label: string, index: number): boolean =>
    table.columns.some(
      (column, at) => table.valueColumns[at] && column.wordAt(end - labels.length + index) === label,
    );
  const first = labels.findIndex((label, index) => SUMMARY_LABEL.test(label) || amongNumbers(label, index));
  if (first < 0) return [];
  // One doubtful label above a summary may be the last row of data; a run of them is not.
  return first === 1 ? labels.slice(1) : labels;
}

/** Finds where the data end among the first `end` rows, above any totals, means and the like. */
export function findTotals(
  table: CollectedRows,
  end: number,
  grid: Grid,
): { rows: number; notices: Notice[] } {
  const place = (row: number): string => `${grid.lineName} ${table.lines[row]}`;
  const labels = summaryLabels(table, end);
  if (labels.length === 0 && holdsSums(table, end - 1)) {
    const label = table.columns
      .map((column) => column.wordAt(end - 1) ?? '')
      .find((word) => MENTIONS_TOTAL.test(word));
    if (label === undefined) {
      const message = `Row ${end} (${place(end - 1)}) equals the sum of the rows above it. If it is a total, remove it from the file.`;
      return { rows: end, notices: [warning('possible-total-row', message, { rows: [end] })] };
    }
    labels.push(label);
  }
  const rows = end - labels.length;
  const notices = labels.map((label, index) =>
    warning(
      'total-row',
      `Left out as a summary of the rows above it: ${place(rows + index)} (${excerpt(label)}). If it is data, give it another label in the file.`,
    ),
  );
  return { rows, notices };
}
