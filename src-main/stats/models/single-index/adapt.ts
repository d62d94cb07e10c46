import type { Warmup } from '../model.ts';

export function acceptanceOf(logRatio: number): number {
  return logRatio >= 0 ? 1 : Math.exp(logRatio) || 0;
}

/** How far one step of warm-up may move a tuning parameter (Robbins and Monro). */
export function adaptationRate({ iteration }: Warmup): number {
  return (iteration + 2) ** -0.6;
}
