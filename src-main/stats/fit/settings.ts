import type { FitSpec } from '../../../src-common/analysis.ts';

/** The part of a spec that the statistics need, once the data layer has made a problem of the rest. */
export interface FitSettings extends Pick<FitSpec, 'method' | 'taus' | 'sampling' | 'outlierGuard'> {
  /** Numbers the training sets of a cross-validation from 1, across repeats. Absent for a fit to all rows. */
  fold?: number;
}
