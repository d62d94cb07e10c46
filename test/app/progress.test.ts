import { expect, test } from 'vitest';
import { paceProgress } from '../../src-main/app/progress.ts';

test('reports each stage at once, thins out the rest, and forecasts from the pace of the stage', () => {
  const reports = [];
  let now = 0;
  const advance = paceProgress(
    (report) => reports.push(Object.values(report)),
    () => now,
  );
  for (const [at, stage, fraction] of [
    [0, 'Preparing', 0],
    [9000, 'Sampling', 0],
    [9010, 'Sampling', 0.01],
    [9200, 'Sampling', 0.05],
    [11_000, 'Sampling', 0.25],
    [11_001, 'Saving', 0],
    [12_001, 'Saving', 1 / 1024],
    [15_001, 'Saving', 1 / 256],
  ] as const) {
    now = at;
    advance(stage, fraction);
  }
  expect(reports).toEqual([
    ['Preparing', 0, null],
    ['Sampling', 0, null],
    ['Sampling', 0.05, null],
    ['Sampling', 0.25, 6],
    ['Saving', 0, null],
    ['Saving', 1 / 1024, null],
    ['Saving', 1 / 256, 1020],
  ]);
});
