// Shared by the tests of the composite and single-index models.
import { expect } from 'vitest';
import { resolveMethod, type Method } from '../../src-common/catalogue/index.ts';
import type { Problem } from '../../src-common/problem.ts';
import { fitResultSchema } from '../../src-common/results/fit.ts';
import { buildDesign } from '../../src-main/data/design/design.ts';
import { sampleLocally } from '../../src-main/stats/fit/sample.ts';
import { openFit } from '../../src-main/stats/fit/stored-fit.ts';
import { summariseFit } from '../../src-main/stats/fit/summarise.ts';
import type { Random } from '../../src-main/stats/random/random.ts';
import { mean, standardDeviation } from '../../src-main/stats/summaries/moments.ts';
import { quantile } from '../../src-main/stats/summaries/quantiles.ts';
import { examplePath } from '../support/files.ts';
import { fitSpec, readTable } from '../support/tables.ts';

export interface Request {
  prior?: string;
  options?: Method['options'];
  taus?: number[];
  draws?: number;
  warmup?: number;
}

/** The whole path from problem to result. Parsing the result also proves that every number in it is finite. */
export async function fitModel(model: string, problem: Problem, request: Request = {}) {
  const { prior, options, taus = [0.5], draws, warmup } = request;
  const method = resolveMethod(model, prior, options);
  const settings = { method, taus, sampling: { seed: 1, chains: 4, draws, warmup }, outlierGuard: true };
  const stored = openFit(problem, settings, await sampleLocally(problem, settings));
  const result = fitResultSchema.parse(summariseFit(stored, 0.95));
  return { ...stored, result, codes: result.notices.map(({ code }) => code) };
}

export async function exampleProblem(file: string, formula: string) {
  return buildDesign(await readTable(examplePath(file)), fitSpec(formula)).problem;
}

export function standardised(values: Float64Array) {
  const [centre, sd] = [mean(values), standardDeviation(values)];
  return values.map((value) => (value - centre) / sd);
}

/** Random-walk Metropolis on one coordinate at a time, with steps of many sizes. It shares no code with the samplers. */
export function plainMetropolis(
  logDensity: (point: number[]) => number,
  start: number[],
  steps: number[],
  sweeps: number,
  random: Random,
) {
  const point = [...start];
  const kept: number[][] = [];
  let current = logDensity(point);
  for (let sweep = -2000; sweep < sweeps; sweep++) {
    for (let j = 0; j < point.length; j++) {
      const before = point[j];
      point[j] += steps[j] * random.normal() * 10 ** (1.5 * random.uniform() - 1);
      const proposed = logDensity(point);
      if (Math.log(random.uniform()) < proposed - current) current = proposed;
      else point[j] = before;
    }
    if (sweep >= 0 && sweep % 5 === 0) kept.push([...point]);
  }
  return kept;
}

/** The bands that the reference posteriors of the linear model are held to. */
export function expectSameDistribution(name: string, draws: Float64Array, reference: ArrayLike<number>) {
  const answer = Float64Array.from(reference);
  const sd = standardDeviation(answer);
  expect.soft(Math.abs(mean(draws) - mean(answer)) / sd, `mean of ${name}`).toBeLessThan(0.12);
  expect.soft(Math.abs(standardDeviation(draws) / sd - 1), `SD of ${name}`).toBeLessThan(0.08);
  for (const tail of [0.025, 0.975]) {
    expect
      .soft(Math.abs(quantile(draws, tail) - quantile(answer, tail)) / sd, `${tail} point of ${name}`)
      .toBeLessThan(0.3);
  }
}
