import { edges, heights, LAYERS, TAIL_START } from './ziggurat.ts';

function scramble(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}

/** A seeded stream of random numbers: Blackman and Vigna's xoshiro128**. */
export class Random {
  /** The whole state: a copy of it resumes the stream in any process. */
  readonly state: Int32Array;

  constructor(state: Int32Array) {
    this.state = state;
  }

  /** An independent stream for each list of keys, such as (seed, quantile, fold, chain). */
  static fromKeys(...keys: number[]): Random {
    const words = new Int32Array(Float64Array.from(keys).buffer);
    const state = Int32Array.from([1, 2, 3, 4], (lane) =>
      words.reduce((hash, word) => scramble(hash + scramble(word + lane)), Math.imul(lane, 0x9e3779b9)),
    );
    return new Random(state);
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const state = this.state;
    const scaled = Math.imul(state[1], 5);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = (state[3] << 11) | (state[3] >>> 21);
    return Math.imul((scaled << 7) | (scaled >>> 25), 9);
  }

  /** Strictly between 0 and 1. */
  uniform(): number {
    return ((this.bits() >>> 0) + 0.5) * 2 ** -32;
  }

  /** A whole number from 0 to `count` − 1. */
  below(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  exponential(): number {
    return -Math.log(this.uniform());
  }

  normal(): number {
    for (;;) {
      const layer = this.bits() & (LAYERS - 1);
      const value = (this.bits() + 0.5) * 2 ** -31 * edges[layer];
      if (Math.abs(value) < edges[layer + 1]) return value;
      if (layer === 0) return Math.sign(value) * this.normalTail();
      const height = heights[layer] + this.uniform() * (heights[layer + 1] - heights[layer]);
      if (height < Math.exp(-0.5 * value * value)) return value;
    }
  }

  /** Ga(shape, 1), by Marsaglia and Tsang's squeeze. Divide by a rate. */
  gamma(shape: number): number {
    if (shape < 1) return this.gamma(shape + 1) * this.uniform() ** (1 / shape);
    const mode = shape - 1 / 3;
    const spread = 1 / Math.sqrt(9 * mode);
    for (;;) {
      const z = this.normal();
      const root = 1 + spread * z;
      if (root <= 0) continue;
      const cube = root * root * root;
      const square = z * z;
      const u = this.uniform();
      if (u < 1 - 0.0331 * square * square) return mode * cube;
      if (Math.log(u) < square / 2 + mode * (1 - cube + Math.log(cube))) return mode * cube;
    }
  }

  private normalTail(): number {
    for (;;) {
      const excess = this.exponential() / TAIL_START;
      if (2 * this.exponential() > excess * excess) return TAIL_START + excess;
    }
  }
}
