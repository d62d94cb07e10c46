// The differences between slopes and their penalty λ₂ hold each other in place, as the more differences there are,
// the better they fix it. This Metropolis move scales them all by one factor, and λ₂ by its inverse.
import type { FusedPrior } from '../../priors/fused.ts';
import type { Random } from '../../random/random.ts';
import { LEAST_GAP } from './likelihood.ts';
import { planeDifference } from './order.ts';
import type { PlaneState } from './prior.ts';
import type { JointTarget } from './target.ts';

/** Returns whether the move was taken. `stepSize` is the SD of the factor's log. */
export function rescaleDifferences(
  { likelihood, prior, region }: JointTarget,
  fusion: FusedPrior,
  state: PlaneState,
  stepSize: number,
  random: Random,
): boolean {
  const { planes, penalties } = state;
  const step = stepSize * random.normal();
  const factor = Math.exp(step);
  const middle = planes[planes.length >> 1];
  const scaled = planes.map((plane) =>
    plane.map((value, j) => (j === 0 ? value : middle[j] + factor * (value - middle[j]))),
  );
  // Smaller differences cannot make planes cross.
  const crosses = (plane: Float64Array, k: number): boolean =>
    region.lowest(planeDifference(plane, scaled[k])) <= LEAST_GAP;
  if (factor > 1 && scaled.slice(1).some(crosses)) return false;

  const scaledPenalties = Float64Array.of(penalties[0], penalties[1] / factor);
  const logJacobian = step * ((middle.length - 1) * (planes.length - 1) - 1);
  const before = likelihood.total() + fusion.logDensity(planes, penalties) + prior.logSmoothness(planes);
  likelihood.setPlanes(scaled);
  const after = likelihood.total() + fusion.logDensity(scaled, scaledPenalties) + prior.logSmoothness(scaled);
  const accepted = after - before + logJacobian > -random.exponential();
  if (accepted) Object.assign(state, { planes: scaled, penalties: scaledPenalties });
  else likelihood.setPlanes(planes);
  return accepted;
}
