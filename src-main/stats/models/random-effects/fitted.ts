import type { Problem, RandomDesign } from '../../../../src-common/problem.ts';
import type { Unit } from '../../../../src-common/unit.ts';
import { withReplacements } from '../../fit/guard.ts';
import { spreadRows } from '../../solvers/classical-fit.ts';
import { coefficientDraws, extraDraws, hiddenDraws, spreadDraws } from '../../summaries/draws.ts';
import { posteriorInference } from '../../summaries/intervals.ts';
import { sortedQuantile } from '../../summaries/quantiles.ts';
import { checkLoss } from '../../summaries/check-loss.ts';
import { mean } from '../../summaries/moments.ts';
import { setupSchema } from '../linear/target.ts';
import type { Fitted } from '../model.ts';
import { caseAt, groupReader, heightAt, type Case } from './cases.ts';
import { marginalQuantile, type Law } from './marginal.ts';
import { boundsAt, estimatesAt, meanDraw, newGroupNotices, type QuantileReader } from './predict.ts';
import { groupDetails, groupNotices, varianceComponents } from './summaries.ts';

const ERROR_LEVELS = [0.002, 0.01, 0.025, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4].flatMap((level) => [
  level,
  1 - level,
]);
const POOLED_RESIDUALS = 20_000;

/** The residuals of every row under each of some draws, one draw after another. */
function residualsUnder(problem: Problem, unit: Unit, draws: Float64Array[]): Float64Array {
  const { rows, random } = problem;
  const y = withReplacements(problem.y, setupSchema.parse(unit.setup).pulled);
  const groups = groupReader(unit.layout, random);
  const residuals = new Float64Array(rows * draws.length);
  for (let i = 0; i < rows; i++) {
    const row = caseAt(problem, i);
    draws.forEach(
      (draw, d) => (residuals[d * rows + i] = y[i] - heightAt(row, draw, 0) - groups.shift(row, draw)),
    );
  }
  return residuals;
}

/** From draws, because the posterior mean overfits each group and would leave the residuals too small. */
function errorLaw(problem: Problem, unit: Unit): Law {
  const draws = spreadDraws(unit, Math.ceil(POOLED_RESIDUALS / problem.rows));
  const residuals = residualsUnder(problem, unit, draws).sort();
  const levels = Float64Array.from(new Set([...ERROR_LEVELS, 0.5, ...unit.layout.taus])).sort();
  return { levels, knots: levels.map((level) => sortedQuantile(residuals, level)) };
}

/**
 * The quantile over all groups. Where groups are small, their effects take up part of the errors, which the residuals
 * and Σ then count twice. So it is moved by the constant that leaves the share τ of the training rows below it.
 */
function marginalReader(problem: Problem, unit: Unit): (row: Case, draw: Float64Array) => number {
  const [tau] = unit.layout.taus;
  const groups = groupReader(unit.layout, problem.random);
  const errors = errorLaw(problem, unit);
  const uncorrected = (row: Case, draw: Float64Array): number =>
    heightAt(row, draw, 0) + marginalQuantile(errors, groups.sd(row, draw), tau);

  const centre = meanDraw(unit);
  const misses = Float64Array.from(
    spreadRows(problem.rows, Math.min(problem.rows, POOLED_RESIDUALS)),
    (i) => problem.y[i] - uncorrected({ ...caseAt(problem, i), group: -1 }, centre),
  );
  const correction = sortedQuantile(misses.sort(), tau);
  return (row, draw) => uncorrected(row, draw) + correction;
}

function quantileReader(problem: Problem, unit: Unit): QuantileReader {
  const groups = groupReader(unit.layout, problem.random);
  let marginal: ReturnType<typeof marginalReader> | undefined;
  return (row, draw, out) => {
    if (row.group >= 0) out[0] = heightAt(row, draw, 0) + groups.shift(row, draw);
    else out[0] = (marginal ??= marginalReader(problem, unit))(row, draw);
  };
}

/** Given the groups' effects, in the data's units. */
function conditionalDic(problem: Problem, unit: Unit): number {
  const [tau] = unit.layout.taus;
  const deviance = (loss: number, scale: number): number =>
    2 * (loss / scale + problem.rows * Math.log(scale / (tau * (1 - tau))));
  const scales = extraDraws(unit, 'sigma');
  const meanDeviance = mean(hiddenDraws(unit, 0).map((loss, draw) => deviance(loss, scales[draw])));
  const residuals = residualsUnder(problem, unit, [meanDraw(unit)]);
  const lossAtMean = residuals.reduce((sum, residual) => sum + checkLoss(residual, tau), 0);
  return 2 * meanDeviance - deviance(lossAtMean, mean(scales));
}

export function interpretMixed(problem: Problem, random: RandomDesign, units: Unit[]): Fitted {
  const sources = units.map((unit) => ({ unit, tau: unit.layout.taus[0] }));
  const readers = units.map((unit) => quantileReader(problem, unit));
  return {
    coefficients: (quantile, level) =>
      coefficientDraws(units[quantile]).map((draws) => posteriorInference(draws, level)),
    predict: (rows, level) => ({
      estimates: units.flatMap((unit, k) => estimatesAt(unit, rows, readers[k])),
      bounds:
        level === null ? undefined : units.flatMap((unit, k) => boundsAt(unit, rows, readers[k], level)),
      interval: 'posterior',
      notices: newGroupNotices(rows),
    }),
    dic: (quantile) => conditionalDic(problem, units[quantile]),
    varianceComponents: (level) => varianceComponents(random, sources, level),
    details: (level) => ({ groups: groupDetails(random, sources, level) }),
    notices: () => groupNotices(random),
  };
}
