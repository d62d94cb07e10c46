/** The kinks of a convex, piecewise linear function along a ray: where each lies, and how much slope it adds. */
export class Kinks {
  private readonly distances: Float64Array;
  private readonly rises: Float64Array;
  private readonly order: Int32Array;
  private count = 0;

  /** Kinks are labelled from 0 to `labels` − 1. */
  constructor(labels: number) {
    this.distances = new Float64Array(labels);
    this.rises = new Float64Array(labels);
    this.order = new Int32Array(labels);
  }

  add(label: number, distance: number, rise: number): void {
    this.distances[label] = distance;
    this.rises[label] = rise;
    this.order[this.count++] = label;
  }

  /**
   * The kink at which a negative `slope` stops being so, found by selection in linear time; undefined if there is
   * no kink. Forgets the kinks.
   */
  minimum(slope: number): { label: number; distance: number } | undefined {
    const { distances, rises, order } = this;
    let [low, high, remaining, label] = [0, this.count, -slope, -1];
    this.count = 0;
    while (low < high) {
      const middle = (low + high) >> 1;
      const pivot = order[middle];
      order[middle] = order[high - 1];
      let nearer = low;
      let rise = 0;
      for (let i = low; i < high - 1; i++) {
        const kink = order[i];
        if (distances[kink] >= distances[pivot]) continue;
        rise += rises[kink];
        order[i] = order[nearer];
        order[nearer++] = kink;
      }
      order[high - 1] = order[nearer];
      order[nearer] = label = pivot;
      if (rise >= remaining) high = nearer;
      else if ((remaining -= rise + rises[pivot]) <= 0) break;
      else low = nearer + 1;
    }
    return label < 0 ? undefined : { label, distance: distances[label] };
  }
}
