import { expect, test } from 'vitest';
import { analysisSpecSchema } from '../../src-common/analysis.ts';
import { resolveMethod } from '../../src-common/catalogue/index.ts';
import { usefulWorkers } from '../../src-main/jobs/spread.ts';

const GB = 1e9;
const fit = (model: string, taus: number[]) =>
  analysisSpecSchema.parse({ kind: 'fit', formula: 'y ~ .', method: resolveMethod(model), taus });
const validation = analysisSpecSchema.parse({
  kind: 'validation',
  formula: 'y ~ .',
  methods: [resolveMethod('linear')],
});

test('small data get a worker per chain or fold, and large data only the copies that pay and fit', () => {
  expect(usefulWorkers(fit('linear', [0.1, 0.9]), 1e4, 16 * GB)).toBe(8);
  expect(usefulWorkers(fit('classical', [0.1, 0.9]), 1e4, 16 * GB)).toBe(2);
  expect(usefulWorkers(fit('linear', [0.9]), 1e7, 16 * GB)).toBe(2);
  expect(usefulWorkers(validation, 1e7, 16 * GB)).toBe(10);
  expect(usefulWorkers(validation, 1e7, 4 * GB)).toBe(5);
  expect(usefulWorkers(validation, 1e8, 4 * GB)).toBe(1);
});
