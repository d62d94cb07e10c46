import { mean } from './moments.ts';

/** Chains that mix well need few lags, and direct sums are then quicker than a transform. */
const DIRECT_LAGS = 96;

/** In place, radix 2. */
function fourierTransform(real: Float64Array, imaginary: Float64Array): void {
  const size = real.length;
  for (let i = 1, j = 0; i < size; i++) {
    let bit = size >> 1;
    for (; j & bit; bit >>= 1) j ^= bit;
    j ^= bit;
    if (i >= j) continue;
    const heldReal = real[i];
    const heldImaginary = imaginary[i];
    real[i] = real[j];
    imaginary[i] = imaginary[j];
    real[j] = heldReal;
    imaginary[j] = heldImaginary;
  }
  for (let half = 1; half < size; half *= 2) {
    for (let k = 0; k < half; k++) {
      const cosine = Math.cos((Math.PI * k) / half);
      const sine = -Math.sin((Math.PI * k) / half);
      for (let i = k; i < size; i += 2 * half) {
        const turnedReal = real[i + half] * cosine - imaginary[i + half] * sine;
        const turnedImaginary = real[i + half] * sine + imaginary[i + half] * cosine;
        real[i + half] = real[i] - turnedReal;
        imaginary[i + half] = imaginary[i] - turnedImaginary;
        real[i] += turnedReal;
        imaginary[i] += turnedImaginary;
      }
    }
  }
}

/** The sum over chains of the lagged products, at every lag. */
function allLaggedSums(centred: Float64Array[]): Float64Array {
  const size = 2 ** Math.ceil(Math.log2(2 * centred[0].length));
  const power = new Float64Array(size);
  // Two chains share a transform: the real part of the result is the sum of their own products.
  for (let chain = 0; chain < centred.length; chain += 2) {
    const real = new Float64Array(size);
    const imaginary = new Float64Array(size);
    real.set(centred[chain]);
    imaginary.set(centred[chain + 1] ?? []);
    fourierTransform(real, imaginary);
    for (let i = 0; i < size; i++) power[i] += (real[i] ** 2 + imaginary[i] ** 2) / size;
  }
  fourierTransform(power, new Float64Array(size));
  return power;
}

/** The autocovariance (divisor n) at any lag, averaged over chains. */
export function autocovariance(chains: Float64Array[]): (lag: number) => number {
  const length = chains[0].length;
  const centred = chains.map((chain) => {
    const centre = mean(chain);
    const copy = chain.slice();
    for (let i = 0; i < length; i++) copy[i] -= centre;
    return copy;
  });
  let transformed: Float64Array | undefined;
  return (lag) => {
    let sum = 0;
    if (lag > DIRECT_LAGS) sum = (transformed ??= allLaggedSums(centred))[lag];
    else for (const chain of centred) for (let i = lag; i < length; i++) sum += chain[i] * chain[i - lag];
    return sum / (length * chains.length);
  };
}
