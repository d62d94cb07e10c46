import { describe, expect, test } from 'vitest';
import { caseTable } from '../../src-main/data/design/cases.ts';
import { buildDesign } from '../../src-main/data/design/design.ts';
import { buildFoldDesign } from '../../src-main/data/design/fold-design.ts';
import { fitSpec, sequence, tableOf, validationSpec } from '../support/tables.ts';
import { build, columnsOf, DATA } from './design-support.ts';

describe('new rows', () => {
  test('encode as the training rows did, whatever the order and case of the columns', () => {
    const design = build('y ~ spline(x, 3) * h + poly(x, 2) + g');
    const { design: encoded, notices } = design.encode(
      tableOf({ H: DATA.h, extra: DATA.y, ' g': DATA.g, x: DATA.x }),
    );
    expect(encoded.x).toEqual(design.problem.x);
    expect(notices).toEqual([]);
  });

  test('may hold a category as numbers, and a number as text', () => {
    const design = build('y ~ x + site', { site: ['01', '02', '3b'].flatMap((site) => Array(4).fill(site)) });
    expect(columnsOf(design.encode(tableOf({ x: ['2.5', '3'], site: [2, 1] })).design)).toEqual([
      [2.5, 3],
      [1, 0],
      [0, 0],
    ]);
    expect(() => design.encode(tableOf({ x: ['2', 'many'], site: [2, 1] }))).toThrow(
      '"x" must hold numbers, as it did in the fit, but has "many"',
    );
  });

  test('that cannot be predicted are named, and the others kept', () => {
    const encoded = build('y ~ log(x) + g').encode(
      tableOf({ x: [2, null, 0, 2, 3], g: ['b', 'a', 'a', 'z', 'c'] }),
    );
    expect([...encoded.tableRows]).toEqual([0, 4]);
    expect(columnsOf(encoded.design)).toEqual([
      [Math.log(2), Math.log(3)],
      [1, 0],
      [0, 1],
    ]);
    expect(
      encoded.notices.filter((notice) => notice.severity === 'warning').map((notice) => notice.message),
    ).toEqual([
      'There is no prediction for row 2: "x" is missing.',
      'There is no prediction for row 3: log(x) needs a value above zero.',
      'There is no prediction for row 4: the fit never saw "z" in "g", whose levels are "a", "b" and "c".',
    ]);
  });

  test('a typed-in case is refused with its fault', () => {
    const encode = (values: object) =>
      build('y ~ x + g').encode(
        caseTable(Object.entries(values).map(([column, value]) => ({ column, value }))),
      );
    expect(columnsOf(encode({ g: 'c', x: 5 }).design)).toEqual([[5], [0], [1]]);
    expect(encode({ g: 'c', x: 500 }).notices).toMatchObject([{ code: 'extrapolation', columns: ['x'] }]);
    expect(() => encode({ g: 'z', x: 5 })).toThrow('never saw "z"');
    expect(() => encode({ g: 'a', x: '' })).toThrow('"x" is missing');
    expect(() => encode({ x: 5 })).toThrow('needs the column "g"');
  });

  test('a grid runs along one column and holds the others at their typical values', () => {
    const design = build('y ~ x + h + (1 | g)', { h: DATA.h.with(0, 'yes') });
    expect(design.inputs()).toEqual([
      { column: 'x', typical: 9, optional: false },
      { column: 'h', typical: 'yes', levels: ['no', 'yes'], optional: false },
      { column: 'g', typical: 'a', levels: ['a', 'b', 'c'], optional: true },
    ]);
    const along = design.grid('x');
    expect([along.x[0], along.x.at(-1), along.points[11]]).toEqual([1, 26, { x: 26, y: 8 }]);
    expect(columnsOf(design.encode(along.table).design)).toEqual([along.x, along.x.map(() => 1)]);
    expect(columnsOf(design.encode(design.grid('h').table).design)).toEqual([
      [9, 9],
      [0, 1],
    ]);
    expect(() => design.grid('y')).toThrow('"y" is not a predictor');
  });

  test('a grid along dates says so', () => {
    const { rows, columns } = tableOf(DATA);
    const dated = columns.map((column) =>
      column.name === 'x' ? { ...column, format: 'date' as const } : column,
    );
    expect(buildDesign({ rows, columns: dated }, fitSpec('y ~ x')).grid('x').dates).toBe(true);
    expect(build('y ~ x').grid('x').dates).toBe(false);
  });
});

describe('a fold', () => {
  const split = { training: Int32Array.from(sequence(9)), heldOut: Int32Array.of(9, 10, 11) };
  const foldOf = (formula: string, columns = {}, options = {}) =>
    buildFoldDesign(
      tableOf({ ...DATA, ...columns }),
      validationSpec(formula, options),
      Int32Array.from(sequence(12)),
      split,
    );

  test('learns nothing from its held-out rows', () => {
    const formula = 'y ~ spline(x, 3) + poly(x, 2):h';
    expect(foldOf(formula, { x: DATA.x.with(11, 1000) }).problem).toEqual(foldOf(formula).problem);
  });

  test('predicts a level that it never saw at the reference level', () => {
    const { problem, heldOut, notices } = foldOf(
      'y ~ g',
      { g: DATA.g.with(9, 'A') },
      { referenceLevels: [{ column: 'g', level: 'A' }] },
    );
    expect(problem.terms).toEqual(['g[b]', 'g[c]']);
    expect(columnsOf(heldOut)).toEqual([
      [0, 1, 0],
      [0, 0, 1],
    ]);
    expect(notices).toMatchObject([{ code: 'unseen-level', columns: ['g'] }]);
  });
});
