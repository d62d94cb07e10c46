import { UserError } from '../../../src-common/errors.ts';
import { excerpt } from '../cells/cell.ts';
import type { RowCollector } from '../grid/collector.ts';
import { nextLine, skipLines } from './lines.ts';
import { parseBlock, type Block } from './parse-block.ts';
import { SimpleRows } from './simple-rows.ts';

const BLOCK_BYTES = 1 << 13;
const LONGEST_ROW_BYTES = 1 << 24;

/** Whole lines from a position, of about a given size. */
export function textBlock(text: Buffer, position: number, bytes: number): string {
  const end = nextLine(text, Math.min(text.length, position + bytes));
  if (end - position > 2 * LONGEST_ROW_BYTES) {
    throw new UserError(
      'The file has a line of more than 16 MB, so it cannot be a table. Export the data as CSV, a row to a line.',
    );
  }
  return text.toString('utf8', position, end);
}

function quoteError(line: number, lineText: string, fault: Block['fault']): UserError {
  const cause =
    fault === 'open quote' ? 'a quote that is never closed' : 'a quote that does not close its cell';
  return new UserError(
    `Line ${line} (${excerpt(lineText)}) has ${cause}. Close or remove it, and write a quote inside a quoted cell as two ("").`,
  );
}

/** Parses at least one row, taking more text while the first row's quotes are open. */
function parseNextRows(text: Buffer, position: number, line: number, delimiter: string): Block {
  for (let bytes = BLOCK_BYTES; ; bytes *= 2) {
    const block = parseBlock(textBlock(text, position, bytes), line, delimiter);
    if (block.rows.length > 0) return block;
    if (block.fault === 'stray quote' || bytes >= LONGEST_ROW_BYTES || position + bytes >= text.length) {
      throw quoteError(line, textBlock(text, position, 0), block.fault);
    }
  }
}

/** Reads every row from a line on, a few kilobytes at a time, so the cells never all exist as strings. */
export function scanText(text: Buffer, delimiter: string, firstLine: number, collector: RowCollector): void {
  const cursor = new SimpleRows(text, delimiter, collector, {
    position: skipLines(text, 0, firstLine - 1),
    line: firstLine,
  });
  while (cursor.position < text.length) {
    if (cursor.readRow()) continue;
    const block = parseNextRows(text, cursor.position, cursor.line, delimiter);
    for (const row of block.rows) collector.addRow(row);
    cursor.position = skipLines(text, cursor.position, block.nextLine - cursor.line);
    cursor.line = block.nextLine;
  }
}
