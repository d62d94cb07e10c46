import { Worker } from 'node:worker_threads';

// On Windows an orphan keeps its parent's number, so the parent is also looked up.
const WATCH = `
const parent = require('node:worker_threads').workerData;
const alive = () => { try { return process.ppid === parent && process.kill(parent, 0); } catch (error) { return error.code === 'EPERM'; } };
setInterval(() => alive() || process.kill(process.pid, 'SIGKILL'), 300);`;

/** Ends this process when its parent ends. A thread keeps watch, because a sampler's loop never yields. */
export function endWithParent(): void {
  new Worker(WATCH, { eval: true, workerData: process.ppid }).unref();
}
