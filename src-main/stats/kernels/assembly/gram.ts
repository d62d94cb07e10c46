import { addProduct } from './lib/lanes';

const CHUNK_TILES = 8;

/** Adds the lane sums of two vectors to two neighbouring cells. */
function addPair(cell: usize, left: v128, right: v128): void {
  const sums = f64x2.add(v128.shuffle<f64>(left, right, 0, 2), v128.shuffle<f64>(left, right, 1, 3));
  v128.store(cell, f64x2.add(v128.load(cell), sums));
}

/**
 * Adds the lower triangle of Xᵀ diag(weights) X to `out`, whose side is `columns` rounded up to 4. Blocks at the
 * edge read up to three columns past X and fill cells that the caller ignores. `scratch` holds 8 tiles of 2 columns.
 */
export function weightedGram(
  x: usize,
  tiles: i32,
  columns: i32,
  weights: usize,
  scratch: usize,
  out: usize,
): void {
  const side = (columns + 3) & ~3;
  const tileBytes: usize = columns << 7;
  for (let first = 0; first < tiles; first += CHUNK_TILES) {
    const count = min(CHUNK_TILES, tiles - first);
    const chunk = x + usize(first) * tileBytes;
    const end = scratch + (count << 8);
    for (let i = 0; i < columns; i += 2) {
      // Weight two columns once, interleaved, for use against all the columns up to them.
      for (let tile = 0, to = scratch; tile < count; tile++) {
        const from = chunk + usize(tile) * tileBytes + (i << 7);
        for (let at: usize = 0; at < 128; at += 16, to += 32) {
          const weight = v128.load(weights + ((first + tile) << 7) + at);
          v128.store(to, f64x2.mul(v128.load(from + at), weight));
          v128.store(to, f64x2.mul(v128.load(from + at, 128), weight), 16);
        }
      }
      for (let j = 0; j <= i; j += 4) {
        let a = f64x2.splat(0),
          b = a,
          c = a,
          d = a,
          e = a,
          f = a,
          g = a,
          h = a;
        for (let pair = scratch, from = chunk + (j << 7); pair < end; from += tileBytes - 128) {
          const tileEnd = pair + 256;
          do {
            const upper = v128.load(pair),
              lower = v128.load(pair, 16);
            let column = v128.load(from);
            a = addProduct(a, upper, column);
            e = addProduct(e, lower, column);
            column = v128.load(from, 128);
            b = addProduct(b, upper, column);
            f = addProduct(f, lower, column);
            column = v128.load(from, 256);
            c = addProduct(c, upper, column);
            g = addProduct(g, lower, column);
            column = v128.load(from, 384);
            d = addProduct(d, upper, column);
            h = addProduct(h, lower, column);
            pair += 32;
            from += 16;
          } while (pair < tileEnd);
        }
        const cell = out + ((i * side + j) << 3);
        addPair(cell, a, b);
        addPair(cell + 16, c, d);
        addPair(cell + (side << 3), e, f);
        addPair(cell + (side << 3) + 16, g, h);
      }
    }
  }
}
