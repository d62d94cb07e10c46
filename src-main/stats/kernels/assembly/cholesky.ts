import { addProduct, sumLanes } from './lib/lanes';

/** The vector form of `cholesky` in algebra/dense.ts. It works on four rows at a time, so three spare rows must follow. */
export function choleskyInPlace(matrix: usize, size: i32, tolerance: f64): i32 {
  const rowBytes: usize = size << 3;
  const end = matrix + usize(size) * rowBytes;
  let rank = 0;
  for (let column: usize = 0, pivotRow = matrix; pivotRow < end; column += 8, pivotRow += rowBytes) {
    const diagonal = load<f64>(pivotRow + column);
    // With an odd number of columns done, the last pair reaches the diagonal: a zero there adds nothing.
    store<f64>(pivotRow + column, 0);
    let squares = f64x2.splat(0);
    for (let at: usize = 0; at < column; at += 16) {
      squares = addProduct(squares, v128.load(pivotRow + at), v128.load(pivotRow + at));
    }
    const pivot = diagonal - sumLanes(squares);
    const independent = pivot > tolerance * diagonal;
    const root = independent ? Math.sqrt(pivot) : Infinity;
    const inverse = 1 / root;
    if (independent) rank++;

    for (let first = pivotRow + rowBytes; first < end; first += 4 * rowBytes) {
      const second = first + rowBytes,
        third = second + rowBytes,
        fourth = third + rowBytes;
      let a = f64x2.splat(0),
        b = a,
        c = a,
        d = a;
      for (let at: usize = 0; at < column; at += 16) {
        const shared = v128.load(pivotRow + at);
        a = addProduct(a, v128.load(first + at), shared);
        b = addProduct(b, v128.load(second + at), shared);
        c = addProduct(c, v128.load(third + at), shared);
        d = addProduct(d, v128.load(fourth + at), shared);
      }
      store<f64>(first + column, (load<f64>(first + column) - sumLanes(a)) * inverse);
      store<f64>(second + column, (load<f64>(second + column) - sumLanes(b)) * inverse);
      store<f64>(third + column, (load<f64>(third + column) - sumLanes(c)) * inverse);
      store<f64>(fourth + column, (load<f64>(fourth + column) - sumLanes(d)) * inverse);
    }
    store<f64>(pivotRow + column, root);
  }
  return rank;
}
