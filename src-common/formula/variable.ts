import { UserError } from '../errors.ts';
import { quoted } from '../wording.ts';
import { MAX_BASIS_SIZE, type Variable } from './formula.ts';
import { printName } from './print.ts';
import type { Tokens } from './tokens.ts';

/** What to write in place of the R functions that people reach for. */
const ALTERNATIVES = new Map([
  ['I', 'For a square, use poly(a, 2).'],
  ['ns', 'For a natural spline, use spline(a, 4).'],
  ['bs', 'For a smooth curve, use spline(a, 4).'],
  ['s', 'For a smooth curve, use spline(a, 4).'],
  ['as.factor', 'To treat numbers as categories, use factor(a).'],
  ['ln', 'The natural logarithm is log(a).'],
  ['log1p', 'Use log(a + 1).'],
]);

function unknownFunction(name: string): UserError {
  const cure =
    ALTERNATIVES.get(name) ??
    'It has log, poly, spline and factor. Compute anything else as a column of the data file, and put a column name that has parentheses in backticks.';
  return new UserError(`A formula has no function called ${quoted(name)}. ${cure}`);
}

export function readName(tokens: Tokens): string {
  if (tokens.peek().kind !== 'name') throw tokens.expected('a column name');
  return tokens.next().text;
}

function readArgument(tokens: Tokens, outer: string): string {
  const column = readName(tokens);
  if (!tokens.sees('(')) return column;
  throw new UserError(
    `${outer}() takes a column, not another function such as ${column}(). Compute the inner one as a column of the data file.`,
  );
}

function readLog(tokens: Tokens): Variable {
  const column = readArgument(tokens, 'log');
  const sign = tokens.accept('+') ? 1 : tokens.accept('-') ? -1 : 0;
  if (sign === 0) return { kind: 'log', column };
  const amount = tokens.peek().kind === 'number' ? Number(tokens.peek().text) : NaN;
  if (!Number.isFinite(amount)) throw tokens.expected(`a number, as in log(${printName(column)} + 1),`);
  tokens.next();
  return amount === 0 ? { kind: 'log', column } : { kind: 'log', column, shift: sign * amount };
}

function readBasis(tokens: Tokens, kind: 'poly' | 'spline'): Variable {
  const column = readArgument(tokens, kind);
  const [keyword, what, example] =
    kind === 'poly' ? ['degree', 'a degree', 2] : ['df', 'degrees of freedom', 4];
  if (tokens.accept(',')) {
    if (tokens.peek().text === keyword && tokens.sees('=', 1)) {
      tokens.next();
      tokens.next();
    }
    const token = tokens.next();
    const size = token.kind === 'number' ? Number(token.text) : NaN;
    if (Number.isInteger(size) && size >= 1 && size <= MAX_BASIS_SIZE) return { kind, column, size };
  }
  throw new UserError(
    `${kind}() needs a column and ${what} from 1 to ${MAX_BASIS_SIZE}, as in ${kind}(${printName(column)}, ${example}).`,
  );
}

function readCall(tokens: Tokens, name: string): Variable {
  if (name === 'log') return readLog(tokens);
  if (name === 'factor') return { kind: 'factor', column: readArgument(tokens, name) };
  if (name === 'poly' || name === 'spline') return readBasis(tokens, name);
  throw unknownFunction(name);
}

/** A column's name, or a function of it. */
export function readVariable(tokens: Tokens): Variable {
  const name = readName(tokens);
  if (!tokens.accept('(')) return { kind: 'column', column: name };
  const variable = readCall(tokens, name);
  if (!tokens.accept(')')) throw tokens.expected(`a ")" to close ${name}(`);
  return variable;
}
