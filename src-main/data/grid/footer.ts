import { info, warning, type Notice } from '../../../src-common/notice.ts';
import { excerpt, Kind } from '../cells/cell.ts';
import type { ColumnCells } from '../cells/column-cells.ts';
import { familyOf } from '../cells/column-type.ts';
import type { RowCollector } from './collector.ts';
import { lineRange, type Grid } from './grid.ts';

interface CollectedRows extends Pick<RowCollector, 'rows' | 'lines' | 'lengths'> {
  columns: ColumnCells[];
  valueColumns: boolean[];
}

const LONGEST_FOOTER = 200;
const NOTE_OPENING = /^(notes?|sources?|quellen?|hinweis|fuente|fonte|notas?) ?:|^[#*©]+ \S|^\D+:$/i;
const PROSE = /: |(\S+ ){3}/;
const SUMMARY_LABEL =
  /^((grand )?totals?|totale?|sum|summe|gesamt|insgesamt|totaal|average|mean|median|итого|合计|合計):?$/i;

/** The word that opens a row, if no row above has it in that column: if one has, it is a level. */
function openingWord({ columns }: CollectedRows, row: number): string {
  const column = columns.find(({ kinds }) => kinds[row] !== Kind.blank);
  const word = column?.wordAt(row);
  if (!column || word === undefined) return '';
  for (let above = row - 1; above >= 0; above--) if (column.wordAt(above) === word) return '';
  return word;
}

/** A row that merely lacks its numbers may be a note or may be data; `surely` needs more than that. */
function judgeAsNote(table: CollectedRows, row: number): 'no' | 'perhaps' | 'surely' {
  const { columns, valueColumns, lines, lengths } = table;
  const opening = openingWord(table, row);
  if (NOTE_OPENING.test(opening)) return 'surely';
  const kinds = columns.map((column) => column.kinds[row]);
  const irregular = lengths[row] !== columns.length;
  const sparse = kinds.filter((kind) => kind !== Kind.blank).length <= columns.length / 2;
  if (opening === '' || kinds.some(familyOf) || !(sparse || irregular)) return 'no';
  const misplaced = kinds.some((kind, column) => kind === Kind.word && valueColumns[column]);
  const afterGap = lines[row] > lines[row - 1] + 1;
  return irregular || misplaced || afterGap || PROSE.test(opening) ? 'surely' : 'perhaps';
}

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

/** Whether every number in a row is the sum of those above it. */
function holdsSums({ columns }: CollectedRows, last: number): boolean {
  const numeric = columns.filter(
    ({ kinds, values }) => familyOf(kinds[last]) === 'number' && values[last] !== 0,
  );
  const isSum = ({ kinds, values }: ColumnCells): boolean => {
    let sum = 0;
    for (let row = 0; row < last; row++) if (familyOf(kinds[row]) === 'number') sum += values[row];
    return Math.abs(sum - values[last]) <= 1e-6 * Math.abs(sum);
  };
  return last >= 5 && numeric.length > 0 && numeric.every(isSum);
}

/** Finds where the data end, above any notes and rows of totals. */
export function findTableEnd(table: CollectedRows, grid: Grid): { rows: number; notices: Notice[] } {
  const { lines } = table;
  const notices: Notice[] = [];
  let rows = firstNote(table);
  if (rows < table.rows) {
    const range = lineRange(grid, lines[rows], lines[table.rows - 1]);
    const holdsValues = table.columns.some(({ kinds }) => kinds.subarray(rows, table.rows).some(familyOf));
    notices.push(
      (holdsValues ? warning : info)(
        'note-rows',
        `Left out as notes below the table: ${range} (${excerpt(openingWord(table, rows))}).`,
      ),
    );
  }
  const labelled = rows;
  while (rows > 1 && SUMMARY_LABEL.test(openingWord(table, rows - 1))) {
    rows--;
    const message =
      `Left out as a summary of the rows above it: ${grid.lineName} ${lines[rows]} (${excerpt(openingWord(table, rows))}). ` +
      'If it is data, give it another label in the file.';
    notices.push(warning('total-row', message));
  }
  if (rows === labelled && holdsSums(table, rows - 1)) {
    const message = `Row ${rows} (${grid.lineName} ${lines[rows - 1]}) equals the sum of the rows above it. If it is a total, remove it from the file.`;
    notices.push(warning('possible-total-row', message, { rows: [rows] }));
  }
  return { rows, notices };
}
