// Ten times as many predictors as rows, run until converged.
import type { FitResult } from '../../src-common/results/fit.ts';
import { markdownTable } from '../studies/support/markdown.ts';
import { timeCommand } from './support/command.ts';
import { simulated, writeCsv } from './support/data.ts';

const file = writeCsv(simulated(200, 2000));
const { result, seconds, megabytes } = await timeCommand<FitResult>(
  ['fit', file, 'y ~ .', '--prior', 'lasso'],
  1,
);
const { coefficients, quantiles } = result;
const row = [
  seconds.toFixed(0),
  megabytes.toFixed(0),
  quantiles[0].sampling?.draws ?? 0,
  Math.max(...coefficients.map(({ rhat }) => rhat ?? Infinity)).toFixed(4),
  Math.min(...coefficients.flatMap(({ essBulk, essTail }) => [essBulk ?? 0, essTail ?? 0])).toFixed(0),
];
console.log(markdownTable(['Seconds', 'MB', 'Draws per chain', 'Largest R-hat', 'Least ESS'], [row]));
