import type { Random } from './random.ts';

/**
 * exp(−rate · distance) is a mixture of exp(−w · distance² / 2) over precisions w. Given the distance, w is inverse
 * Gaussian with mean rate / distance and shape rate². This form of Michael, Schucany and Haas's draw holds at 0.
 */
export function drawLaplacePrecision(random: Random, distance: number, rate: number): number {
  const scaled = rate * distance;
  const half = random.normal() ** 2 / 2;
  const root = scaled + half + Math.sqrt(half * (half + 2 * scaled));
  return rate * rate * (random.uniform() * (root + scaled) <= root ? 1 / root : root / (scaled * scaled));
}

/** Draws from the density ∝ x^(shape − 1) exp(−linear · x − quadratic · x²), by rejection from a gamma. */
export function drawLaplaceRate(random: Random, shape: number, linear: number, quadratic: number): number {
  const tangent = (2 * shape) / (linear + Math.sqrt(linear * linear + 8 * quadratic * shape));
  for (;;) {
    const proposal = (random.gamma(shape) * tangent) / shape;
    if (random.exponential() > quadratic * (proposal - tangent) ** 2) return proposal;
  }
}
