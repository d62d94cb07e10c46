// βⱼ ~ N(0, priorSd²)
import type { Prior } from './prior.ts';

export function normal({ priorSd }: { priorSd: number }): Prior {
  return {
    parameters: [],
    initial: [],
    update(state) {
      state.precision.fill(1 / priorSd ** 2);
    },
  };
}
