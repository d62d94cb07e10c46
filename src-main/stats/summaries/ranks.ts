import { normalQuantile } from '../algebra/special.ts';

/** Every coefficient of a fit has the same number of draws, so one table of scores serves them all. */
let scoreTable = new Float64Array(0);

/** Blom's normal score at an average rank, given as twice the rank counted from 0. */
function normalScore(doubledRank: number, count: number): number {
  if (scoreTable.length !== 2 * count) scoreTable = new Float64Array(2 * count).fill(NaN);
  if (Number.isNaN(scoreTable[doubledRank])) {
    scoreTable[doubledRank] = normalQuantile((doubledRank / 2 + 5 / 8) / (count + 1 / 4));
  }
  return scoreTable[doubledRank];
}

/** The indices that sort `values`: a bucket sort, repeated on any bucket that is crowded. */
export function sortingOrder(values: Float64Array): Int32Array {
  const order = new Int32Array(values.length);
  for (let i = 0; i < order.length; i++) order[i] = i;
  sortByBuckets(values, order, 0);
  for (let i = 1; i < order.length; i++) {
    const index = order[i];
    let j = i;
    for (; j > 0 && values[order[j - 1]] > values[index]; j--) order[j] = order[j - 1];
    order[j] = index;
  }
  return order;
}

function sortByBuckets(values: Float64Array, order: Int32Array, depth: number): void {
  const count = order.length;
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < count; i++) {
    const value = values[order[i]];
    if (value < low) low = value;
    if (value > high) high = value;
  }
  if (low === high) return;
  const density = (count - 1) / (high - low);
  if (depth > 4 || !(density > 0 && density < Infinity)) {
    order.sort((a, b) => values[a] - values[b]);
    return;
  }
  const unsorted = order.slice();
  const next = new Int32Array(count + 1);
  for (let i = 0; i < count; i++) next[(((values[unsorted[i]] - low) * density) | 0) + 1]++;
  for (let bucket = 1; bucket < count; bucket++) next[bucket] += next[bucket - 1];
  for (let i = 0; i < count; i++) order[next[((values[unsorted[i]] - low) * density) | 0]++] = unsorted[i];
  for (let bucket = 0, start = 0; bucket < count; start = next[bucket++]) {
    if (next[bucket] - start > 48) sortByBuckets(values, order.subarray(start, next[bucket]), depth + 1);
  }
}

/** Replaces each value by the normal score of its rank; ties share their average rank. */
export function rankNormalise(values: Float64Array): Float64Array {
  const order = sortingOrder(values);
  const scores = new Float64Array(values.length);
  for (let first = 0, last = 0; first < order.length; first = ++last) {
    while (last + 1 < order.length && values[order[last + 1]] === values[order[first]]) last++;
    const score = normalScore(first + last, order.length);
    for (let i = first; i <= last; i++) scores[order[i]] = score;
  }
  return scores;
}
