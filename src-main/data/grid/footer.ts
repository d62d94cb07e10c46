import { info, warning, type Notice } from '../../../src-common/notice.ts';
import { excerpt, isPlaceholder, Kind } from '../cells/cell.ts';
import { familyOf } from '../cells/column-type.ts';
import { openingWord, type CollectedRows } from './collector.ts';
import { lineRange, SAMPLE_ROWS, type Grid } from './grid.ts';
import { findTotals } from './totals.ts';

const LONGEST_FOOTER = 200;
const USUAL_WORD_SHARE = 0.2;
const NOTE_OPENING = /^(notes?|sources?|quellen?|hinweis|fuente|fonte|notas?) ?:|^[#*©]+ \S|^\D+:$/i;
const PROSE = /: |(\S+ ){3}/;

/** Whether empty lines come before a row. A line break inside a cell of the row above is not one. */
function followsGap({ columns, lines }: CollectedRows, row: number): boolean {
  if (lines[row] === lines[row - 1] + 1) return false;
  return !columns.some((column) => column.wordAt(row - 1)?.includes('\n'));
}

/** What a row holds in the columns that are mostly numbers or dates. */
function tally(
  { columns, valueColumns }: CollectedRows,
  row: number,
): { of: number; numbers: number; words: number } {
  const numeric = columns.filter((_, column) => valueColumns[column]);
  return {
    of: numeric.length,
    numbers: numeric.filter(({ kinds }) => familyOf(kinds[row]) === 'number').length,
    words: numeric.flatMap((column) => column.wordAt(row) ?? []).filter((word) => !isPlaceholder(word))
      .length,
  };
}

/** Whether a row has the wrong length, or words where numbers belong, and at most half of the usual numbers. */
function isMisshapen(table: CollectedRows, row: number): boolean {
  const { of, numbers, words } = tally(table, row);
  return (words > 0 || table.lengths[row] !== table.columns.length) && numbers <= of / 2;
}

/** A sentence falls apart at its commas or spaces, and a piece of it may be a year. */
function isSplitSentence(table: CollectedRows, row: number, opening: string): boolean {
  if (opening === '' || !isMisshapen(table, row)) return false;
  const { of, numbers, words } = tally(table, row);
  const irregular = table.lengths[row] !== table.columns.length;
  if (!irregular && (!table.valueColumns[0] || of < 2)) return false;
  return (
    PROSE.test(opening) ||
    (words > 1 && words > numbers) ||
    (opening.includes(' ') && words > 0 && numbers === 0)
  );
}

/** A row that merely lacks its numbers may be a note or may be data; `surely` needs more than that. */
function judgeAsNote(table: CollectedRows, row: number): 'no' | 'perhaps' | 'surely' {
  const { columns, valueColumns, lengths } = table;
  const opening = openingWord(table, row);
  if (NOTE_OPENING.test(opening) || isSplitSentence(table, row, opening)) return 'surely';
  const kinds = columns.map((column) => column.kinds[row]);
  const irregular = lengths[row] !== columns.length;
  const misplaced = kinds.some((kind, column) => kind === Kind.word && valueColumns[column]);
  const sparse = kinds.filter((kind) => kind !== Kind.blank).length <= columns.length / 2;
  if (opening === '' || kinds.some(familyOf) || !(sparse || irregular)) return 'no';
  return irregular || misplaced || followsGap(table, row) || PROSE.test(opening) ? 'surely' : 'perhaps';
}

/** The first of the last rows that read as notes, one by one. */
function firstNote(table: CollectedRows): number {
  const { rows, lines } = table;
  let first = rows;
  for (let row = rows - 1; row > 0 && row >= rows - LONGEST_FOOTER; row--) {
    const verdict = judgeAsNote(table, row);
    if (verdict === 'no') break;
    const joinsNotes = first === row + 1 && first < rows && lines[first] === lines[row] + 1;
    if (verdict === 'surely' || joinsNotes) first = row;
  }
  return first;
}

/** Where the first empty line ends the table, because most of what follows lacks its shape, numbers or not. */
function firstDetachedRow(table: CollectedRows): number {
  const { rows } = table;
  let first = 1;
  while (first < rows && !followsGap(table, first)) first++;
  const below = rows - first;
  if (below === 0 || below > Math.min(first, LONGEST_FOOTER) || !isMisshapen(table, first)) return rows;
  let misshapen = 0;
  for (let row = first; row < rows; row++) if (isMisshapen(table, row)) misshapen++;
  return misshapen >= below / 2 ? first : rows;
}

function notesNotice(table: CollectedRows, first: number, grid: Grid): Notice {
  const { columns, lines, rows } = table;
  const holdsValues = columns.some(({ kinds }) => kinds.subarray(first, rows).some(familyOf));
  const word = columns.map((column) => column.wordAt(first)).find(Boolean);
  const range = lineRange(grid, lines[first], lines[rows - 1]);
  const message = `Left out as notes below the table: ${range}${word ? ` (${excerpt(word)})` : ''}.`;
  return (holdsValues ? warning : info)('note-rows', message);
}

/** Words say nothing in a column that often has them, or that the user has made categorical. */
function withPlainValueColumns(table: CollectedRows): CollectedRows {
  const judged = Math.min(Math.ceil(table.rows / 2), SAMPLE_ROWS);
  const valueColumns = table.columns.map(({ kinds }, column) => {
    const words = kinds.subarray(0, judged).filter((kind) => kind === Kind.word).length;
    return table.valueColumns[column] && words <= USUAL_WORD_SHARE * judged;
  });
  return { ...table, valueColumns };
}

/** Finds where the data end, above any notes and rows of totals. */
export function findTableEnd(collected: CollectedRows, grid: Grid): { rows: number; notices: Notice[] } {
  const table = withPlainValueColumns(collected);
  const end = Math.min(firstNote(table), firstDetachedRow(table));
  const { rows, notices } = findTotals(table, end, grid);
  return { rows, notices: end < table.rows ? [notesNotice(table, end, grid), ...notices] : notices };
}
