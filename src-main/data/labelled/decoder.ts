import { isUtf8 } from 'node:buffer';
import type { Notice } from '../../../src-common/notice.ts';
import { cleanText } from '../cells/cell.ts';
import {
  encodingNotice,
  guessCharset,
  namedCharset,
  requireCharset,
  type Charset,
} from '../text/encoding.ts';
import type { Variable } from './variable.ts';

export interface Decoder {
  encoding: string;
  decode: (raw: string) => string;
  notices: Notice[];
}

const NOT_ASCII = /[\x80-\xff]/;
const TEXTS_JUDGED = 1000;

function foreignText(variables: Variable[]): Buffer {
  const texts = variables.flatMap((variable) => {
    const values = 'strings' in variable ? variable.strings.texts : [];
    const all = [variable.name, variable.label, ...variable.labels.values()].concat(values);
    return all.filter((text) => NOT_ASCII.test(text)).slice(0, TEXTS_JUDGED);
  });
  return Buffer.from(texts.join('\n'), 'latin1');
}

function decoderOf(charset: Charset, notices: Notice[] = []): Decoder {
  const decode = (raw: string): string => {
    if (!NOT_ASCII.test(raw)) return cleanText(raw);
    // Fields of fixed width can cut their last character short.
    return cleanText(charset.decode(Buffer.from(raw, 'latin1'))).replace(/(?<=[^ -~])\ufffd$/, '');
  };
  return { encoding: charset.encoding, decode, notices };
}

/** The user's encoding, or else the file's own, or else a guess. */
export async function chooseDecoder(
  variables: Variable[],
  given?: string,
  declared?: string,
): Promise<Decoder> {
  const known = given ? await requireCharset(given) : declared && (await namedCharset(declared));
  if (known) return decoderOf(known);
  const text = foreignText(variables);
  if (isUtf8(text)) return decoderOf(await requireCharset('utf-8'));
  const { charset, word } = await guessCharset(text);
  return decoderOf(charset, [encodingNotice(charset, word, 'the file')]);
}
