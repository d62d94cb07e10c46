import type { FinishedFit } from '../api.ts';
import { commonFormat, formatExact, formatPercent, quantileName } from '../format.ts';
import type { Variable } from '../formula/formula.ts';
import { listInWords } from '../wording.ts';
import { excludesZero, intervalName, nearestToMedian, sharesSlopes, type Shown } from './shown.ts';
import { inProse, namesInProse, variableName, type TermPart, type TermReader } from './terms.ts';

/** A change in a predictor that a reader can picture. */
interface Contrast {
  /** Such as "Where age is 10 higher". */
  opening: string;
  /** How far that moves the term. */
  step: number;
}

const LOG_STEP = 0.1;

/** The power of ten nearest the predictor's SD, and no fraction of a whole-number code. */
function roundStep(sd: number, distinct: number[] | undefined): number {
  const step = 10 ** Math.round(Math.log10(sd));

  return distinct?.every(Number.isInteger) ? Math.max(1, step) : step;
}

function contrastOf({ variable, level }: TermPart, sd: number, reader: TermReader): Contrast {
  if (reader.isCategory(variable)) {
    const reference = reader.referenceLevel(variable);
    const baseline = reference === undefined ? 'its reference level' : `“${reference}”`;
    return { opening: `Where ${inProse(variable.column)} is “${level}” rather than ${baseline}`, step: 1 };
  }
  if (variable.kind === 'log') {
    return {
      opening: `Where ${unlogged(variable)} is ${formatPercent(LOG_STEP)} higher`,
      step: Math.log1p(LOG_STEP),
    };
  }
  const column = reader.column(variable.column);
  const { distinct, format } = column?.type === 'numeric' ? column : {};
  if (distinct?.length === 2 && !format) {
    const [low, high] = distinct;
    return {
      opening: `Where ${inProse(variable.column)} is ${formatExact(high)} rather than ${formatExact(low)}`,
      step: high - low,
    };
  }
  const step = roundStep(sd, distinct);
  const unit = format === 'time' ? 'second' : 'day';
  const change = format ? `${unit}${step === 1 ? '' : 's'} later` : 'higher';
  return { opening: `Where ${inProse(variable.column)} is ${formatExact(step)} ${change}`, step };
}

/** What is inside a logarithm: `income`, or `income + 1`. */
function unlogged(variable: Variable): string {
  return inProse(variable.kind === 'log' ? variableName(variable).slice('log('.length, -1) : variable.column);
}

/** A main effect that also interacts holds only where its partners are at zero or at their reference. */
function baselineOfPartners(variable: Variable, reader: TermReader): string {
  const partners = reader
    .termsWith(variable.column)
    .flat()
    .filter(({ column }) => column !== variable.column);
  const conditions = partners.map((partner) => {
    if (!reader.isCategory(partner)) return `${inProse(variableName(partner))} is 0`;
    const reference = reader.referenceLevel(partner);
    return `${inProse(partner.column)} is ${reference === undefined ? 'at its reference level' : `“${reference}”`}`;
  });
  return conditions.length === 0 ? '' : ` (and ${listInWords([...new Set(conditions)], 3)})`;
}

/** A slope as a change in the response: a difference, or a percentage where the response is a logarithm. */
function changeInWords(
  row: Shown,
  step: number,
  logged: boolean,
  level: number,
): { size: string; interval: string } {
  const change = (slope: number): number => (logged ? 100 * Math.expm1(slope * step) : slope * step);
  const estimate = change(row.estimate);
  const bounds = row.lower === null || row.upper === null ? [] : [change(row.lower), change(row.upper)];
  const format = commonFormat([estimate, ...bounds], bounds.length > 0 ? bounds[1] - bounds[0] : null, 2);
  const amount = (value: number): string => `${format(Math.abs(value))}${logged ? '%' : ''}`;
  const directed = (value: number): string => `${amount(value)} ${value < 0 ? 'lower' : 'higher'}`;
  if (bounds.length === 0)
    return { size: estimate === 0 ? 'no different' : directed(estimate), interval: '' };
  const [near, far] = estimate < 0 ? bounds.toReversed() : bounds;
  const range = excludesZero(row) ? `${amount(near)} to ${amount(far)}` : bounds.map(directed).join(' to ');
  return {
    size: directed(estimate),
    interval: ` (${formatPercent(level)} ${intervalName(row.interval)} interval ${range})`,
  };
}

/** The quantile to speak of: the clear one nearest the median. */
function leadingRow(rows: Shown[]): Shown {
  const tau = nearestToMedian(rows.filter((row) => row.clear).map((row) => row.tau));
  return rows.find((row) => row.tau === tau) ?? rows[0];
}

function slopeSentences(fit: FinishedFit, rows: Shown[], part: TermPart, reader: TermReader): string {
  const { level, predictors, differences } = fit.result;
  const { response } = reader.formula;
  const lead = leadingRow(rows);
  const sd = predictors.find(({ term }) => term === lead.term)?.sd ?? 1;
  const { opening, step } = contrastOf(part, sd, reader);
  const words = (row: Shown): ReturnType<typeof changeInWords> =>
    changeInWords(row, step, response.kind === 'log', level);
  const subject = sharesSlopes(fit) ? 'every quantile' : `the ${quantileName(lead.tau)}`;
  const { size, interval } = words(lead);
  const first = `${opening}${baselineOfPartners(part.variable, reader)}, ${subject} of ${unlogged(response)} is ${size}${interval}.`;
  if (sharesSlopes(fit) || rows.length === 1) return first;

  const ends = [rows[0], rows[rows.length - 1]].filter((row) => row !== lead);
  const elsewhere = ends.map((row) => `the ${quantileName(row.tau)} is ${words(row).size}`).join(' and ');
  const difference = differences.find(({ term }) => term === lead.term);
  let verdict = '';
  if (difference && difference.interval !== 'none') {
    verdict = excludesZero(difference)
      ? ': a clear difference between the lowest and highest quantiles'
      : ', but the gap between the lowest and highest quantiles could be chance';
  }
  return `${first} T${elsewhere.slice(1)}${verdict}.`;
}

function whereClear(fit: FinishedFit, rows: Shown[]): string {
  const clear = rows.filter((row) => row.clear);
  if (sharesSlopes(fit) || (clear.length === rows.length && rows.length > 1)) return 'at every quantile';
  if (clear.length > 3) return `at ${clear.length} of the ${rows.length} quantiles`;
  return `at ${listInWords(clear.map((row) => `the ${quantileName(row.tau)}`))}`;
}

/** Whether a column enters through a basis, or through several terms, which cannot be read one at a time. */
export function isCurved(column: string, reader: TermReader): boolean {
  const mainEffects = reader.termsWith(column).filter((term) => term.length === 1);
  return mainEffects.length > 1 || mainEffects.some(([{ kind }]) => kind === 'poly' || kind === 'spline');
}

/** What one coefficient says. `rows` holds it at each quantile, in the data's units; at least one is clear. */
export function effectSentences(fit: FinishedFit, rows: Shown[], reader: TermReader): string {
  const parts = reader.parts(rows[0].term);
  const [term, response] = [rows[0].term, fit.result.response].map(inProse);
  if (parts.length === 0) return `${term} is related to ${response} ${whereClear(fit, rows)}.`;
  const [first, ...others] = parts.map(({ variable }) => variable.column);
  if (others.length > 0) {
    return `How ${inProse(first)} relates to ${response} depends on ${namesInProse(others)}: the interaction ${term} shows ${whereClear(fit, rows)}.`;
  }
  if (isCurved(first, reader)) {
    return `${inProse(first)} is related to ${response} ${whereClear(fit, rows)}. It is fitted as a curve, so read the plot of fitted quantiles rather than its coefficients.`;
  }
  return slopeSentences(fit, rows, parts[0], reader);
}
