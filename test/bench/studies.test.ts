import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import * as laws from '../../bench/studies/support/error-laws.ts';
import { Random } from '../../src-main/stats/random/random.ts';
import { ROOT } from '../support/files.ts';

const run = (...args: string[]) =>
  promisify(execFile)(process.execPath, ['bench/studies/run.ts', ...args], { cwd: ROOT });

test('a study gives the same figures with one worker or two', async () => {
  const [one, two] = await Promise.all(
    ['1', '2'].map((workers) => run('--replications', '2', '--workers', workers, 'li-heterogeneous')),
  );
  expect(one.stdout).toMatch(/BQR\.L +\| 0\.\d{3} ± 0\.\d{3} \(0\.276\)/);
  expect(two.stdout).toBe(one.stdout);
});

test('an unknown study is refused with the list', async () => {
  await expect(run('nothing')).rejects.toMatchObject({
    code: 2,
    stderr: expect.stringContaining('li-boston'),
  });
});

test.each([
  ['Laplace', laws.laplace(3, 1)],
  ['normal mixture', laws.mixture([0.1, laws.normal(1, -2)], [0.9, laws.normal(5)])],
  ['t', laws.studentT3],
  ['chi-squared', laws.chiSquared3],
  ['exponential', laws.exponential],
])('draws of the %s law fall below its quantiles as often as they should', (_, law) => {
  const random = Random.fromKeys(1);
  const draws = Array.from({ length: 40_000 }, () => law.draw(random));
  for (const tau of [0.05, 0.5, 0.9]) {
    const limit = laws.lawQuantile(law, tau);
    const share = draws.filter((draw) => draw < limit).length / draws.length;
    expect(Math.abs(share - tau)).toBeLessThan(4 * Math.sqrt((tau * (1 - tau)) / draws.length));
  }
});
