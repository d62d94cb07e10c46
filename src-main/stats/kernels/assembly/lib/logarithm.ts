// Logarithms of two lanes at once, good to about 13 digits.
import { exp } from './exponential';
import { addProduct } from './lanes';

const BITS_OF_ROOT_HALF = reinterpret<i64>(Math.SQRT1_2);
/** Adding 1.5 × 2⁵² leaves a number's nearest integer in its lowest bits. */
const ROUNDER: f64 = 6755399441055744;

function horner(sum: v128, x: v128, coefficient: f64): v128 {
  return addProduct(f64x2.splat(coefficient), sum, x);
}

/** The e for which value / 2ᵉ lies between √½ and √2, as whole numbers. */
export function binaryExponent(value: v128): v128 {
  return i64x2.shr_s(i64x2.sub(value, i64x2.splat(BITS_OF_ROOT_HALF)), 52);
}

export function withoutExponent(value: v128, exponent: v128): v128 {
  return i64x2.sub(value, i64x2.shl(exponent, 52));
}

/** log((1 + fraction) 2ᵉ), by the series of artanh. */
function logOfParts(fraction: v128, exponent: v128): v128 {
  const ratio = f64x2.div(fraction, f64x2.add(fraction, f64x2.splat(2)));
  const square = f64x2.mul(ratio, ratio);
  const fourth = f64x2.mul(square, square);
  const even = horner(horner(horner(f64x2.splat(2.0 / 13), fourth, 2.0 / 9), fourth, 2.0 / 5), fourth, 2);
  const odd = horner(
    horner(horner(f64x2.splat(2.0 / 15), fourth, 2.0 / 11), fourth, 2.0 / 7),
    fourth,
    2.0 / 3,
  );
  const rounder = f64x2.splat(ROUNDER);
  const power = f64x2.sub(i64x2.add(exponent, rounder), rounder);
  return addProduct(f64x2.mul(power, f64x2.splat(Math.LN2)), ratio, addProduct(even, odd, square));
}

/** For positive values. */
export function log(value: v128): v128 {
  const exponent = binaryExponent(value);
  return logOfParts(f64x2.sub(withoutExponent(value, exponent), f64x2.splat(1)), exponent);
}

/** For x > −1. */
export function log1p(x: v128): v128 {
  const value = f64x2.add(x, f64x2.splat(1));
  const exponent = binaryExponent(value);
  const fraction = f64x2.sub(withoutExponent(value, exponent), f64x2.splat(1));
  return logOfParts(v128.bitselect(x, fraction, i64x2.eq(exponent, i64x2.splat(0))), exponent);
}

/** 1 − exp(−x), for x ≥ 0. Near 0, where that difference would lose its digits, a series takes over. */
export function expDeficit(x: v128): v128 {
  const series = f64x2.mul(x, horner(horner(f64x2.splat(1.0 / 6), x, -0.5), x, 1));
  const direct = f64x2.sub(f64x2.splat(1), exp(f64x2.neg(f64x2.pmin(x, f64x2.splat(700)))));
  return v128.bitselect(series, direct, f64x2.lt(x, f64x2.splat(1e-3)));
}
