import { describe, expect, test } from 'vitest';
import { buildDesign } from '../../src-main/data/design/design.ts';
import { usedColumns } from '../../src-main/data/design/roles.ts';
import { fitSpec, sequence, tableOf, validationSpec } from '../support/tables.ts';
import { build, columnsOf, DATA } from './design-support.ts';

const problemOf = (...args: Parameters<typeof build>) => build(...args).problem;
const closeTo = (columns: number[][]) =>
  columns.map((column) => column.map((value) => expect.closeTo(value, 9)));

describe('columns', () => {
  // The same columns as R's model.matrix.
  test.each([
    ['y ~ 1', []],
    ['y ~ .', ['x', 'g[b]', 'g[c]', 'h[yes]']],
    ['y ~ g * h', ['g[b]', 'g[c]', 'h[yes]', 'g[b]:h[yes]', 'g[c]:h[yes]']],
    ['y ~ x:g', ['x:g[a]', 'x:g[b]', 'x:g[c]']],
    ['y ~ x + x:g', ['x', 'x:g[b]', 'x:g[c]']],
    ['y ~ g + x:g', ['g[b]', 'g[c]', 'x:g[a]', 'x:g[b]', 'x:g[c]']],
    ['y ~ g + g:h', ['g[b]', 'g[c]', 'g[a]:h[yes]', 'g[b]:h[yes]', 'g[c]:h[yes]']],
    ['y ~ x:g + x:h', ['x:g[a]', 'x:g[b]', 'x:g[c]', 'x:h[yes]']],
    [
      'y ~ log(x) + poly(x, 2):h',
      ['log(x)', ...['no', 'yes'].flatMap((h) => [1, 2].map((k) => `poly(x, 2)[${k}]:h[${h}]`))],
    ],
  ])('of %s', (formula, terms) => expect(problemOf(formula).terms).toEqual(terms));

  test('of categories alone leave the reference cell to the intercept', () => {
    expect(problemOf('y ~ g:h').terms).toEqual([
      'g[b]:h[no]',
      'g[c]:h[no]',
      'g[a]:h[yes]',
      'g[b]:h[yes]',
      'g[c]:h[yes]',
    ]);
  });

  test('hold the products of their parts', () => {
    const problem = problemOf('log(y + 1) ~ log(x) * h');
    const yes = DATA.h.map((level) => Number(level === 'yes'));
    expect(problem.response).toBe('log(y + 1)');
    expect([...problem.y]).toEqual(DATA.y.map((y) => Math.log(y + 1)));
    expect(columnsOf(problem)).toEqual([
      DATA.x.map(Math.log),
      yes,
      DATA.x.map((x, i) => Math.log(x) * yes[i]),
    ]);
  });

  test('of a factor follow the order of the numbers, and the reference can be chosen', () => {
    const dose = [10, 2, 100, 10, 2, 100, 10, 2, 100, 10, 2, 100];
    expect(problemOf('y ~ factor(dose)', { dose }).terms).toEqual(['factor(dose)[10]', 'factor(dose)[100]']);
    const referenceLevels = [
      { column: 'dose', level: '10.0' },
      { column: 'G', level: 'c' },
    ];
    expect(problemOf('y ~ factor(dose) + g', { dose }, { referenceLevels }).terms).toEqual([
      'factor(dose)[2]',
      'factor(dose)[100]',
      'g[a]',
      'g[b]',
    ]);
    expect(() => build('y ~ g', {}, { referenceLevels: [{ column: 'g', level: 'z' }] })).toThrow(
      'Choose from "a"',
    );
  });

  test('keep awkward names as text, and distinct', () => {
    const columns = { ['__proto__']: DATA.y.toReversed(), 'h[yes]': DATA.x, '(Intercept)': DATA.x };
    expect(problemOf('y ~ . - x - g', columns).terms).toEqual([
      'h[yes]',
      '__proto__',
      'h[yes] (2)',
      '(Intercept) (2)',
    ]);
  });

  test('are grouped by term, or as merged', () => {
    const groups = (mergedTerms: string[][]) => [
      ...problemOf('y ~ x + g * h', {}, { mergedTerms }).termGroups,
    ];
    expect(groups([])).toEqual([0, 1, 1, 2, 3, 3]);
    expect(groups([['h:g', 'X']])).toEqual([0, 1, 1, 2, 0, 0]);
    expect(
      groups([
        ['g', 'h'],
        ['h', 'g:h'],
      ]),
    ).toEqual([0, 1, 1, 1, 1, 1]);
    expect(() => groups([['x', 'log(x)']])).toThrow('"log(x)" is not a term');
  });
});

describe('bases', () => {
  const at = (formula: string) =>
    columnsOf(build(formula).encode(tableOf({ x: [-3, 1, 5.5, 26, 40] })).design);

  test('poly matches R inside and beyond the data', () => {
    expect(at('y ~ poly(x, 3)')).toEqual(
      closeTo([
        [-0.53053480703, -0.37333930865, -0.19649437297, 0.60913255622, 1.1593168005],
        [0.98316985305, 0.40996145345, -0.035174008227, 0.6130270267, 3.5777057706],
        [-2.0272820468, -0.41986828077, 0.27462539284, 0.3713006865, 12.5744676992],
      ]),
    );
  });

  test('spline matches R’s ns inside and beyond the data', () => {
    expect(at('y ~ spline(x, 4)')).toEqual(
      closeTo([
        [0, 0, 0.24179122129, 0, 0],
        [0.33340602776, 0, -0.205710887924, -0.158922423542, -1.6998969668],
        [-0.820967530722, 0, 0.510040849857, 0.391325107431, 0.572864574171],
        [0.487561502961, 0, -0.302906356247, 0.767597316111, 2.12703239263],
      ]),
    );
  });

  test('shrink to the number of distinct values, and survive ties', () => {
    const problem = problemOf('y ~ poly(few, 4) + spline(zeros, 3)', {
      few: [1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3],
      zeros: [0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 5, 9],
    });
    expect(problem.terms).toHaveLength(5);
    expect(problem.x.every(Number.isFinite)).toBe(true);
    expect(problem.notices).toMatchObject([{ code: 'reduced-basis', columns: ['few'] }]);
  });
});

describe('rows', () => {
  test('with a missing value in a used column are dropped, and counted with those left out', () => {
    const columns = { x: DATA.x.with(1, NaN), g: DATA.g.with(4, null), unused: DATA.x.with(0, NaN) };
    const table = {
      ...tableOf({ ...DATA, ...columns }),
      rowNumbers: Int32Array.from(sequence(12), (i) => 2 * i + 1),
    };
    const { problem, tableRows } = buildDesign(table, fitSpec('y ~ x + g', { excludedRows: [23] }));
    expect([...tableRows]).toEqual([0, 2, 3, 5, 6, 7, 8, 9, 10]);
    expect([...problem.rowNumbers]).toEqual([1, 5, 7, 11, 13, 15, 17, 19, 21]);
    expect(problem.droppedRows).toBe(3);
    expect(problem.notices).toMatchObject([
      { code: 'excluded-rows', rows: [23] },
      { code: 'missing-values', columns: ['x', 'g'] },
    ]);
  });

  test('that are dropped take their levels with them', () => {
    expect(problemOf('y ~ g', {}, { excludedRows: [1, 4, 7, 10] }).terms).toEqual(['g[c]']);
  });
});

describe('clusters, folds and groups', () => {
  const fold = sequence(12).map((i) => i % 2);

  test('are never part of a dot', () => {
    const spec = validationSpec('y ~ . + (1 + x || h)', { cluster: 'G', foldColumn: 'fold' });
    const { problem, foldColumn } = buildDesign(tableOf({ ...DATA, fold }), spec);
    expect(problem.terms).toEqual(['x']);
    expect(problem.cluster?.levels).toEqual(['a', 'b', 'c']);
    expect([...(foldColumn?.codes ?? [])]).toEqual(fold);
    expect(problem.random).toMatchObject({
      terms: ['(Intercept)', 'x'],
      correlated: false,
      grouping: { name: 'h' },
    });
    expect([...(problem.random?.z ?? [])]).toEqual([...Array(12).fill(1), ...DATA.x]);
  });

  test('a new or absent group is −1', () => {
    const design = build('y ~ x + (1 | g)');
    const codes = (columns: object) => [
      ...(design.encode(tableOf({ x: [2, 2, 2], ...columns })).design.random?.grouping.codes ?? []),
    ];
    expect(codes({ g: ['c', 'new', null] })).toEqual([2, -1, -1]);
    expect(codes({})).toEqual([-1, -1, -1]);
  });

  test('the used columns alone give the same design', () => {
    const spec = fitSpec('y ~ . - h - fold', { cluster: 'g' });
    expect(usedColumns(['y', 'x', 'g', 'h', 'fold'], spec)).toEqual(['y', 'x', 'g', 'h', 'fold']);
    expect(usedColumns(['x', 'g', 'h', 'y'], fitSpec('Y ~ log(X)', { cluster: 'h' }))).toEqual([
      'x',
      'h',
      'y',
    ]);
  });
});

describe('awkward data', () => {
  test('a constant column is dropped with a notice, and not asked for again', () => {
    const design = build('y ~ same + x + word', {
      same: Array(12)
        .fill(0.3)
        .with(2, 0.1 + 0.2),
      word: Array(12).fill('k'),
    });
    expect(columnsOf(design.problem)).toEqual([DATA.x]);
    expect(design.problem.notices).toMatchObject([{ code: 'constant-column', columns: ['same', 'word'] }]);
    expect(design.inputs().map((input) => input.column)).toEqual(['x']);
  });

  test.each([
    ['g ~ x', {}, 'The response "g" holds text such as "a"'],
    ['y ~ x', { y: Array(12).fill(7) }, '"y" is 7 in every row'],
    ['y ~ x + log(y)', {}, '"y" is the response'],
    ['y ~ .', { id: [...'abcdefghijkl'] }, '"id" has 12 different values in 12 rows'],
    ['y ~ factor(x)', {}, 'looks like an identifier'],
    ['y ~ log(x)', { x: DATA.x.with(2, 0) }, /log\(x\) cannot be computed in row 3.*Use log\(x \+ 1\)/],
    ['log(y) ~ x', { y: DATA.y.with(0, -2) }, 'Use log(y + 3)'],
    ['y ~ poly(g, 2)', {}, 'poly(g, 2) needs numbers'],
    ['y ~ .', { blank: Array(12).fill(null) }, 'Every value of "blank" is missing'],
    ['y ~ x', { x: [1, 2, ...Array(10).fill(null)] }, /at least 3 complete rows, and has 2.*"x" \(10 rows\)/],
    ['y ~ x', { x: DATA.x.with(0, 1e308) }, '"x" are too large'],
    ['y ~ x + (1 | g)', { g: Array(12).fill('a') }, 'at least two groups'],
  ])('%s is refused (%#)', (formula, columns, message) =>
    expect(() => build(formula, columns)).toThrow(message),
  );

  test('a design too large for memory is refused before it is made', () => {
    const rows = sequence(3000);
    const table = tableOf({ y: rows, a: rows.map((i) => i % 1000), b: rows.map((i) => i % 999) });
    expect(() => buildDesign(table, fitSpec('y ~ factor(a) * factor(b)'))).toThrow(
      /too large for memory.*factor\(a\):factor\(b\) \(997,002 columns\)/,
    );
  });
});
