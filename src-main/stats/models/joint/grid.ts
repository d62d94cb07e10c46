/** An equally spaced level gives way to a requested one that is this close. */
const NEAREST = 0.02;

/** Every level that is fitted, in order: those requested, and k / (count + 1). */
export function gridOf(taus: number[], count: number): number[] {
  const spaced = Array.from({ length: count }, (_, k) => (k + 1) / (count + 1));
  const kept = spaced.filter((level) => taus.every((tau) => Math.abs(tau - level) > NEAREST + 1e-12));
  return [...taus, ...kept].sort((a, b) => a - b);
}

export function logit(level: number): number {
  return Math.log(level / (1 - level));
}
