import { TiledMatrix } from '../kernels/tiled-matrix.ts';
import { oncePerProblem } from './per-problem.ts';
import { columnOf, scaleOf, standardise, type Scaling } from './scaling.ts';

export const scalingOf = oncePerProblem((problem): Scaling => ({
  response: scaleOf(problem.y),
  predictors: problem.terms.map((_, column) => scaleOf(columnOf(problem, column))),
}));

/** A column of ones, then the standardised predictors. It is shared: set its `response` before each use. */
export const standardDesign = oncePerProblem((problem) => {
  const matrix = new TiledMatrix(problem.rows, problem.terms.length + 1);
  const values = new Float64Array(problem.rows).fill(1);
  matrix.setColumn(0, values);
  scalingOf(problem).predictors.forEach((scale, column) => {
    matrix.setColumn(column + 1, standardise(columnOf(problem, column), scale, values));
  });
  return matrix;
});

/** XᵀX of the standard design. */
export const standardGram = oncePerProblem((problem) => {
  const matrix = standardDesign(problem);
  const gram = new Float64Array(matrix.columns ** 2);
  matrix.weights.fill(1);
  matrix.weightedGram(gram);
  return gram;
});
