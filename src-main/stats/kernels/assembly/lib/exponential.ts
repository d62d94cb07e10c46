import { addProduct } from './lanes';

function line(x: v128, constant: f64, slope: f64): v128 {
  return addProduct(f64x2.splat(constant), x, f64x2.splat(slope));
}

/** exp(x) for |x| ≤ 0.35, to 10⁻¹⁴: Taylor's series, in Estrin's order so that its products overlap. */
export function expNearZero(x: v128): v128 {
  const square = f64x2.mul(x, x);
  const fourth = f64x2.mul(square, square);
  const low = addProduct(line(x, 1, 1), square, line(x, 1.0 / 2, 1.0 / 6));
  const middle = addProduct(line(x, 1.0 / 24, 1.0 / 120), square, line(x, 1.0 / 720, 1.0 / 5040));
  const high = addProduct(line(x, 1.0 / 40320, 1.0 / 362880), square, line(x, 1.0 / 3628800, 1.0 / 39916800));
  return addProduct(low, fourth, addProduct(middle, fourth, high));
}

/** exp(x) for |x| ≤ 700. */
export function exp(x: v128): v128 {
  // Adding 1.5 × 2⁵² rounds to a whole number, which is left in the lowest bits.
  const rounder = f64x2.splat(6755399441055744);
  const rounded = addProduct(rounder, x, f64x2.splat(Math.LOG2E));
  const rest = addProduct(x, f64x2.sub(rounder, rounded), f64x2.splat(Math.LN2));
  return i64x2.add(expNearZero(rest), i64x2.shl(rounded, 52));
}
