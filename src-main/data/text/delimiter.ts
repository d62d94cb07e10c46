import { cleanText } from '../cells/cell.ts';
import { readValue } from '../cells/column-cells.ts';
import type { Cell, Row } from '../grid/row.ts';
import { sampleRows } from './sample.ts';

/** In order of preference: the rarer a mark is inside cells, the more its presence says. */
const DELIMITERS = ['\t', ';', '|', ',', ' '];
const ROWS_JUDGED = 20;
const UNSPLIT = /[\t;|,"]|\d +-?\d/;

function isValue(cell: Cell): boolean {
  return readValue(cleanText(String(cell))) !== undefined;
}

/** The rows of the commonest length above one. */
function tableRows(rows: Row[]): Row[] {
  const byLength = Map.groupBy(rows, ({ cells }) => cells.length);
  byLength.delete(1);
  return [...byLength.values()].reduce((most, next) => (next.length >= most.length ? next : most), []);
}

/** High when the rows have equal lengths and their cells look fully split; zero when there is no table. */
function score(sample: string, delimiter: string, isOneColumn: boolean): number {
  const rows = sampleRows(sample, 1, delimiter);
  const table = tableRows(rows);
  if (table.length === 0) return 0;
  const cells = table.slice(-ROWS_JUDGED).flatMap((row) => row.cells);
  const words = cells.filter((cell) => !isValue(cell));
  const hasValues = words.length < cells.length;
  const splitsHeader = table[0] === rows[0];
  // The commas of 1,5 and the spaces of 1 000 or New York do not make columns, unless the header has them too.
  if (
    !splitsHeader &&
    (isOneColumn || (!hasValues && (delimiter === ' ' || table.length <= rows.length / 2)))
  )
    return 0;
  if (!splitsHeader && table.length === 1 && rows.length > 2) return 0;
  const unsplit = words.filter((word) => UNSPLIT.test(String(word))).length / cells.length;
  // Any title splits at its spaces, and tabs count among them, so they must do more than split rows evenly.
  const doubt = delimiter === ' ' && (!hasValues || sample.includes('\t')) ? 0.5 : 1;
  return doubt * (table.length / rows.length) * (1 - unsplit / 2);
}

export function guessDelimiter(sample: string): string {
  const lines = sample
    .split(/[\r\n]+/)
    .slice(1)
    .filter((line) => line.trim() !== '');
  const isOneColumn = lines.filter((line) => /[\d,]/.test(line)).every(isValue) && lines.some(isValue);
  const scores = DELIMITERS.map((delimiter) =>
    sample.includes(delimiter) ? score(sample, delimiter, isOneColumn) : 0,
  );
  const best = Math.max(...scores);
  if (best > 0) return DELIMITERS[scores.indexOf(best)];
  return sample.includes(',') ? '\t' : ',';
}
