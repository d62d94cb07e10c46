import { toFailure, type FromWorker, type ToWorker } from './protocol.ts';
import type { TaskContext } from './services.ts';
import { runTask } from './tasks/index.ts';
import { endWithParent } from './watchdog.ts';

const PROGRESS_INTERVAL_MS = 100;

/** What Electron gives a utility process in place of `process.send`. */
interface ParentPort {
  postMessage(message: unknown): void;
  on(event: 'message', listener: (event: { data: unknown }) => void): void;
}

const { parentPort } = process as { parentPort?: ParentPort };
let answer: ((value: unknown) => void) | null = null;
let lastProgress = 0;

function send(message: FromWorker): void {
  if (parentPort) parentPort.postMessage(message);
  else process.send?.(message);
}

const context: TaskContext = {
  ask: (service, argument) =>
    new Promise((resolve) => {
      answer = resolve as (value: unknown) => void;
      send({ type: 'ask', service, argument });
    }),
  progress(fraction) {
    const now = performance.now();
    if (now - lastProgress < PROGRESS_INTERVAL_MS) return;
    lastProgress = now;
    send({ type: 'progress', fraction });
  },
};

async function receive(message: ToWorker): Promise<void> {
  if (message.type === 'answer') return answer?.(message.value);
  try {
    send({ type: 'done', output: await runTask(message.task, message.input, context) });
  } catch (error) {
    send({ type: 'failed', failure: toFailure(error) });
  }
}

endWithParent();
if (parentPort) parentPort.on('message', (event) => void receive(event.data as ToWorker));
else process.on('message', (message) => void receive(message as ToWorker));
