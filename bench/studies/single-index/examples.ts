// The simulated examples of Hu, Gramacy and Lian (2013): y = link(xβ) + spread(xβ) · error.
import type { Problem } from '../../../src-common/problem.ts';
import type { Random } from '../../../src-main/stats/random/random.ts';
import { drawColumn, linearPredictor, problemOf } from '../support/data.ts';
import { exponential, normal, type ErrorLaw } from '../support/error-laws.ts';

interface Example {
  index: number[];
  predictor(random: Random): number;
  link(index: number): number;
  spread(index: number): number;
  law: ErrorLaw;
}

const [SINE_START, SINE_END] = [-1, 1].map((side) => Math.sqrt(3) / 2 + (side * 1.645) / Math.sqrt(12));
const ONE_AND_TWO = [1, 2].map((weight) => weight / Math.sqrt(5));

export const EXAMPLES: Record<number, Example> = {
  1: {
    index: [1, 1, 1].map((weight) => weight / Math.sqrt(3)),
    predictor: (random) => random.uniform(),
    link: (index) => Math.sin((Math.PI * (index - SINE_START)) / (SINE_END - SINE_START)),
    spread: () => 0.1,
    law: normal(),
  },
  2: {
    index: ONE_AND_TWO,
    predictor: (random) => 0.25 * random.normal(),
    link: (index) => 10 * Math.sin(0.75 * index),
    spread: (index) => Math.sqrt(Math.sin(index) + 1),
    law: normal(),
  },
  // The paper's exp(1/2) is read as a rate, as its exp(1/σ) is.
  3: {
    index: ONE_AND_TWO,
    predictor: (random) => random.normal(),
    link: (index) => 5 * Math.cos(index) + Math.exp(-index * index),
    spread: () => 2,
    law: exponential,
  },
};

export function drawPredictors({ index, predictor }: Example, rows: number, random: Random): Float64Array[] {
  return index.map(() => drawColumn(rows, () => predictor(random)));
}

export function drawProblem(example: Example, rows: number, random: Random): Problem {
  const { index, link, spread, law } = example;
  const columns = drawPredictors(example, rows, random);
  return problemOf(
    columns,
    linearPredictor(columns, index).map((value) => link(value) + spread(value) * law.draw(random)),
  );
}
