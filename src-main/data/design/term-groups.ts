import { UserError } from '../../../src-common/errors.ts';
import { isExplicit, type Term } from '../../../src-common/formula/formula.ts';
import { ColumnNames } from '../../../src-common/formula/names.ts';
import { parseFormula } from '../../../src-common/formula/parse.ts';
import { printTerm, termKey } from '../../../src-common/formula/print.ts';
import { listInWords, quoted } from '../../../src-common/wording.ts';
import type { CodedTerm } from './columns.ts';

function termFinder(terms: Term[]): (text: string) => number[] {
  const indexOf = new Map(terms.map((term, index) => [termKey(term), index]));
  const names = new ColumnNames([...new Set(terms.flat().map((variable) => variable.column))]);
  const find = (term: Term): number | undefined =>
    indexOf.get(termKey(term.map((part) => ({ ...part, column: names.find(part.column) ?? part.column }))));

  return (text) => {
    const bareName = find([{ kind: 'column', column: text }]);
    if (bareName !== undefined) return [bareName];
    return parseFormula(`y ~ ${text}`).terms.map((term) => {
      const index = isExplicit(term) ? find(term) : undefined;
      if (index !== undefined) return index;
      throw new UserError(
        `${quoted(printTerm(term))} is not a term of the formula, so it cannot join a group. The terms are ${listInWords(terms.map(printTerm))}.`,
      );
    });
  };
}

/** Each column's group: its term, or the terms merged with it. Merged lists that share a term become one. */
export function termGroups(terms: CodedTerm[], mergedTerms: string[][]): Int32Array {
  let labels = terms.map((_, index) => index);
  const find = termFinder(terms.map(({ term }) => term));
  for (const texts of mergedTerms) {
    const merged = new Set(texts.flatMap(find).map((index) => labels[index]));
    const [common] = merged;
    labels = labels.map((label) => (merged.has(label) ? common : label));
  }
  const numbers = new Map<number, number>();
  const groups = terms.flatMap(({ columns }, index) =>
    columns.map(() => {
      const number = numbers.get(labels[index]) ?? numbers.size;
      numbers.set(labels[index], number);
      return number;
    }),
  );
  return Int32Array.from(groups);
}
