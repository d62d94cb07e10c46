/** How many rows share each value that repeats, largest first. */
export function tieSizes(values: Float64Array): number[] {
  const sorted = values.toSorted();
  const sizes: number[] = [];
  for (let first = 0, end = 1; end <= sorted.length; end++) {
    if (sorted[end] === sorted[first]) continue;
    if (end - first > 1) sizes.push(end - first);
    first = end;
  }
  return sizes.sort((a, b) => b - a);
}
