import { cleanText, excerpt } from '../cells/cell.ts';
import type { RowCollector } from './collector.ts';

export type Cell = string | number;

export interface Row {
  /** The line of the file, or row of the sheet, on which it starts, from 1. */
  line: number;
  cells: Cell[];
}

/** Rows of cells in which a table has yet to be found: delimited text, or a sheet. */
export interface Grid {
  lineName: 'line' | 'sheet row';
  /** The first rows that are not empty, after any that the user skips. */
  sample: Row[];
  /** No more rows than this follow the start of the sample. */
  mostRows: number;
  /** Nor many fewer than this, so a table that is far too long is refused unread. */
  fewestRows: number;
  /** Hands over every row from a line on. May be called again. */
  scan: (firstLine: number, collector: RowCollector) => void;
}

export const SAMPLE_ROWS = 300;

export function isFilled(cell: Cell): boolean {
  return typeof cell === 'number' || cleanText(cell) !== '';
}

/** The number of cells up to the last that is not blank. */
export function extent(cells: Cell[]): number {
  return cells.findLastIndex(isFilled) + 1;
}

export function rowExcerpt({ cells }: Row): string {
  return excerpt(cells.filter(isFilled).join(', '));
}

/** "line 3", "lines 3 to 5". */
export function lineRange({ lineName }: Grid, first: number, last: number): string {
  return first === last ? `${lineName} ${first}` : `${lineName}s ${first} to ${last}`;
}

/** The line that follows a row of text, whose cells may hold line breaks. */
export function lineAfter({ line, cells }: Row): number {
  let next = line + 1;
  for (const cell of cells)
    if (typeof cell === 'string' && cell.includes('\n')) next += cell.split('\n').length - 1;
  return next;
}
