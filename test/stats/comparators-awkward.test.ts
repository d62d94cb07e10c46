import fc from 'fast-check';
import { expect, test } from 'vitest';
import { resolveMethod } from '../../src-common/catalogue/index.ts';
import { UserError } from '../../src-common/errors.ts';
import { sequence, tableOf } from '../support/tables.ts';
import { fitTable, noise } from './support.ts';

const METHODS = [
  resolveMethod('classical'),
  resolveMethod('classical', 'lasso'),
  resolveMethod('least-squares'),
  resolveMethod('least-squares', 'elastic-net'),
];

const SHAPES = [
  (z: number) => z,
  Math.round,
  (z: number) => Math.max(0, z - 1),
  (z: number) => 1e9 + z,
  (z: number) => 1e-9 * z,
];

test('small, tied and oddly scaled data give finite results or a plain refusal', async () => {
  const setting = fc.record({
    method: fc.constantFrom(...METHODS),
    rows: fc.integer({ min: 3, max: 40 }),
    shapes: fc.array(fc.nat(SHAPES.length - 1), { minLength: 3, maxLength: 3 }),
    formula: fc.constantFrom('y ~ 1', 'y ~ a', 'y ~ a * b + g', 'y ~ a + exact', 'exact ~ a'),
    taus: fc.constantFrom([0.5], [0.01, 0.99]),
    cluster: fc.constantFrom(undefined, 'g'),
  });
  let fits = 0;
  await fc.assert(
    fc.asyncProperty(setting, async ({ rows, shapes, formula, ...options }) => {
      const [y, a, b] = shapes.map((shape, k) => noise(rows, 3 * rows + k).map(SHAPES[shape]));
      const g = sequence(rows).map((row) => (row === 0 ? 'rare' : 'ab'[row % 2]));
      try {
        // The result's schema admits only finite numbers.
        await fitTable(tableOf({ y, a, b, g, exact: a.map((value) => 2 * value) }), formula, options);
        fits++;
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
      }
    }),
    { seed: 1, numRuns: 200 },
  );
  expect(fits).toBeGreaterThan(120);
});

test.each(METHODS)('a change of units changes $model ($prior) only as it must', async (method) => {
  const [x, z, error] = [noise(60, 1), noise(60, 2), noise(60, 3)];
  const y = x.map((value, i) => value + error[i]);
  const slope = async (table: Parameters<typeof tableOf>[0]) =>
    (await fitTable(tableOf(table), 'y ~ .', { method, taus: [0.3] })).result.coefficients[1];
  const plain = await slope({ y, x, z });
  const scaled = await slope({
    y: y.map((value) => 1000 * value + 7),
    x: x.map((value) => value / 10 - 3),
    z,
  });
  expect(scaled.estimate / 10_000).toBeCloseTo(plain.estimate, 6);
  expect(Number(scaled.se) / 10_000).toBeCloseTo(Number(plain.se), 6);
});
