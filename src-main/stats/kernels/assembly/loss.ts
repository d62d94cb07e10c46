import { sumLanes } from './lib/lanes';
import { addTransposed, affine } from './tiles';

/**
 * Writes the residuals and returns their check loss. Unless `sums` is 0, also adds Xᵀ(τ − [r < 0]) to it, the
 * negative gradient, while each tile is still in cache. `scores` is scratch for one tile.
 */
export function checkLoss(
  x: usize,
  tiles: i32,
  columns: i32,
  coefficients: usize,
  response: usize,
  tau: f64,
  residuals: usize,
  scores: usize,
  sums: usize,
): f64 {
  const level = f64x2.splat(tau),
    one = f64x2.splat(1),
    zero = f64x2.splat(0);
  let total = zero;
  for (let tile = 0; tile < tiles; tile++, x += columns << 7, response += 128, residuals += 128) {
    affine(x, 1, columns, coefficients, -1, response, residuals);
    let loss = zero;
    for (let at: usize = 0; at < 128; at += 16) {
      const residual = v128.load(residuals + at);
      const score = f64x2.sub(level, v128.and(f64x2.lt(residual, zero), one));
      v128.store(scores + at, score);
      loss = f64x2.add(loss, f64x2.mul(score, residual));
    }
    total = f64x2.add(total, loss);
    if (sums) addTransposed(x, 1, columns, scores, sums);
  }
  return sumLanes(total);
}
