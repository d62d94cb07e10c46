import { mean } from '../../../src-main/stats/summaries/moments.ts';
import { median } from '../../../src-main/stats/summaries/quantiles.ts';
import { medianOf, ratioOf, type Measure } from '../support/measures.ts';
import type { Figures } from './compare.ts';

/** A method's median over the data sets or, with a `baseline` method, the ratio of their medians. */
export function medianFigure(outcomes: Figures[], method: number, baseline?: number): Measure {
  const of = (index: number): number[] => outcomes.map((figures) => figures[index]);
  return baseline === undefined ? medianOf(of(method)) : ratioOf(of(method), of(baseline), median);
}

export function geometricMean(values: number[]): number {
  return Math.exp(mean(values.map(Math.log)));
}

/** The geometric mean of figures from independent cases. */
export function pooled(measures: Measure[]): Measure {
  const value = geometricMean(measures.map((measure) => measure.value));
  const relativeError =
    Math.hypot(...measures.map((measure) => measure.error / measure.value)) / measures.length;
  return { value, error: value * relativeError };
}
