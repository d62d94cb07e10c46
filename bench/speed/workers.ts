// Ten-fold cross-validation of the lasso at three quantiles, with two workers against one.
import { markdownTable } from '../studies/support/markdown.ts';
import { timeCommand } from './support/command.ts';
import { BOSTON, simulated, writeCsv } from './support/data.ts';

const cases = [
  { name: 'Boston, 506 × 15', data: [BOSTON, 'logCMEDV ~ .'] },
  { name: '10,000 × 20', data: [writeCsv(simulated(10_000, 20)), 'y ~ .'] },
  { name: '2,000 × 40', data: [writeCsv(simulated(2000, 40)), 'y ~ .'] },
];
const rows = [];
for (const { name, data } of cases) {
  const command = ['cv', ...data, '--compare', 'linear:lasso', '--tau', '0.1,0.5,0.9', '--workers'];
  const one = await timeCommand([...command, '1']);
  const two = await timeCommand([...command, '2']);
  // Two cores that share hardware do not give twice the work: two separate runs at once show what they can give.
  const pair = await Promise.all([timeCommand([...command, '1']), timeCommand([...command, '1'])]);
  const ceiling = pair.reduce((sum, { seconds }) => sum + one.seconds / seconds, 0);
  const figures = [one.seconds, two.seconds, one.seconds / two.seconds, ceiling];
  rows.push([name, ...figures.map((figure) => figure.toFixed(2))]);
}
const header = ['Data', 'One worker, seconds', 'Two workers', 'Speed-up', 'Two separate runs at once'];
console.log(markdownTable(header, rows));
