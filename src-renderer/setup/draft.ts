import type { AnalysisSpec, Question } from '../../src-common/analysis.ts';
import { findModel, resolveMethod, type Method } from '../../src-common/catalogue/index.ts';
import { formulaToRoles, type Roles } from './roles.ts';

/** The set-up forms as the user has filled them in, mistakes and all. A fit and a comparison share one. */
export interface Draft extends Pick<Question, 'referenceLevels' | 'mergedTerms' | 'outlierGuard'> {
  roles: Roles;
  quantiles: string;
  excludedRows: string;
  /** An empty field stands for its default. */
  sampling: Partial<Question['sampling']>;
  method: Method;
  methods: Method[];
  folds?: number;
  repeats?: number;
  foldColumn?: string;
}

export function emptyDraft(): Draft {
  return {
    roles: { terms: [] },
    referenceLevels: [],
    mergedTerms: [],
    outlierGuard: true,
    quantiles: '0.1, 0.5, 0.9',
    excludedRows: '',
    sampling: {},
    method: resolveMethod('linear'),
    methods: [resolveMethod('linear'), resolveMethod('linear', 'lasso'), resolveMethod('classical')],
  };
}

export function reservedColumns(...columns: (string | undefined)[]): string[] {
  return columns.filter((column) => column !== undefined);
}

/** The forms that would give `spec`. What a spec of its kind does not say is taken from `base`. */
export function specToDraft(spec: AnalysisSpec, columnNames: string[], base: Draft): Draft {
  const { formula, cluster, taus, excludedRows, referenceLevels, mergedTerms, outlierGuard, sampling } = spec;
  const reserved = reservedColumns(cluster, spec.kind === 'validation' ? spec.foldColumn : undefined);
  const question = {
    roles: { ...formulaToRoles(formula, columnNames, reserved), cluster },
    quantiles: taus.join(', '),
    excludedRows: excludedRows.join(', '),
    referenceLevels,
    mergedTerms,
    outlierGuard,
    sampling: { ...sampling },
  };
  if (spec.kind === 'fit') {
    // The comparison form shares these roles, and must not open on a mistake that the user did not make.
    const methods = base.methods.filter(
      ({ model }) => !question.roles.random || findModel(model).randomEffects,
    );
    return { ...base, ...question, method: spec.method, methods };
  }
  const { methods, folds, repeats, foldColumn } = spec;
  return { ...base, ...question, methods, folds, repeats, foldColumn };
}
