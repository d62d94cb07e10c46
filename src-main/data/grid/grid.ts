import type { RowCollector } from './collector.ts';
import type { Row } from './row.ts';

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

/** "line 3", "lines 3 to 5". */
export function lineRange({ lineName }: Grid, first: number, last: number): string {
  return first === last ? `${lineName} ${first}` : `${lineName}s ${first} to ${last}`;
}
