import Papa from 'papaparse';
import { lineAfter, type Row } from '../grid/row.ts';

export interface Block {
  /** The rows before the first fault, empty ones included. */
  rows: Row[];
  /** The line after the last of them. */
  nextLine: number;
  /** A quote that is still open at the end of the block, or text after a closing quote. */
  fault?: 'open quote' | 'stray quote';
}

const QUOTED = '"[^"]*(?:""[^"]*)*"';
const SPACED_CELLS = new RegExp(String.raw`(?<=^|[ \t])(${QUOTED})|^[ \t]+|[ \t]+$|([ \t]+)`, 'gm');

/** The parser takes one kind of line end, one character between cells, and no padding before a quote. */
function regularise(text: string, delimiter: string): string {
  const lines = text.replace(/\r\n?/g, '\n');
  if (delimiter === ' ')
    return lines.replace(SPACED_CELLS, (_, cell?: string, gap?: string) => cell ?? (gap ? ' ' : ''));
  if (!lines.includes(' "')) return lines;
  const escaped = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return lines.replace(new RegExp(`(?<=^|\n|${escaped}) *(${QUOTED})`, 'g'), '$1');
}

/** Splits whole lines of text into rows of cells. */
export function parseBlock(text: string, firstLine: number, delimiter: string): Block {
  // With a line end after the last row, the parser always ends on one empty row, which is not in the file.
  const ended = /[\r\n]$/.test(text.slice(-1)) ? text : `${text}\n`;
  const { data, errors } = Papa.parse<string[]>(regularise(ended, delimiter), { delimiter, newline: '\n' });
  const [error] = errors;
  const rows: Row[] = [];
  let line = firstLine;
  for (const cells of data.slice(0, error?.row ?? -1)) {
    rows.push({ line, cells });
    line = lineAfter({ line, cells });
  }
  return {
    rows,
    nextLine: line,
    fault: error && (error.code === 'MissingQuotes' ? 'open quote' : 'stray quote'),
  };
}
