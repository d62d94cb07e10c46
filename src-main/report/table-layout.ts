import type { Cell, TableBlock } from '../../src-common/presentation/blocks.ts';
import { TAU_COLUMN } from '../../src-common/presentation/cells.ts';
import type { Fonts } from './fonts.ts';
import { FONT_SIZES } from './page.ts';

/** On each side of a cell's text, in points. */
export const CELL_PADDING = 4;

/** A table of no more rows than this stays on one page. */
export const SHORT_TABLE = 12;

/** Long text wraps, down to this width, before a table is split. */
const WRAPPED_WIDTH = 120;
/** In characters. */
const SHORT_HEADING = 13;
/** Room for a font that is a little wider than the one measured, as Word's may be. */
const SLACK = 1.08;

/** A table that fits across the page. */
export interface FittedTable extends TableBlock {
  /** Of each column with its padding, in points. */
  widths: number[];
}

interface Measured {
  index: number;
  least: number;
  natural: number;
}

const total = (values: number[]): number => values.reduce((sum, value) => sum + value, 0);

/** Text that follows a column of numbers would touch it, as the two are aligned toward each other. */
export function indentOf({ columns }: TableBlock, index: number): number {
  return columns[index].align === 'left' && columns[index - 1]?.align === 'right' ? 3 * CELL_PADDING : 0;
}

function measure(table: TableBlock, fonts: Fonts): Measured[] {
  const { columns, rows } = table;
  const widthOf = ({ text, strong }: Cell): number =>
    SLACK * FONT_SIZES.table * fonts.width(text, strong ? 'bold' : 'regular') + 2 * CELL_PADDING;
  return columns.map(({ label, align }, index) => {
    const cells = rows.reduce((widest, row) => Math.max(widest, widthOf(row[index])), 0);
    const natural = Math.max(cells, widthOf({ text: label, strong: true }));
    // Numbers never wrap, and nor does a short heading.
    const pieces = label.length > SHORT_HEADING ? label.split(' ') : [label];
    const words = pieces.map((text) => widthOf({ text, strong: true }));
    const least = Math.max(...words, align === 'right' ? cells : Math.min(cells, WRAPPED_WIDTH));
    const indent = indentOf(table, index);
    return { index, natural: natural + indent, least: least + indent };
  });
}

/** Spare room goes first to the columns that would wrap, then evenly to all. */
function widthsOf(columns: Measured[], available: number): number[] {
  const least = total(columns.map((column) => column.least));
  const wanted = total(columns.map((column) => column.natural)) - least;
  const granted = Math.min(1, (available - least) / (wanted || 1));
  const spare = (available - least - granted * wanted) / columns.length;
  return columns.map((column) => column.least + granted * (column.natural - column.least) + spare);
}

/** The fewest equal sets of the `rest` that each fit beside the columns that name the rows. */
function columnSets(naming: Measured[], rest: Measured[], available: number): Measured[][] {
  for (let count = 1; ; count++) {
    const size = Math.ceil(rest.length / count);
    const sets = Array.from({ length: Math.ceil(rest.length / size) }, (_, set) => [
      ...naming,
      ...rest.slice(set * size, (set + 1) * size),
    ]);
    if (size === 1 || sets.every((set) => total(set.map(({ least }) => least)) <= available)) return sets;
  }
}

/** A table that is too wide is split into several, each of which repeats the leading text. No cell is lost. */
export function fitTable(table: TableBlock, available: number, fonts: Fonts): FittedTable[] {
  const measured = measure(table, fonts);
  const naming = Math.max(
    1,
    table.columns.findIndex(({ align }) => align === 'right'),
  );
  return columnSets(measured.slice(0, naming), measured.slice(naming), available).map((set, part, sets) => ({
    ...table,
    title: sets.length > 1 ? `${table.title} (part ${part + 1} of ${sets.length})` : table.title,
    columns: set.map(({ index }) => table.columns[index]),
    rows: table.rows.map((row) => set.map(({ index }) => row[index])),
    widths: widthsOf(set, available),
  }));
}

/** Whether a rule belongs above a row, because it starts another quantile's run of rows. */
export function startsRun({ columns, rows }: TableBlock, row: number): boolean {
  if (columns[0] !== TAU_COLUMN || row < 1 || row + 1 >= rows.length) return false;
  const [before, here, after] = [row - 1, row, row + 1].map((at) => rows[at][0].text);
  return here !== before && here === after;
}
