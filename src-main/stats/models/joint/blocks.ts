// Which planes move together.

/** A visit to a block costs about as much as a few steps, so it takes at least this many. */
const STEPS_PER_VISIT = 4;

/** Neighbouring planes that move together, each by its share in `profile`, which is zero for all the others. */
export interface Span {
  first: number;
  last: number;
  profile: Float64Array;
  keepsGaps: boolean;
}

/** A span, and the range of directions along which it moves. */
export interface Block extends Span {
  firstDirection: number;
  endDirection: number;
  /** How often a visit goes through its directions. */
  passes: number;
}

function spanOf(count: number, first: number, last: number, share: (plane: number) => number): Span {
  const profile = new Float64Array(count).map((_, k) => (k < first || k > last ? 0 : share(k)));
  return { first, last, profile, keepsGaps: profile.every((value) => value === profile[0]) };
}

export function everyPlane(count: number): Span {
  return spanOf(count, 0, count - 1, () => 1);
}

/** Tents of doubling width, so that a long smooth change need not spread one plane at a time. */
function tents(count: number): Span[] {
  const spans: Span[] = [];
  for (let reach = 1; reach === 1 || 3 * reach < count; reach *= 2) {
    for (let peak = 0; peak < count + reach - 1; peak += reach) {
      const [first, last] = [Math.max(0, peak - reach + 1), Math.min(count - 1, peak + reach - 1)];
      spans.push(spanOf(count, first, last, (k) => 1 - Math.abs(k - peak) / reach));
    }
  }
  return spans;
}

/** Each opens one gap alone, which is how a fused prior lets slopes differ, by moving the planes on its shorter side. */
function wedges(count: number): Span[] {
  return Array.from({ length: count - 1 }, (_, gap) =>
    2 * gap < count - 1 ? spanOf(count, 0, gap, () => 1) : spanOf(count, gap + 1, count - 1, () => 1),
  );
}

/** Spreads the planes about the middle one. */
function fan(planes: Float64Array[]): Span {
  const count = planes.length;
  const range = planes[count - 1][0] - planes[0][0];
  return spanOf(count, 0, count - 1, (k) => (2 * (planes[k][0] - planes[count >> 1][0])) / range);
}

/** Directions are numbered as in `directionsOf`: the whitened ones, and then under a fused prior the single slopes. */
export function blocksOf(pilot: Float64Array[], fuses: boolean): Block[] {
  const count = pilot.length;
  const width = pilot[0].length;
  const along = (firstDirection: number, span: Span): Block => ({
    ...span,
    firstDirection,
    endDirection: firstDirection + width,
    passes: Math.ceil(STEPS_PER_VISIT / width),
  });
  const singles = pilot.map((_, k) => spanOf(count, k, k, () => 1));
  const shift = everyPlane(count);
  const spans = fuses ? [...singles.slice(1, -1), ...wedges(count), shift] : tents(count);
  return [...[...spans, fan(pilot)].map((span) => along(fuses ? width : 0, span)), along(0, shift)];
}
