import { createHash, randomUUID } from 'node:crypto';
import { hostname, uptime } from 'node:os';
import { errorCode } from '../../src-common/file-faults.ts';

/*
 * Unfinished work in a project carries a mark, host:pid:time:random, from which any process can tell whether
 * that work is still going on or was cut short.
 */

/** Hashed, because projects get mailed. */
const HOST = createHash('sha256').update(hostname()).digest('hex').slice(0, 12);

const held = new Set<string>();

export function takeMark(): string {
  const mark = [HOST, process.pid, Date.now(), randomUUID()].join(':');
  held.add(mark);
  return mark;
}

export function releaseMark(mark: string): void {
  held.delete(mark);
}

function processExists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

export function isLive(mark: string): boolean {
  const [host, pid, time] = mark.split(':');
  if (host !== HOST) return false;
  if (Number(pid) === process.pid) return held.has(mark);
  // After a restart of the machine, the number belongs to some other process.
  const bootedAt = Date.now() - 1000 * uptime();
  return Number(time) >= bootedAt && Number(pid) > 0 && processExists(Number(pid));
}
