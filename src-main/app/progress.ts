import type { Progress } from '../../src-common/api.ts';

const INTERVAL_MS = 100;
/** Before this much is done and this long has passed, a forecast would be a guess. */
const FORECAST_AFTER = { fraction: 0.02, ms: 700 };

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
    const known = done >= FORECAST_AFTER.fraction && elapsed >= FORECAST_AFTER.ms;
    report({ stage, fraction, secondsLeft: known ? ((elapsed / 1000) * (1 - fraction)) / done : null });
  };
}
