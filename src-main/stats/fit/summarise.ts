import { methodName } from '../../../src-common/catalogue/index.ts';
import { distinctNotices } from '../../../src-common/notice.ts';
import type { Problem } from '../../../src-common/problem.ts';
import type { Inference } from '../../../src-common/results/estimate.ts';
import {
  INTERCEPT,
  type Coefficient,
  type FitResult,
  type QuantileFit,
} from '../../../src-common/results/fit.ts';
import { coefficientCount, drawsPerChain, type Unit } from '../../../src-common/unit.ts';
import { aliasedSets } from '../design/aliasing.ts';
import { scalingOf } from '../design/standard-design.ts';
import { leastSquaresPlane } from '../models/least-squares/plain.ts';
import { checkLoss } from '../summaries/check-loss.ts';
import { diagnose, shortfall } from '../summaries/diagnostics.ts';
import { locateQuantile, pooledDraws } from '../summaries/draws.ts';
import { highestDensityInterval, posteriorEstimate } from '../summaries/intervals.ts';
import { standardDeviation } from '../summaries/moments.ts';
import { checkLossMinimiser } from '../summaries/quantiles.ts';
import { convergenceNotices, problemNotices } from './notices.ts';
import { differencesBetween, predictRows, type StoredFit } from './stored-fit.ts';

type FromDraws = Pick<Coefficient, 'posterior' | 'rhat' | 'essBulk' | 'essTail'>;

function summariseDraws(unit: Unit, index: number, level: number): FromDraws {
  if (unit.chains.length === 0) return { posterior: null, rhat: null, essBulk: null, essTail: null };
  const draws = pooledDraws(unit, index);
  const { lower, upper } = posteriorEstimate(draws, level);
  const shortest = highestDensityInterval(draws, level);
  const posterior = {
    sd: standardDeviation(draws),
    lower,
    upper,
    hpdLower: shortest.lower,
    hpdUpper: shortest.upper,
  };
  return { posterior, ...diagnose(draws, unit.chains.length) };
}

function isSelected({ estimate, lower, upper }: Inference): boolean {
  return lower === null || upper === null ? estimate !== 0 : lower > 0 || upper < 0;
}

function coefficientsAt(
  { fitted, units, settings }: StoredFit,
  quantile: number,
  level: number,
): Coefficient[] {
  const { unit, position } = locateQuantile(units, quantile);
  const { terms } = unit.layout;
  const selected = fitted.selected?.(quantile, level);
  return fitted.coefficients(quantile, level).map((inference, j) => ({
    tau: settings.taus[quantile],
    term: terms[j],
    ...inference,
    ...summariseDraws(unit, position * terms.length + j, level),
    selected: terms[j] !== INTERCEPT && (selected?.[j] ?? isSelected(inference)),
  }));
}

function goodnessOfFit(
  y: Float64Array,
  fit: Float64Array,
  tau: number,
): Pick<QuantileFit, 'checkLoss' | 'below' | 'pseudoR2'> {
  const flat = checkLossMinimiser(y, tau);
  let [loss, flatLoss, below] = [0, 0, 0];
  for (let i = 0; i < y.length; i++) {
    loss += checkLoss(y[i] - fit[i], tau);
    flatLoss += checkLoss(y[i] - flat, tau);
    if (y[i] < fit[i]) below++;
  }
  return { checkLoss: loss / y.length, below: below / y.length, pseudoR2: 1 - loss / flatLoss };
}

function samplingOf(unit: Unit, coefficients: Coefficient[]): QuantileFit['sampling'] {
  if (unit.chains.length === 0) return null;
  const { layout, sampler, warmup, chains } = unit;
  const extras = Array.from({ length: layout.monitoredExtras }, (_, extra) =>
    diagnose(pooledDraws(unit, coefficientCount(layout) + extra), chains.length),
  );
  const converged = [...coefficients, ...extras].every((diagnostics) => shortfall(diagnostics) <= 1);
  return { sampler, chains: chains.length, warmup, draws: drawsPerChain(unit), converged };
}

/** Standardised least-squares slopes, null where the data do not determine them. */
function leastSquaresSlopes(problem: Problem): (number | null)[] {
  if (problem.terms.length + 1 >= problem.rows) return problem.terms.map(() => null);
  const solution = leastSquaresPlane(problem);
  const aliased = new Set(aliasedSets(problem).flat());
  return problem.terms.map((_, j) => (aliased.has(j) ? null : solution[j + 1]));
}

function describePredictors(problem: Problem): FitResult['predictors'] {
  const { response, predictors } = scalingOf(problem);
  return leastSquaresSlopes(problem).map((slope, j) => {
    const toStandardised = predictors[j].sd / response.sd;
    const leastSquares = slope === null ? null : slope / toStandardised;
    return { term: problem.terms[j], sd: predictors[j].sd, toStandardised, leastSquares };
  });
}

export function summariseFit(fit: StoredFit, level: number): FitResult {
  const { problem, settings, units, fitted } = fit;
  const { taus } = settings;
  const coefficients = taus.map((_, quantile) => coefficientsAt(fit, quantile, level));
  const inSample = predictRows(fit, problem, problem.rowNumbers, null);
  const quantiles = taus.map((tau, quantile) => ({
    tau,
    ...goodnessOfFit(problem.y, inSample.estimates[quantile], tau),
    dic: fitted.dic?.(quantile) ?? null,
    sampling: samplingOf(locateQuantile(units, quantile).unit, coefficients[quantile]),
  }));
  return {
    method: methodName(settings.method),
    response: problem.response,
    taus,
    level,
    rows: { used: problem.rows, dropped: problem.droppedRows },
    samplingSeconds: units.reduce((sum, unit) => sum + unit.seconds, 0),
    coefficients: coefficients.flat(),
    differences: taus.length > 1 ? differencesBetween(fit, taus[0], taus[taus.length - 1], level) : [],
    quantiles,
    predictors: describePredictors(problem),
    randomEffects: fitted.varianceComponents?.(level) ?? [],
    details: fitted.details?.(level) ?? {},
    notices: distinctNotices([
      ...problemNotices(problem, settings),
      ...convergenceNotices(quantiles, settings),
      ...units.flatMap((unit) => unit.notices),
      ...(fitted.notices?.() ?? []),
      ...inSample.notices,
    ]),
  };
}
