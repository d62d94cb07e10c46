const GOLDEN_FRACTION = (Math.sqrt(5) - 1) / 2;

/** Interpolates as R's default (type 7) does. */
export function sortedQuantile(sorted: Float64Array, probability: number): number {
  const position = probability * (sorted.length - 1);
  const below = Math.floor(position);
  return interpolate(sorted[below], sorted[Math.ceil(position)], position - below);
}

function interpolate(low: number, high: number, share: number): number {
  return low === high ? low : (1 - share) * low + share * high;
}

/** Hoare's selection: reorders `values` so that the one of this rank is in place, with none larger before it. */
function select(values: Float64Array, rank: number): number {
  let left = 0;
  let right = values.length - 1;
  // Scattered pivots: a fixed place is quadratic on V-shaped values, such as a sorted column's distances from its median.
  for (let scatter = 0.5; left < right; scatter = (scatter + GOLDEN_FRACTION) % 1) {
    const pivot = values[left + Math.floor(scatter * (right - left))];
    let i = left;
    let j = right;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
    if (j < rank) left = i;
    if (rank < i) right = j;
  }
  return values[rank];
}

/** The same as `sortedQuantile`, of unsorted values, in linear time. */
export function quantile(values: Float64Array, probability: number): number {
  const copy = values.slice();
  const position = probability * (copy.length - 1);
  const above = Math.ceil(position);
  const high = select(copy, above);
  if (above === position) return high;
  let low = -Infinity;
  for (let i = 0; i < above; i++) if (copy[i] > low) low = copy[i];
  return interpolate(low, high, position - (above - 1));
}

export function median(values: Float64Array): number {
  return quantile(values, 0.5);
}

/** The value that minimises the check loss at `tau`. */
export function checkLossMinimiser(values: Float64Array, tau: number): number {
  return select(values.slice(), Math.max(0, Math.ceil(tau * values.length) - 1));
}
