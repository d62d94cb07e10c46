import { fork } from 'node:child_process';

/** A forked process, as the pool sees it. Messages are structured clones. */
export interface WorkerProcess {
  /** May be called before the process has started. */
  send(message: unknown): void;
  onMessage(listener: (message: unknown) => void): void;
  /** Called when the process ends for any reason, or fails to start. */
  onExit(listener: () => void): void;
  kill(): void;
}

export function forkNodeWorker(entry: string): WorkerProcess {
  const child = fork(entry, [], {
    serialization: 'advanced',
    execArgv: [],
    // A crash is reported in a sentence; its native stack trace is for developers.
    stdio: ['ignore', 'ignore', process.env.TAUSCOPE_DEBUG ? 'inherit' : 'ignore', 'ipc'],
  });
  return {
    // A send fails only when the process is gone, which `onExit` reports.
    send: (message) => void child.send(message as object, () => undefined),
    onMessage: (listener) => void child.on('message', listener),
    onExit: (listener) => void child.once('exit', listener).on('error', listener),
    kill: () => void child.kill('SIGKILL'),
  };
}
