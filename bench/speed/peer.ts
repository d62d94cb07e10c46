// Effective draws per second against MCMCpack's MCMCquantreg, which fixes σ and has no shrinkage.
import { readFileSync } from 'node:fs';
import type { Problem } from '../../src-common/problem.ts';
import { byChain } from '../../src-main/stats/summaries/draws.ts';
import { markdownTable } from '../studies/support/markdown.ts';
import { boston, scratchFile, simulated, standardised, writeCsv } from './support/data.ts';
import { hasRPackage, timeInR } from './support/r.ts';
import { CHAINS, essPerSecond, leastEss } from './support/rate.ts';

/** The same as Tauscope's on these data. */
const PEER_WARMUP = 150;

function peerRate(problem: Problem, tau: number, draws: number): number {
  const file = scratchFile('draws.bin');
  const seconds = timeInR('mcmcpack.R', [writeCsv(problem), tau, CHAINS, PEER_WARMUP, draws, file]);
  const values = new Float64Array(Uint8Array.from(readFileSync(file)).buffer);
  return leastEss(byChain(values, problem.terms.length + 1)) / seconds;
}

const hasPeer = hasRPackage('MCMCpack');
const cases = [
  { name: 'Boston, 506 × 15', problem: standardised(await boston()), draws: 2500 },
  { name: '10,000 × 20', problem: standardised(simulated(10_000, 20)), draws: 1000 },
];
const rows = [];
for (const { name, problem, draws } of cases) {
  for (const tau of [0.5, 0.95]) {
    const normal = await essPerSecond(problem, 'linear:normal', tau, draws);
    const lasso = await essPerSecond(problem, 'linear:lasso', tau, draws);
    const peer = hasPeer ? peerRate(problem, tau, draws) : undefined;
    const againstPeer = peer ? [peer.toFixed(0), `${(normal / peer).toFixed(0)} ×`] : ['', ''];
    rows.push([name, tau, normal.toFixed(0), ...againstPeer, lasso.toFixed(0), (lasso / normal).toFixed(2)]);
  }
}
console.log(
  markdownTable(['Data', 'τ', 'Tauscope', 'MCMCpack', 'Ratio', 'With lasso', 'Lasso ÷ normal'], rows),
);
