import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const LAUNCHER = join(import.meta.dirname, '../../../bin/tauscope.js');
const POLL_MILLISECONDS = 50;

/** Notes the peak resident memory of a process and its descendants. It finds nothing except on Linux. */
function notePeaks(pid: number, peaks: Map<number, number>): void {
  try {
    const kilobytes = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'));
    if (kilobytes) peaks.set(pid, Number(kilobytes[1]));
    for (const thread of readdirSync(`/proc/${pid}/task`)) {
      const children = readFileSync(`/proc/${pid}/task/${thread}/children`, 'utf8').match(/\d+/g) ?? [];
      for (const child of children) notePeaks(Number(child), peaks);
    }
  } catch {
    // The process has ended: its last peak stands.
  }
}

export interface Run<Result> {
  result: Result;
  seconds: number;
  /** The sum of every process's own peak, which is at least the peak of their sum. */
  megabytes: number;
}

async function runOnce<Result>(args: string[]): Promise<Run<Result>> {
  const start = performance.now();
  const child = spawn(process.execPath, [LAUNCHER, ...args, '--json']);
  const peaks = new Map<number, number>();
  const poll = setInterval(() => notePeaks(child.pid ?? 0, peaks), POLL_MILLISECONDS);
  const [stdout, stderr] = await Promise.all([
    child.stdout.toArray(),
    child.stderr.toArray(),
    once(child, 'close'),
  ]);
  clearInterval(poll);
  if (child.exitCode !== 0) throw new Error(`tauscope ${args.join(' ')} failed: ${Buffer.concat(stderr)}`);
  return {
    seconds: (performance.now() - start) / 1000,
    result: JSON.parse(Buffer.concat(stdout).toString()),
    megabytes: [...peaks.values()].reduce((sum, peak) => sum + peak, 0) / 1024,
  };
}

/** The built command line from launch to exit: the run of median time. */
export async function timeCommand<Result>(args: string[], repeats = 3): Promise<Run<Result>> {
  const runs: Run<Result>[] = [];
  while (runs.length < repeats) runs.push(await runOnce(args));
  return runs.sort((a, b) => a.seconds - b.seconds)[repeats >> 1];
}
