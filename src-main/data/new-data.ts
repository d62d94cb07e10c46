import type { Dataset, ImportOptions, Inspection, Reading } from '../../src-common/dataset.ts';
import { ColumnNames } from '../../src-common/formula/names.ts';
import { warning, type Notice } from '../../src-common/notice.ts';
import { quoted } from '../../src-common/wording.ts';

/** How the data of a fit were read, and those of their columns that a prediction uses. */
export type FittedData = Pick<Dataset, 'options' | 'reading' | 'columns'>;

interface Read {
  inspection: Inspection;
}
type ColumnOptions = NonNullable<ImportOptions['columns']>;

const CONVENTIONS = [
  { key: 'decimal', doubt: 'ambiguous-number', name: 'decimal mark', flag: '--decimal' },
  { key: 'dateOrder', doubt: 'ambiguous-date', name: 'date order', flag: '--date-order' },
] as const;

/** A few rows seldom settle what 1.200 or 02/03/2024 means. The fitted file does, unless it is of another make. */
function borrowedConventions(fresh: Inspection, fitted: Reading): { reading: Reading; notices: Notice[] } {
  const alike = fresh.columns.length === 1 || fresh.reading.delimiter === fitted.delimiter;
  const borrowed = CONVENTIONS.filter(
    ({ key, doubt }) =>
      alike &&
      fitted[key] !== undefined &&
      fitted[key] !== fresh.reading[key] &&
      fresh.notices.some(({ code }) => code === doubt),
  );
  return {
    reading: Object.fromEntries(borrowed.map(({ key }) => [key, fitted[key]])),
    notices: borrowed.map(({ key, doubt, name, flag }) =>
      warning(
        doubt,
        `Nothing in the new data settles the ${name}, so it is taken to be ${quoted(fitted[key] ?? '')}, as in the fitted data. If this is wrong, set it (${flag}).`,
      ),
    ),
  };
}

/** A column keeps its missing codes, and its type where a few rows would be guessed to have another. */
function borrowedColumnOptions(fresh: Inspection, fitted: FittedData): ColumnOptions {
  const fittedNames = new ColumnNames(fitted.columns.map(({ name }) => name));
  const freshNames = new ColumnNames(fresh.columns.map(({ name }) => name));
  const freshTypes = new Map(fresh.columns.map(({ name, type }) => [name, type]));
  const declared = Map.groupBy(fitted.options.columns ?? [], ({ name }) => fittedNames.find(name));
  const hasLabels = fresh.format === 'sav' || fresh.format === 'dta';
  return fitted.columns.flatMap(({ name: fittedName, type }) => {
    const name = freshNames.find(fittedName);
    if (name === undefined) return [];
    const missing = (declared.get(fittedName) ?? []).flatMap((options) => options.missing ?? []);
    // Text where numbers belong is left as text, to be refused by name.
    const retyped = freshTypes.get(name) !== type && (type === 'categorical' || hasLabels);
    return retyped || missing.length > 0 ? [{ name, missing, ...(retyped && { type }) }] : [];
  });
}

/** Reads new data as the fitted data were read. The user's `options` for the new data come first. */
export async function readAsFitted<Result extends Read>(
  read: (options: ImportOptions) => Promise<Result>,
  options: ImportOptions,
  fitted: FittedData,
): Promise<Result> {
  const given = { ...options, missing: [...(fitted.options.missing ?? []), ...(options.missing ?? [])] };
  const first = await read(given);
  const { reading, notices } = borrowedConventions(first.inspection, fitted.reading);
  const columns = borrowedColumnOptions(first.inspection, fitted);
  if (notices.length === 0 && columns.length === 0) return first;
  const second = await read({ ...given, ...reading, columns: [...columns, ...(options.columns ?? [])] });
  return {
    ...second,
    inspection: { ...second.inspection, notices: [...notices, ...second.inspection.notices] },
  };
}
