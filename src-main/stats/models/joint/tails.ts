// Beyond an outer plane the density is mass · g((excess + lead · gap) / s) / s, where g is generalised Pareto or
// half-normal, gap is the row's distance to the next plane, and s = scale + perGap · gap + perMeanGap · mean gap.
import { z } from 'zod';
import type { JointOptions } from '../../../../src-common/catalogue/joint.ts';
import { mean } from '../../summaries/moments.ts';

export const tailSchema = z.object({
  halfNormal: z.boolean(),
  mass: z.number(),
  scale: z.number(),
  perGap: z.number(),
  perMeanGap: z.number(),
  lead: z.number(),
  /** Of the Pareto density. Where the sampler updates it, this is its start. */
  shape: z.number(),
});
export type Tail = z.infer<typeof tailSchema>;
export type Tails = [lower: Tail, upper: Tail];

const MATCHED_SHAPES = { min: 0, max: 0.7 };
export const PARETO_SHAPES = { min: -0.5, max: 1 };
const SHAPE_STEPS_PER_UNIT = 100;
/** Fewer rows than this say nothing about a shape, and the tail is exponential. */
const MIN_EXCEEDANCES = 5;

/** One end of the pilot fit, on the standardised scale. */
export interface TailEvidence {
  /** The probability beyond the outer plane, and between it and the next. */
  beyond: number;
  bin: number;
  /** At each row: how far the response is beyond the outer plane, and how far the next plane is. */
  excesses: Float64Array;
  gaps: Float64Array;
}

/** The maximum-likelihood shape of a Pareto density of scale 1, strictly inside a range that starts below 0. */
function fitShape(excesses: Float64Array, { min, max }: { min: number; max: number }): number {
  if (excesses.length < MIN_EXCEEDANCES) return 0;
  const margin = min < 0 ? 1 : 0;
  let best = { shape: 0, logLikelihood: -excesses.reduce((sum, excess) => sum + excess, 0) };
  for (let step = min * SHAPE_STEPS_PER_UNIT + margin; step <= max * SHAPE_STEPS_PER_UNIT - margin; step++) {
    const shape = step / SHAPE_STEPS_PER_UNIT;
    const logs = excesses.reduce((sum, excess) => sum + Math.log1p(shape * excess), 0);
    const logLikelihood = -(1 + 1 / shape) * logs;
    if (Number.isFinite(logLikelihood) && logLikelihood > best.logLikelihood) best = { shape, logLikelihood };
  }
  return best.shape;
}

export function fitTail(options: JointOptions, evidence: TailEvidence, responseSd: number): Tail {
  const { beyond, bin, excesses, gaps } = evidence;
  const plain = { halfNormal: false, mass: beyond, scale: 0, perGap: 0, perMeanGap: 0, lead: 0, shape: 0 };
  const positive = (value: number): boolean => value > 0;

  if (options.tails === 'normal') {
    return options.tailSd === undefined
      ? { ...plain, halfNormal: true, perGap: (Math.sqrt(2 / Math.PI) * beyond) / bin }
      : { ...plain, halfNormal: true, scale: options.tailSd / responseSd };
  }
  if (options.tails === 'matched') {
    const perGap = beyond / bin;
    const scaled = excesses.map((excess, i) => excess / (perGap * gaps[i])).filter(positive);
    return { ...plain, perGap, shape: fitShape(scaled, MATCHED_SHAPES) };
  }

  // Jang's tail starts halfway between the two outer planes, and matches their density on average.
  const mass = beyond + bin / 2;
  const scale = (mass / bin) * mean(gaps);
  const scaled = excesses.map((excess, i) => (excess + gaps[i] / 2) / scale).filter(positive);
  const pareto = { ...plain, mass, lead: 0.5, shape: fitShape(scaled, PARETO_SHAPES) };
  return options.tails === 'pareto' ? { ...pareto, scale } : { ...pareto, perMeanGap: mass / bin };
}

/** Tails whose scales follow the planes' mean gap have their shapes sampled too. */
export function updatesShapes(tails: Tails): boolean {
  return tails[0].perMeanGap > 0;
}
