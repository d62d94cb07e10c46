// Ten-fold cross-validation of the lasso at three quantiles, with two workers against one.
import { markdownTable } from '../studies/support/markdown.ts';
import { timeCommand } from './support/command.ts';
import { BOSTON, simulated, writeCsv } from './support/data.ts';

const cases = [
  { name: 'Boston, 506 × 15', data: [BOSTON, 'logCMEDV ~ .'] },
  { name: '10,000 × 20', data: [writeCsv(simulated(10_000, 20)), 'y ~ .'] },
  { name: '2,000 × 60', data: [writeCsv(simulated(2000, 60)), 'y ~ .'] },
];
const rows = [];
for (const { name, data } of cases) {
  const command = ['cv', ...data, '--compare', 'linear:lasso', '--tau', '0.1,0.5,0.9', '--workers'];
  const one = await timeCommand([...command, '1']);
  const two = await timeCommand([...command, '2']);
  rows.push([name, one.seconds.toFixed(2), two.seconds.toFixed(2), (one.seconds / two.seconds).toFixed(2)]);
}
console.log(markdownTable(['Data', 'One worker, seconds', 'Two workers', 'Speed-up'], rows));
