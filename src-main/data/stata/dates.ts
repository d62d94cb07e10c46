import { MILLISECONDS_PER_DAY } from '../../../src-common/format.ts';
import type { NumericColumn } from '../../../src-common/table.ts';
import { dayNumber } from '../cells/dates.ts';

interface DateStorage {
  format: NonNullable<NumericColumn['format']>;
  convert: (stored: number) => number;
}

const FIRST_YEAR = 1960;
const EPOCH = dayNumber(FIRST_YEAR, 1, 1);
/** Stata's years have 52 weeks, the last of them long. */
const PERIODS_PER_YEAR = new Map([
  ['w', 52],
  ['m', 12],
  ['q', 4],
  ['h', 2],
]);

function periodStart(stored: number, perYear: number): number {
  const years = Math.floor(stored / perYear);
  const period = Math.floor(stored) - years * perYear;
  if (perYear === 52) return dayNumber(FIRST_YEAR + years, 1, 1) + 7 * period;
  return dayNumber(FIRST_YEAR + years, 1 + (period * 12) / perYear, 1);
}

/** Stata marks dates by display format alone, and counts them from 1960. A week, month or quarter is its first day. */
export function dateStorage(displayFormat: string): DateStorage | undefined {
  const [, unit = 'd', details] = /^%-?(?:t([cCdwmqh])|d)(.*)$/.exec(displayFormat) ?? [];
  if (details === undefined) return undefined;
  if (unit === 'd') return { format: 'date', convert: (days) => days + EPOCH };
  const perYear = PERIODS_PER_YEAR.get(unit);
  if (perYear) return { format: 'date', convert: (stored) => periodStart(stored, perYear) };
  const showsOnlyTime = /^[HhMmSsAaPp:._]+$/.test(details);
  if (showsOnlyTime) return { format: 'time', convert: (milliseconds) => milliseconds / 1000 };
  return { format: 'datetime', convert: (milliseconds) => milliseconds / MILLISECONDS_PER_DAY + EPOCH };
}
