import type { Formula, RandomEffects, WrittenTerm } from './formula.ts';

const PLAIN_NAME = /^\p{L}[\p{L}\p{M}\p{N}_.]*$/u;

/** A column's name, in backticks where the parser needs them. */
export function printName(name: string): string {
  return PLAIN_NAME.test(name) ? name : `\`${name.replace(/[`\\]/g, '\\$&')}\``;
}

export function printVariable(variable: WrittenTerm[number], name = printName): string {
  if (variable.kind === 'rest') return '.';
  const column = name(variable.column);
  switch (variable.kind) {
    case 'column':
      return column;
    case 'factor':
      return `factor(${column})`;
    case 'log': {
      const { shift } = variable;
      return shift ? `log(${column} ${shift > 0 ? '+' : '-'} ${Math.abs(shift)})` : `log(${column})`;
    }
    case 'poly':
    case 'spline':
      return `${variable.kind}(${column}, ${variable.size})`;
  }
}

export function printTerm(term: WrittenTerm): string {
  return term.map((variable) => printVariable(variable)).join(':');
}

/** The same for `a:b` and `b:a`. */
export function termKey(term: WrittenTerm): string {
  return term
    .map((variable) => printVariable(variable))
    .sort()
    .join(':');
}

function printRandomEffects({ group, intercept, terms, correlated }: RandomEffects): string {
  const effects = [intercept ? '1' : '0', ...terms.map(printTerm)].join(' + ');
  return `(${effects} ${correlated ? '|' : '||'} ${printName(group)})`;
}

export function printFormula({ response, terms, removed, random }: Formula): string {
  const fixed = [terms.map(printTerm).join(' + ') || '1', ...removed.map(printTerm)].join(' - ');
  return `${printVariable(response)} ~ ${fixed}${random ? ` + ${printRandomEffects(random)}` : ''}`;
}
