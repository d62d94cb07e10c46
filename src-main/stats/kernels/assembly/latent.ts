// Draws for every row at once. Each call starts a SplitMix64 stream from 64 bits of the chain's own.

const GOLDEN: u64 = (u64(0x9e3779b9) << 32) | u64(0x7f4a7c15);
const FIRST_MIXER: u64 = (u64(0xbf58476d) << 32) | u64(0x1ce4e5b9);
const SECOND_MIXER: u64 = (u64(0x94d049bb) << 32) | u64(0x133111eb);
const TWO_TO_MINUS_32: f64 = 1.0 / 4294967296.0;
const HEIGHTS: usize = 257 * 8;

function mix(counter: u64): u64 {
  const first = (counter ^ (counter >> 30)) * FIRST_MIXER;
  const second = (first ^ (first >> 27)) * SECOND_MIXER;
  return second ^ (second >> 31);
}

function uniform(bits: u64): f64 {
  return (f64(u32(bits >> 32)) + 0.5) * TWO_TO_MINUS_32;
}

/** The ziggurat's rare path, for the size of a normal. It continues on a stream of its own, seeded by `bits`. */
function normalSizeSlowly(tables: usize, bits: u64): f64 {
  let counter = bits;
  while (true) {
    const layer = tables + (usize(bits & 255) << 3);
    const size = uniform(bits) * load<f64>(layer);
    if (size < load<f64>(layer, 8)) return size;
    if (layer === tables) {
      const tailStart = load<f64>(tables, 8);
      while (true) {
        const excess = -Math.log(uniform(mix((counter += GOLDEN)))) / tailStart;
        if (-2 * Math.log(uniform(mix((counter += GOLDEN)))) > excess * excess) return tailStart + excess;
      }
    }
    const floor = load<f64>(layer + HEIGHTS);
    const height = floor + uniform(mix((counter += GOLDEN))) * (load<f64>(layer + HEIGHTS, 8) - floor);
    if (height < Math.exp(-0.5 * size * size)) return size;
    bits = mix((counter += GOLDEN));
  }
}

/** The vector form of `drawLaplacePrecision`. `tables` holds the ziggurat's edges, then its heights. */
export function laplacePrecisions(
  residuals: usize,
  tiles: i32,
  rate: f64,
  seedHigh: u32,
  seedLow: u32,
  tables: usize,
  scratch: usize,
  out: usize,
): void {
  let counter = (u64(seedHigh) << 32) | u64(seedLow);
  const rates = f64x2.splat(rate),
    half = f64x2.splat(0.5);
  for (let tile = 0; tile < tiles; tile++, residuals += 128, out += 128) {
    for (let at: usize = 0; at < 128; at += 8) {
      const bits = mix((counter += GOLDEN));
      const layer = tables + (usize(bits & 255) << 3);
      const size = uniform(bits) * load<f64>(layer);
      store<f64>(out + at, size < load<f64>(layer, 8) ? size : normalSizeSlowly(tables, bits));
      store<f64>(scratch + at, uniform(mix((counter += GOLDEN))));
    }
    for (let at: usize = 0; at < 128; at += 16) {
      const scaled = f64x2.mul(f64x2.abs(v128.load(residuals + at)), rates);
      const size = v128.load(out + at);
      const halfSquare = f64x2.mul(f64x2.mul(size, size), half);
      const sum = f64x2.add(scaled, halfSquare);
      const root = f64x2.add(sum, f64x2.sqrt(f64x2.mul(halfSquare, f64x2.add(sum, scaled))));
      const smaller = f64x2.le(f64x2.mul(v128.load(scratch + at), f64x2.add(root, scaled)), root);
      const numerator = v128.bitselect(f64x2.splat(1), root, smaller);
      const denominator = v128.bitselect(root, f64x2.mul(scaled, scaled), smaller);
      v128.store(out + at, f64x2.mul(f64x2.mul(rates, rates), f64x2.div(numerator, denominator)));
    }
  }
}
