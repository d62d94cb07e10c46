import { cleanText, excerpt } from '../cells/cell.ts';

export type Cell = string | number;

export interface Row {
  /** The line of the file, or row of the sheet, on which it starts, from 1. */
  line: number;
  cells: Cell[];
}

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

/** The line that follows a row of text, whose cells may hold line breaks. */
export function lineAfter({ line, cells }: Row): number {
  let next = line + 1;
  for (const cell of cells)
    if (typeof cell === 'string' && cell.includes('\n')) next += cell.split('\n').length - 1;
  return next;
}
