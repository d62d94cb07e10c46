import { SAMPLE_ROWS } from '../grid/grid.ts';
import { extent, type Row } from '../grid/row.ts';
import { nextLine } from './lines.ts';
import { parseBlock } from './parse-block.ts';
import { textBlock } from './scan.ts';

const SAMPLE_BYTES = 1 << 20;
/** Under the wrong delimiter every quote is a fault, and each costs a fresh parse. */
const MOST_FAULTS = 5;

/** The first lines from a position that hold enough text to judge the layout by. */
export function sampleText(text: Buffer, position: number): string {
  let end = position;
  for (let filled = 0; filled < SAMPLE_ROWS && end < text.length && end - position < SAMPLE_BYTES;) {
    if (text[end] >= 0x20 || text[end] === 0x09) filled++;
    end = nextLine(text, end);
  }
  return textBlock(text, position, Math.max(0, end - position - 1));
}

/** The rows of a sample that are not empty. A line with a faulty quote, as a title may have, is one cell. */
export function sampleRows(sample: string, firstLine: number, delimiter: string): Row[] {
  const lines = sample.split(/\r\n?|\n/);
  let rows: Row[] = [];
  let line = firstLine;
  for (let faults = 0; line < firstLine + lines.length; faults++, line++) {
    if (faults < MOST_FAULTS) {
      const block = parseBlock(lines.slice(line - firstLine).join('\n'), line, delimiter);
      rows = rows.concat(block.rows);
      if (!block.fault) break;
      line = block.nextLine;
    }
    rows.push({ line, cells: [lines[line - firstLine]] });
  }
  return rows.filter(({ cells }) => extent(cells) > 0);
}
