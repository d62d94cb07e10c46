import type { Notice } from '../notice.ts';
import type { IntervalKind } from './estimate.ts';

/** The stored draws of one parameter at one quantile, a list per chain. */
export interface Trace {
  tau: number;
  parameter: string;
  chains: number[][];
  /** Long chains keep every `thinning`-th draw. */
  thinning: number;
  /** At lags 0, 1, 2 …, from the unthinned draws, averaged over chains. */
  autocorrelation: number[];
}

/** Null where a row has a missing value, or the model has no interval. */
export interface Prediction {
  row: number;
  tau: number;
  estimate: number | null;
  lower: number | null;
  upper: number | null;
}

export interface Predictions {
  /** By row, then by quantile. */
  predictions: Prediction[];
  interval: IntervalKind;
  level: number;
  notices: Notice[];
}

/** Fitted quantiles along one column, with the others held at their median or commonest level. */
export interface Curves {
  column: string;
  response: string;
  /** Present for a categorical column, whose `x` values are then indices into it. */
  levels?: string[];
  /** True when `x` counts days from 1970-01-01. */
  dates?: boolean;
  /** With random effects, the grouping column. The curves are then those of a new group. */
  group?: string;
  /** How the curves' bounds were made. */
  bounds?: Pick<Predictions, 'interval' | 'level'>;
  /** The data, or an even sample of them. */
  points: { x: number; y: number }[];
  curves: {
    tau: number;
    points: { x: number; estimate: number; lower: number | null; upper: number | null }[];
  }[];
}
