import { expect } from 'vitest';
import { cholesky } from '../../../src-main/stats/algebra/dense.ts';
import { Random } from '../../../src-main/stats/random/random.ts';
import { diagnose } from '../../../src-main/stats/summaries/diagnostics.ts';
import { covarianceMatrix, mean, standardDeviation } from '../../../src-main/stats/summaries/moments.ts';
import { quantile } from '../../../src-main/stats/summaries/quantiles.ts';

const THINNING = 20;

/** Random-walk Metropolis, with a proposal learnt from earlier runs. Returns each parameter's draws. */
export function plainSample(logDensity: (point: number[]) => number, start: number[], steps: number) {
  const random = Random.fromKeys(steps);
  const size = start.length;
  let factor = new Float64Array(size * size).map((_, at) => (at % (size + 1) === 0 ? 0.05 : 0));
  let [point, current] = [start, logDensity(start)];
  let series: Float64Array[] = [];
  for (const length of [steps / 100, steps / 25, steps / 10, steps]) {
    series = start.map(() => new Float64Array(length / THINNING));
    for (let step = 0; step < length; step++) {
      const spread = (2 * random.uniform()) / Math.sqrt(size);
      const proposal = point.slice();
      for (let k = 0; k < size; k++) {
        const jump = spread * random.normal();
        for (let j = k; j < size; j++) proposal[j] += factor[j * size + k] * jump;
      }
      const value = logDensity(proposal);
      if (Math.log(random.uniform()) < value - current) [point, current] = [proposal, value];
      if (step % THINNING === 0) series.forEach((draws, j) => (draws[step / THINNING] = point[j]));
    }
    factor = covarianceMatrix(series);
    cholesky(factor, size);
  }
  return series;
}

/** Means, widths and both tails agree within four Monte Carlo errors, and there are draws enough for that to bite. */
export function expectSameLaw(name: string, ours: Float64Array, plain: Float64Array) {
  const sizes = [ours, plain].map((draws) => {
    const { essBulk, essTail } = diagnose(draws, 2);
    return Math.min(essBulk ?? 0, essTail ?? 0);
  });
  expect(Math.min(...sizes), `${name}: effective draws`).toBeGreaterThan(200);
  const allowed = 4 * Math.sqrt(1 / sizes[0] + 1 / sizes[1]);
  const sd = standardDeviation(plain);
  expect(Math.abs(mean(ours) - mean(plain)) / sd, `${name}: mean`).toBeLessThan(allowed);
  expect(Math.abs(standardDeviation(ours) / sd - 1), `${name}: SD`).toBeLessThan(allowed);
  for (const level of [0.05, 0.95]) {
    const edge = quantile(plain, level);
    const share = mean(ours.map((value) => +(value < edge)));
    expect(Math.abs(share - level), `${name}: ${level} point`).toBeLessThan(allowed * Math.sqrt(0.05 * 0.95));
  }
}
