// Tied responses would let two planes pinch together with unbounded likelihood, so each stands for an interval.
import { oncePerProblem } from '../../design/per-problem.ts';
import { scalingOf } from '../../design/standard-design.ts';

/** The step to which standardised values are rounded. */
const FINEST = 2 ** -30;

export interface Ties {
  /** In SDs of the response: the smallest gap between distinct values, or next to nothing without ties. */
  resolution: number;
  commonest: { value: number; rows: number };
}

export const findTies = oncePerProblem((problem): Ties => {
  const sorted = problem.y.toSorted();
  const { sd } = scalingOf(problem).response;
  let smallestGap = Infinity;
  let commonest = { value: sorted[0], rows: 1 };
  for (let i = 1, run = 1; i < sorted.length; i++) {
    const gap = (sorted[i] - sorted[i - 1]) / sd;
    // Values that differ by a rounding error, such as 0.3 and 0.1 + 0.2, are tied.
    run = gap < FINEST ? run + 1 : 1;
    if (run === 1) smallestGap = Math.min(smallestGap, gap);
    if (run > commonest.rows) commonest = { value: sorted[i], rows: run };
  }
  return { resolution: FINEST * (commonest.rows > 1 ? Math.round(smallestGap / FINEST) : 1), commonest };
});
