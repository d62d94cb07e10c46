import { isUtf8 } from 'node:buffer';
import { UserError } from '../../../src-common/errors.ts';
import { warning, type Notice } from '../../../src-common/notice.ts';
import { quoted } from '../../../src-common/wording.ts';
import { excerpt } from '../cells/cell.ts';
import { CODE_PAGES } from './code-pages.ts';

export interface Charset {
  encoding: string;
  decode: (bytes: Buffer) => string;
  /** For text that is too long for one string. */
  toUtf8: (bytes: Buffer) => Buffer;
}

const CHUNK_BYTES = 1 << 24;
const WORDS_JUDGED = 500;

const UTF8: Charset = { encoding: 'utf-8', decode: (bytes) => bytes.toString(), toUtf8: (bytes) => bytes };

export async function namedCharset(encoding: string): Promise<Charset | undefined> {
  if (/^utf-?8$/i.test(encoding)) return UTF8;
  const { default: iconv } = await import('iconv-lite');
  if (!iconv.encodingExists(encoding) || /^(base64|hex)$/i.test(encoding)) return undefined;
  const toUtf8 = (bytes: Buffer): Buffer => {
    const decoder = iconv.getDecoder(encoding);
    const parts: Buffer[] = [];
    let held = '';
    for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
      const text = held + decoder.write(bytes.subarray(start, start + CHUNK_BYTES));
      // Half of a surrogate pair cannot be encoded until the other half comes.
      held = text.slice(-1).isWellFormed() || text.slice(-2).isWellFormed() ? '' : text.slice(-1);
      parts.push(Buffer.from(held ? text.slice(0, -1) : text));
    }
    return Buffer.concat([...parts, Buffer.from(held + (decoder.end() ?? ''))]);
  };
  return { encoding, decode: (bytes) => iconv.decode(bytes, encoding), toUtf8 };
}

export async function requireCharset(encoding: string): Promise<Charset> {
  const charset = await namedCharset(encoding);
  if (charset) return charset;
  throw new UserError(
    `There is no encoding called ${quoted(encoding)}. Use a name such as utf-8, utf-16le, windows-1252 or shift_jis.`,
  );
}

/** UTF-8 into which another program has written: each run of bytes that is not valid is taken as Windows-1252. */
async function patchyUtf8(): Promise<Charset> {
  const western = await requireCharset('windows-1252');
  const toUtf8 = (bytes: Buffer): Buffer => {
    const parts: Buffer[] = [];
    let copied = 0;
    for (let at = 0; at < bytes.length; at++) {
      const start = at;
      while (bytes[at] >= 0x80) at++;
      if (at === start || isUtf8(bytes.subarray(start, at))) continue;
      parts.push(bytes.subarray(copied, start), Buffer.from(western.decode(bytes.subarray(start, at))));
      copied = at;
    }
    return Buffer.concat([...parts, bytes.subarray(copied)]);
  };
  return { encoding: UTF8.encoding, decode: (bytes) => toUtf8(bytes).toString(), toUtf8 };
}

/** The first distinct words that are not ASCII, a byte to a character, with the position of each. */
function foreignWords(bytes: Buffer): Map<string, number> {
  const words = new Map<string, number>();
  const inWord = (byte: number): boolean => byte >= 0x80 || (byte >= 0x40 && byte < 0x7c);
  for (let at = 0; at < bytes.length && words.size < WORDS_JUDGED; at++) {
    if (bytes[at] < 0x80) continue;
    let start = at;
    while (inWord(bytes[start - 1])) start--;
    while (inWord(bytes[at]) || (bytes[at] >= 0x7c && bytes[at - 1] >= 0x80)) at++;
    const word = bytes.toString('latin1', start, Math.min(at, start + 200));
    if (!words.has(word)) words.set(word, start);
  }
  return words;
}

/** For text that is not valid UTF-8: a guess at its encoding, and the position of a word that shows the result. */
export async function guessCharset(
  bytes: Buffer,
): Promise<{ charset: Charset; position: number; word: Buffer }> {
  const words = [...foreignWords(bytes)].map(([word, position]) => ({
    word: Buffer.from(word, 'latin1'),
    position,
  }));
  const invalid = words.filter(({ word }) => !isUtf8(word));
  if (invalid.length <= words.length / 2) return { charset: await patchyUtf8(), ...(invalid[0] ?? words[0]) };
  let best = { charset: UTF8, fitting: -1 };
  for (const [encoding, fits] of CODE_PAGES) {
    const charset = await requireCharset(encoding);
    const fitting = words.filter(({ word }) => fits(charset.decode(word), word)).length;
    if (fitting > best.fitting) best = { charset, fitting };
  }
  return { charset: best.charset, ...invalid[0] };
}

export function encodingNotice(charset: Charset, word: Buffer, place: string): Notice {
  const opening =
    charset.encoding === 'utf-8'
      ? 'Some bytes are not valid UTF-8'
      : `The text is not UTF-8, and its encoding was guessed to be ${charset.encoding}`;
  return warning(
    'guessed-encoding',
    `${opening}: ${place} has ${excerpt(charset.decode(word))}. If that is garbled, set the encoding (--encoding), or save the file as UTF-8.`,
  );
}
