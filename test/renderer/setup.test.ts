import { describe, expect, test } from 'vitest';
import { resolveMethod } from '../../src-common/catalogue/index.ts';
import { emptyDraft, specToDraft } from '../../src-renderer/setup/draft.ts';
import { reviewDraft } from '../../src-renderer/setup/review.ts';
import {
  formulaToRoles,
  rolesToFormula,
  withColumns,
  withoutTerm,
  withVariableReplaced,
} from '../../src-renderer/setup/roles.ts';
import { fitSpec, validationSpec } from '../support/tables.ts';

const NAMES = ['y', 'a', 'b', 'g', 'fold'];
const COLUMNS = NAMES.map((name) => ({
  name,
  type: 'numeric' as const,
  missing: 0,
  mean: 1,
  min: 0,
  max: 2,
}));

const rolesOf = (formula: string) => formulaToRoles(formula, NAMES, []);
const formulaOf = (roles) => rolesToFormula(roles, NAMES, []);
const a = { kind: 'column', column: 'a' } as const;

describe('roles', () => {
  test('a new form or a removal reaches the interactions and random slopes of a predictor', () => {
    const roles = rolesOf('y ~ a * b + (1 + a | g)');
    expect(formulaOf(withVariableReplaced(roles, a, { kind: 'log', column: 'a' }))).toBe(
      'y ~ log(a) + b + log(a):b + (1 + log(a) | g)',
    );
    expect(formulaOf(withoutTerm(roles, [a]))).toBe('y ~ b + (1 | g)');
  });

  test('a column leaves a role that conflicts with its new one', () => {
    const roles = rolesOf('y ~ a * b + g');
    expect(formulaOf(withColumns(roles, 'outcome', ['a']))).toBe('a ~ b + g');
    expect(formulaOf(withColumns(roles, 'group', ['g']))).toBe('y ~ a + b + a:b + (1 | g)');
    expect(formulaOf(withColumns(roles, 'predictor', ['y', 'a', 'fold']))).toBe('y ~ a + b + g + fold + a:b');
  });

  test('many predictors are written with a dot, unless the dot would lose one', () => {
    const names = ['y', ...Array.from({ length: 60 }, (_, index) => `x${index}`)];
    const roles = formulaToRoles('y ~ . - x3 - x7 + log(x7)', names, []);
    expect(rolesToFormula(roles, names, [])).toBe('y ~ . + log(x7) - x3 - x7');
    const withClusterAsPredictor = rolesToFormula(roles, names, ['x0']);
    expect(formulaToRoles(withClusterAsPredictor, names, ['x0'])).toEqual(roles);
  });
});

describe('the form', () => {
  test('offers to compare a fit with random effects only with models that have them', () => {
    const { methods } = specToDraft(fitSpec('y ~ a + (1 | g)'), NAMES, emptyDraft());
    expect(methods.map(({ model }) => model)).toEqual(['linear', 'linear']);
  });

  const question = {
    taus: [0.2, 0.8],
    cluster: 'g',
    excludedRows: [3, 9],
    outlierGuard: false,
    sampling: { seed: 7, draws: 50 },
  };

  test.each([
    fitSpec('log(y) ~ factor(a) + b', {
      ...question,
      method: resolveMethod('composite', 'group-lasso', { components: 4 }),
      referenceLevels: [{ column: 'a', level: '2' }],
      mergedTerms: [['factor(a)', 'b']],
    }),
    validationSpec('y ~ a + b', {
      ...question,
      methods: [resolveMethod('classical'), resolveMethod('joint')],
      foldColumn: 'fold',
    }),
  ])('gives back the $kind that it was filled from', (spec) => {
    expect(reviewDraft(specToDraft(spec, NAMES, emptyDraft()), spec.kind, COLUMNS).spec).toEqual(spec);
  });

  test('forgets groups and reference levels of predictors that were removed', () => {
    const spec = fitSpec('y ~ factor(a) + b', {
      method: resolveMethod('linear', 'group-lasso'),
      referenceLevels: [{ column: 'a', level: '2' }],
      mergedTerms: [['factor(a)', 'b']],
    });
    const draft = { ...specToDraft(spec, NAMES, emptyDraft()), roles: rolesOf('y ~ b') };
    expect(reviewDraft(draft, 'fit', COLUMNS).spec).toMatchObject({ referenceLevels: [], mergedTerms: [] });
  });

  test('files each mistake under its field', () => {
    const draft = {
      ...emptyDraft(),
      roles: rolesOf('y ~ a'),
      quantiles: '',
      excludedRows: '4, x',
      methods: [],
      folds: 1,
    };
    const { spec, mistakes } = reviewDraft(draft, 'validation', COLUMNS);
    expect(spec).toBeNull();
    expect([...mistakes.keys()].sort()).toEqual(['excludedRows', 'folds', 'methods', 'taus']);
  });
});
