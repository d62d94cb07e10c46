import type { Problem } from '../../../src-common/problem.ts';

/** Computes something once for each problem, however many quantiles, chains and summaries ask for it. */
export function oncePerProblem<Value>(compute: (problem: Problem) => Value): (problem: Problem) => Value {
  const known = new WeakMap<Problem, { value: Value }>();
  return (problem) => {
    const entry = known.get(problem) ?? { value: compute(problem) };
    known.set(problem, entry);
    return entry.value;
  };
}
