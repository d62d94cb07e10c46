import type { Progress } from '../../src-common/api.ts';

const INTERVAL_MS = 100;
/** A pace is worth projecting after a moment in which a fair share was done, or after longer with any at all. */
const FORECAST_AFTER = [
  { fraction: 0.02, ms: 700 },
  { fraction: 0, ms: 3000 },
];

export type Advance = Omit<Progress, 'id'>;

/** Thins out reports of progress, and adds the time left, judged by the pace of the current stage. */
export function paceProgress(
  report: (advance: Advance) => void,
  now = (): number => performance.now(),
): (stage: string, fraction: number) => void {
  let start = { stage: '', fraction: 0, at: 0 };
  let reportedAt = 0;
  return (stage, fraction) => {
    const at = now();
    if (stage !== start.stage) start = { stage, fraction, at };
    else if (at - reportedAt < INTERVAL_MS) return;
    reportedAt = at;
    const [done, elapsed] = [fraction - start.fraction, at - start.at];
    const known = FORECAST_AFTER.some((enough) => done > enough.fraction && elapsed >= enough.ms);
    report({ stage, fraction, secondsLeft: known ? ((elapsed / 1000) * (1 - fraction)) / done : null });
  };
}
