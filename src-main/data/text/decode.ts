import { isUtf8 } from 'node:buffer';
import { UserError } from '../../../src-common/errors.ts';
import type { Notice } from '../../../src-common/notice.ts';
import { encodingNotice, guessCharset, requireCharset } from './encoding.ts';
import { countLines } from './lines.ts';

const SNIFFED_BYTES = 8192;

/** UTF-32's little-endian mark starts with UTF-16's, so it comes first. */
const BYTE_ORDER_MARKS = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

/** Digits and delimiters in UTF-16 have a zero byte, always on the same side. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const start = bytes.subarray(0, SNIFFED_BYTES);
  const zeros = [0, 0];
  start.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  const [few, many] = zeros.toSorted((a, b) => a - b);
  if (many < start.length / 8 || many < 4 * few) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** Text has next to no control characters; fixed-width exports do pad with NULs. */
function checkIsText(bytes: Buffer): void {
  const start = bytes.subarray(0, SNIFFED_BYTES);
  const controls = start.filter((byte) => byte < 9 || (byte > 13 && byte < 26) || (byte > 27 && byte < 32));
  const nuls = controls.filter((byte) => byte === 0).length;
  if (controls.length - nuls <= start.length / 100 && nuls <= start.length / 3) return;
  throw new UserError(
    'The file is not text, nor an Excel, SPSS or Stata file. Export the data as CSV or .xlsx from the program that made it. ' +
      'If it is text, check its encoding (--encoding).',
  );
}

/** The file as UTF-8 without a byte-order mark. UTF-8 is not copied. */
export async function decodeText(
  bytes: Buffer,
  given: string | undefined,
): Promise<{ text: Buffer; encoding: string; notices: Notice[] }> {
  const [mark = '', marked] =
    BYTE_ORDER_MARKS.find(([hex]) => bytes.toString('hex', 0, 4).startsWith(hex)) ?? [];
  const body = bytes.subarray(mark.length / 2);
  const charset = await requireCharset(given ?? marked ?? unmarkedUtf16(bytes) ?? 'utf-8');
  const text = charset.toUtf8(body);
  checkIsText(text);
  if (isUtf8(text)) return { text, encoding: charset.encoding, notices: [] };

  const guess = await guessCharset(text);
  const chosen = given ? charset : guess.charset;
  const notice = encodingNotice(
    chosen,
    guess.word,
    `line ${countLines(text.subarray(0, guess.position + 1)).all}`,
  );
  return { text: chosen.toUtf8(text), encoding: chosen.encoding, notices: [notice] };
}
