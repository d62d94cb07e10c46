// A few short chains, run once for each quantile, that decide how far the index may spread and whether to temper.
import { singleIndexModel } from '../../../../src-common/catalogue/single-index.ts';
import type { Problem } from '../../../../src-common/problem.ts';
import { dot } from '../../algebra/dense.ts';
import { Random } from '../../random/random.ts';
import { diagnose } from '../../summaries/diagnostics.ts';
import { median } from '../../summaries/quantiles.ts';
import type { Task } from '../model.ts';
import { principalAxis } from './align.ts';
import { informedDirections, startChain } from './start.ts';
import { Sweep } from './sweep.ts';
import { targetOf } from './target.ts';

const CHAINS = 4;
const WARMUP = 60;
const DRAWS = 120;
/** Effective draws, of the pilot's 480, below which its chains are stuck or slow. */
const ENOUGH_DRAWS = 25;
/** Beyond these, a short ladder bridges nothing, and only multiplies the cost. */
const MAX_TEMPERED = { rows: 5000, terms: 50 };

const SPAN = { least: 4, most: 24, mostDoubled: 100 };
/** The span doubles while the index fills this share of it, and doubling cuts the loss to this share. */
const DOUBLING = { spread: 0.7, loss: 0.85, rowsPerTerm: 10 };

export interface Pilot {
  /** Where to look first. */
  directions: Float64Array[];
  /** The limit on the index's range. */
  span: number;
  tempered: boolean;
}

interface Trial {
  loss: number;
  spread: number;
  effectiveDraws: number;
}

/**
 * Without a limit, a long β lets f chase single rows, which an asymmetric Laplace likelihood rewards, most of all in
 * the tails. The limit grows with the information that each term has to go on.
 */
function defaultSpan({ rows, terms }: Problem, tau: number): number {
  const information = (rows * tau * (1 - tau)) / Math.max(3, terms.length);
  return Math.min(SPAN.most, Math.max(SPAN.least, 3 * Math.sqrt(information)));
}

function runTrial(task: Task, directions: Float64Array[], span: number, random: Random): Trial {
  const target = targetOf(task, span);
  const sweep = new Sweep(target);
  const indices: Float64Array[] = [];
  const losses = new Float64Array(CHAINS * DRAWS);
  const spreads = new Float64Array(CHAINS * DRAWS);
  for (let chain = 0; chain < CHAINS; chain++) {
    const state = startChain(task.problem, target, sweep, directions, random);
    sweep.resume(state);
    for (let iteration = 0; iteration < WARMUP; iteration++)
      sweep.run(state, random, { iteration, length: WARMUP });
    for (let draw = chain * DRAWS; draw < (chain + 1) * DRAWS; draw++) {
      sweep.run(state, random, null);
      const length = Math.sqrt(dot(state.index, state.index));
      indices.push(state.index.map((value) => value / length));
      losses[draw] = state.loss;
      spreads[draw] = target.basis.width / span;
    }
  }
  const axis = principalAxis(indices);
  const signs = indices.map((index) => Math.sign(dot(index, axis)));
  const components = Array.from(axis, (_, j) =>
    Float64Array.from(indices, (index, draw) => signs[draw] * index[j]),
  );
  const effective = [losses, ...components].map((series) => diagnose(series, CHAINS).essBulk ?? Infinity);
  return { loss: median(losses), spread: median(spreads), effectiveDraws: Math.min(...effective) };
}

export function runPilot(task: Task): Pilot {
  const { problem, method, taus } = task;
  const { rows, terms } = problem;
  const { flexibility } = singleIndexModel.options.parse(method.options);
  // The limit is part of the model, so it must not depend on the user's seed.
  const random = Random.fromKeys(0);
  const directions = informedDirections(problem, taus[0], random);
  let span = flexibility ?? defaultSpan(problem, taus[0]);
  let trial = runTrial(task, directions, span, random);

  const mayDouble = flexibility === undefined && rows >= DOUBLING.rowsPerTerm * terms.length;
  while (mayDouble && trial.spread > DOUBLING.spread && 2 * span <= SPAN.mostDoubled) {
    const wider = runTrial(task, directions, 2 * span, random);
    if (wider.loss > DOUBLING.loss * trial.loss) break;
    span *= 2;
    trial = wider;
  }
  const affordable = rows <= MAX_TEMPERED.rows && terms.length <= MAX_TEMPERED.terms;
  return { directions, span, tempered: affordable && trial.effectiveDraws < ENOUGH_DRAWS };
}
