import { UserError } from '../errors.ts';
import { quoted } from '../wording.ts';

interface Token {
  kind: 'name' | 'number' | 'symbol' | 'end';
  /** A name comes without its backticks. */
  text: string;
}

const WORD = String.raw`[\p{L}\p{M}\p{N}\p{Join_Control}_.]`;
const TOKEN = new RegExp(
  [
    String.raw`\x60(?<backticked>(?:[^\x60\\]|\\.)*)\x60`,
    String.raw`(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)(?!${WORD})`,
    String.raw`(?<symbol>\|\||[~+\-*:^(),|=]|\.(?!${WORD}))`,
    `(?<word>${WORD}+)`,
    String.raw`(?<stray>\S)`,
  ].join('|'),
  'gsu',
);

function strayError(character: string): UserError {
  if (character === '`')
    return new UserError('A backtick (`) in the formula is never closed. Add the other.');
  return new UserError(
    `A formula cannot use the character ${character}. Join terms with +, : or *, and put a column name that has such characters in backticks, as in \`weight (kg)\`.`,
  );
}

function toToken({ groups = {} }: RegExpExecArray): Token {
  if (groups.stray) throw strayError(groups.stray);
  if (groups.number) return { kind: 'number', text: groups.number };
  if (groups.symbol) return { kind: 'symbol', text: groups.symbol };
  const text = groups.word ?? groups.backticked.replace(/\\([`\\])/g, '$1');
  if (text === '') throw new UserError('The formula has empty backticks. Put a column name between them.');
  return { kind: 'name', text };
}

const END: Token = { kind: 'end', text: '' };

/** The tokens of a formula, read from left to right. */
export class Tokens {
  private readonly tokens: Token[];
  private position = 0;

  constructor(text: string) {
    this.tokens = Array.from(text.matchAll(TOKEN), toToken);
  }

  peek(ahead = 0): Token {
    return this.tokens[this.position + ahead] ?? END;
  }

  next(): Token {
    return this.tokens[this.position++] ?? END;
  }

  sees(symbol: string, ahead = 0): boolean {
    const token = this.peek(ahead);
    return token.kind === 'symbol' && token.text === symbol;
  }

  /** Consumes the symbol if it comes next. */
  accept(symbol: string): boolean {
    const seen = this.sees(symbol);
    if (seen) this.position++;
    return seen;
  }

  /** An error that says what should have come next. */
  expected(what: string): UserError {
    const token = this.peek();
    const previous: Token | undefined = this.tokens[this.position - 1];
    const place = previous ? `after ${quoted(previous.text)}` : 'at the start';
    if (token.kind === 'end') return new UserError(`The formula ends too soon. Add ${what} ${place}.`);
    const spaced = previous?.kind === 'name' && token.kind !== 'symbol';
    const hint = spaced ? ` A name with spaces goes in backticks: \`${previous.text} ${token.text}\`.` : '';
    return new UserError(`The formula needs ${what} ${place}, but has ${quoted(token.text)}.${hint}`);
  }
}
