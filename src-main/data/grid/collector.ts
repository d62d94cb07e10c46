import { Kind } from '../cells/cell.ts';
import type { ColumnCells } from '../cells/column-cells.ts';
import { checkTableSize } from '../limits.ts';
import { extent, type Row } from './row.ts';

/** Deals rows out to their columns, and notes where each row came from. Empty rows are passed over. */
export class RowCollector {
  rows = 0;
  /** One for each column of the file; a column that is not wanted has none. */
  readonly columns: (ColumnCells | undefined)[];
  readonly lines: Int32Array;
  /** The number of cells in each row, not counting blanks beyond the last column. */
  readonly lengths: Int32Array;

  constructor(columns: (ColumnCells | undefined)[], capacity: number) {
    this.columns = columns;
    this.lines = new Int32Array(capacity);
    this.lengths = new Int32Array(capacity);
  }

  addRow({ line, cells }: Row): void {
    const filled = extent(cells);
    if (filled === 0) return;
    for (let index = 0; index < this.columns.length; index++) {
      const column = this.columns[index];
      const cell = cells[index] ?? '';
      if (typeof cell === 'string') column?.setText(this.rows, cell);
      else column?.setExact(this.rows, cell);
    }
    this.endRow(line, Math.max(filled, Math.min(cells.length, this.columns.length)));
  }

  /** Accepts the row whose cells have been set. */
  endRow(line: number, length: number): void {
    if (this.rows === this.lines.length) checkTableSize(this.rows + 1, this.columns.length);
    this.lines[this.rows] = line;
    this.lengths[this.rows++] = length;
  }
}

export interface CollectedRows extends Pick<RowCollector, 'rows' | 'lines' | 'lengths'> {
  columns: ColumnCells[];
  /** Whether each column is mostly numbers or dates. */
  valueColumns: boolean[];
}

/** The word that opens a row, if no row above has it in that column: if one has, it is a level. */
export function openingWord({ columns }: CollectedRows, row: number): string {
  const column = columns.find(({ kinds }) => kinds[row] !== Kind.blank);
  const word = column?.wordAt(row);
  if (!column || word === undefined) return '';
  for (let above = row - 1; above >= 0; above--) if (column.wordAt(above) === word) return '';
  return word;
}
