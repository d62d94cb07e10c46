import type { AnalysisSpec } from '../../../src-common/analysis.ts';
import { UserError } from '../../../src-common/errors.ts';
import type { Variable } from '../../../src-common/formula/formula.ts';
import { ColumnNames } from '../../../src-common/formula/names.ts';
import { printName, printVariable } from '../../../src-common/formula/print.ts';
import { info, warning, type Notice } from '../../../src-common/notice.ts';
import type { Grouping } from '../../../src-common/problem.ts';
import { counted, listInWords, quoted } from '../../../src-common/wording.ts';
import { levelCounts, matchLevels } from './categories.ts';
import type { Frame } from './frame.ts';
import { applyLog, checkDomain, displayName } from './numbers.ts';
import { polynomialBasis, type Basis } from './polynomial.ts';
import { splineBasis } from './spline.ts';

/** With no more levels than this, a column is taken for an identifier only if no level repeats. */
const FEW_LEVELS = 10;

/** How a variable becomes columns of the design, as learnt from the training rows. `names` has one per column. */
export type Coding = { variable: Variable; names: string[] } & (
  { kind: 'numbers'; basis: Basis } | { kind: 'categories'; levels: string[]; reference: number }
);

/** Keyed by `printVariable`. */
export type Codings = Map<string, Coding>;

interface Learning {
  frame: Frame;
  references: Map<string, string>;
  /** A fold's training rows may lack a level, or repeat none, without the user being at fault. */
  inFold: boolean;
  notices: Notice[];
}

function distinctUpTo(values: Float64Array, limit: number): number {
  const seen = new Set<number>();
  for (let i = 0; i < values.length && seen.size < limit; i++) seen.add(values[i]);
  return seen.size;
}

function learnNumbers(variable: Variable, { frame, notices }: Learning): Coding {
  const name = displayName(variable);
  const values = frame.numbers(variable);
  checkDomain(variable, values, frame.rowNumbers);
  const single: Coding = { kind: 'numbers', variable, names: [name], basis: (x) => [applyLog(variable, x)] };
  if (variable.kind !== 'poly' && variable.kind !== 'spline') return single;

  const size = distinctUpTo(values, variable.size + 1) - 1;
  if (size === 0) return single;
  if (size < variable.size) {
    const message = `${quoted(variable.column)} takes only ${size + 1} different values, so ${name} was cut to ${counted(size, 'column')}.`;
    notices.push(warning('reduced-basis', message, { columns: [variable.column] }));
  }
  const names = Array.from({ length: size }, (_, k) => `${name}[${k + 1}]`);
  const basis = (variable.kind === 'poly' ? polynomialBasis : splineBasis)(values, size);
  return { kind: 'numbers', variable, names, basis };
}

function checkLevels(grouping: Grouping, notices: Notice[]): void {
  const { name, levels, codes } = grouping;
  if (levels.length === codes.length || levels.length > Math.max(FEW_LEVELS, codes.length / 2)) {
    throw new UserError(
      `${quoted(name)} has ${counted(levels.length, 'different value')} in ${counted(codes.length, 'row')}, so it looks like an identifier rather than a category. Leave it out (after a ".", add "- ${printName(name)}"), or use it as the cluster if its rows belong together.`,
    );
  }
  const counts = levelCounts(grouping);
  const lone = levels.filter((_, code) => counts[code] === 1).map(quoted);
  if (lone.length > 0) {
    const message = `In ${quoted(name)}, ${listInWords(lone)} ${lone.length === 1 ? 'occurs' : 'each occur'} in one row only, which is too little to estimate an effect. Merge rare levels, or leave their rows out.`;
    notices.push(warning('rare-level', message, { columns: [name] }));
  }
}

function learnCategories(variable: Variable, { frame, references, inFold, notices }: Learning): Coding {
  const grouping = frame.categories(variable.column);
  const { levels } = grouping;
  if (!inFold) checkLevels(grouping, notices);
  const chosen = references.get(variable.column);
  const [reference] = chosen === undefined ? [0] : matchLevels([chosen], levels);
  if (chosen !== undefined && reference < 0 && !inFold) {
    throw new UserError(
      `No row in use has the level ${quoted(chosen)} of ${quoted(variable.column)}, so it cannot be the reference. Choose from ${listInWords(levels.map(quoted))}.`,
    );
  }
  const names = levels.map((level) => `${displayName(variable)}[${level}]`);
  return { kind: 'categories', variable, names, levels, reference: Math.max(reference, 0) };
}

function isCategorical(variable: Variable, frame: Frame): boolean {
  return (
    variable.kind === 'factor' ||
    (variable.kind === 'column' && frame.column(variable.column).type === 'categorical')
  );
}

export function learnCodings(
  variables: Variable[],
  frame: Frame,
  options: Pick<AnalysisSpec, 'referenceLevels'> & { inFold: boolean },
): { codings: Codings; notices: Notice[] } {
  const names = new ColumnNames(frame.table.columns.map((column) => column.name));
  const references = new Map(
    options.referenceLevels.map(({ column, level }) => [names.require(column), level]),
  );
  const learning: Learning = { frame, references, inFold: options.inFold, notices: [] };
  const codings: Codings = new Map();
  const unused = new Set(references.keys());
  for (const variable of variables) {
    const key = printVariable(variable);
    if (codings.has(key)) continue;
    const categorical = isCategorical(variable, frame);
    if (categorical) unused.delete(variable.column);
    codings.set(key, (categorical ? learnCategories : learnNumbers)(variable, learning));
  }
  if (unused.size > 0) {
    const message = `The reference level chosen for ${listInWords([...unused].map(quoted))} has no effect, as the formula has no such category.`;
    learning.notices.push(info('unused-reference', message, { columns: [...unused] }));
  }
  return { codings, notices: learning.notices };
}
