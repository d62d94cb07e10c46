import { MILLISECONDS_PER_DAY } from '../../../src-common/format.ts';
import { valueText } from '../cell-text.ts';
import { dayNumber, SECONDS_PER_DAY } from '../cells/dates.ts';
import { SAMPLE_ROWS, type Grid } from '../grid/grid.ts';
import { extent, type Cell, type Row } from '../grid/row.ts';

const DAY_ZERO = dayNumber(1899, 12, 30);
const DAY_ZERO_1904 = dayNumber(1904, 1, 1);

/** Excel stores dates and times alike, as days from its day zero. */
function serialDays(date: Date): number {
  // The parser rounds down, which can lose the last millisecond of a whole second.
  const milliseconds = date.getTime() + Number((date.getTime() + 1) % 1000 === 0);
  return (milliseconds - DAY_ZERO * MILLISECONDS_PER_DAY) / MILLISECONDS_PER_DAY;
}

/** Columns whose dates all lie within a year of day zero hold times or durations. */
function timeColumns(data: unknown[][]): Set<number> {
  const times = new Set<number>();
  const dates = new Set<number>();
  for (const row of data) {
    row.forEach((cell, column) => {
      if (!(cell instanceof Date)) return;
      const days = serialDays(cell);
      if (days < 0 || days > 365) dates.add(column);
      else times.add(column);
    });
  }
  for (const column of dates) times.delete(column);
  return times;
}

/** A sheet as a grid. Dates become ISO text, which has only one reading. */
export function sheetGrid(data: unknown[][], countsFrom1904: boolean, skip: number): Grid {
  const times = timeColumns(data);
  const toCell = (cell: unknown, column: number): Cell => {
    if (typeof cell === 'number' || typeof cell === 'string') return cell;
    if (typeof cell === 'boolean') return cell ? 'TRUE' : 'FALSE';
    if (!(cell instanceof Date)) return '';
    if (times.has(column)) return valueText(serialDays(cell) * SECONDS_PER_DAY, 'time');
    return valueText(serialDays(cell) + (countsFrom1904 ? DAY_ZERO_1904 : DAY_ZERO), 'date');
  };
  const rowAt = (index: number): Row => ({ line: index + 1, cells: data[index].map(toCell) });

  const sample: Row[] = [];
  for (let index = skip; index < data.length && sample.length < SAMPLE_ROWS; index++) {
    const row = rowAt(index);
    if (extent(row.cells) > 0) sample.push(row);
  }
  return {
    lineName: 'sheet row',
    sample,
    mostRows: data.length,
    fewestRows: 0,
    scan: (firstLine, collector) => {
      for (let index = firstLine - 1; index < data.length; index++) collector.addRow(rowAt(index));
    },
  };
}
