import { normalCdf } from '../../../src-main/stats/algebra/special.ts';
import type { Random } from '../../../src-main/stats/random/random.ts';

export interface ErrorLaw {
  draw(random: Random): number;
  cdf(x: number): number;
}

export function normal(sd = 1, centre = 0): ErrorLaw {
  return { draw: (random) => centre + sd * random.normal(), cdf: (x) => normalCdf((x - centre) / sd) };
}

export function laplace(scale = 1, centre = 0): ErrorLaw {
  return {
    draw: (random) => centre + scale * (random.exponential() - random.exponential()),
    cdf: (x) => 0.5 - 0.5 * Math.sign(x - centre) * Math.expm1(-Math.abs(x - centre) / scale),
  };
}

export function mixture(...parts: [weight: number, law: ErrorLaw][]): ErrorLaw {
  return {
    draw(random) {
      let left = random.uniform();
      return (parts.find(([weight]) => (left -= weight) < 0) ?? parts[0])[1].draw(random);
    },
    cdf: (x) => parts.reduce((sum, [weight, law]) => sum + weight * law.cdf(x), 0),
  };
}

export const studentT3: ErrorLaw = {
  draw: (random) => random.normal() / Math.sqrt(random.gamma(1.5) / 1.5),
  cdf: (x) => 0.5 + (Math.atan(x / Math.sqrt(3)) + (Math.sqrt(3) * x) / (3 + x * x)) / Math.PI,
};

export const chiSquared3: ErrorLaw = {
  draw: (random) => 2 * random.gamma(1.5),
  cdf: (x) =>
    x <= 0 ? 0 : 2 * normalCdf(Math.sqrt(x)) - 1 - Math.sqrt((2 * x) / Math.PI) * Math.exp(-x / 2),
};

export const exponential: ErrorLaw = {
  draw: (random) => random.exponential(),
  cdf: (x) => (x <= 0 ? 0 : -Math.expm1(-x)),
};

/** By bisection. Subtract it from the draws to put that quantile at zero. */
export function lawQuantile(law: ErrorLaw, tau: number): number {
  let [low, high] = [-1e6, 1e6];
  for (let pass = 0; pass < 70; pass++) {
    const middle = (low + high) / 2;
    if (law.cdf(middle) < tau) low = middle;
    else high = middle;
  }
  return high;
}
