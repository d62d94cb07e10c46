import { fromFailure, WorkerLost, type FromWorker, type ToWorker } from './protocol.ts';
import type { Services } from './services.ts';
import type { TaskInput, TaskName, TaskOutput } from './tasks/index.ts';
import type { WorkerProcess } from './worker-process.ts';

/** Two, so that scrolling the data need not wait for a report. */
const INTERACTIVE_WORKERS = 2;
const REMEMBERED_KEYS = 16;

export interface RunOptions {
  /** Batch tasks share the cores. Interactive ones get workers of their own, so they never wait for a fit. */
  lane: 'batch' | 'interactive';
  /** A batch task waits while this many are running. At most, and by default, the pool's size. */
  width?: number;
  /** What the worker may ask for. */
  services?: Partial<Services>;
  /** Names for what the task loads. The idle worker that has met most of them gets it. */
  affinity?: readonly string[];
  /** A sampler's loop reads no messages, so aborting a running task ends its worker. */
  signal?: AbortSignal;
  onProgress?(fraction: number): void;
}

interface Job extends RunOptions {
  task: string;
  input: unknown;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

interface Worker {
  process: WorkerProcess;
  job: Job | null;
  /** Newest last. */
  keys: string[];
}

/** Warm worker processes, started when first needed and replaced when they die. */
export class Pool {
  /** How many batch tasks run at once. */
  readonly size: number;
  readonly #fork: () => WorkerProcess;
  #workers: Worker[] = [];
  #waiting: Job[] = [];
  #closed = false;

  constructor(fork: () => WorkerProcess, size: number) {
    this.#fork = fork;
    this.size = size;
  }

  /** Starts workers ahead of need, so that they load while something else goes on. */
  warm(count: number): void {
    while (!this.#closed && this.#workers.length < Math.min(count, this.size)) this.#start();
  }

  run<Name extends TaskName>(
    task: Name,
    input: TaskInput<Name>,
    options: RunOptions,
  ): Promise<TaskOutput<Name>> {
    const { signal } = options;
    const { promise, resolve, reject } = Promise.withResolvers<unknown>();
    const job: Job = { ...options, task, input, resolve, reject };
    const abort = (): void => this.#abandon(job, signal?.reason);
    if (this.#closed) reject(new WorkerLost());
    else if (signal?.aborted) reject(signal.reason);
    else {
      signal?.addEventListener('abort', abort);
      this.#waiting.push(job);
      this.#dispatch();
    }
    return promise.finally(() => signal?.removeEventListener('abort', abort)) as Promise<TaskOutput<Name>>;
  }

  close(): void {
    this.#closed = true;
    for (const job of this.#waiting.splice(0)) job.reject(new WorkerLost());
    for (const worker of this.#workers) this.#retire(worker, new WorkerLost());
  }

  #start(): Worker {
    const worker: Worker = { process: this.#fork(), job: null, keys: [] };
    worker.process.onMessage((message) => this.#receive(worker, message as FromWorker));
    worker.process.onExit(() => this.#retire(worker, new WorkerLost()));
    this.#workers.push(worker);
    return worker;
  }

  #retire(worker: Worker, reason: unknown): void {
    if (!this.#workers.includes(worker)) return;
    this.#workers = this.#workers.filter((other) => other !== worker);
    worker.process.kill();
    worker.job?.reject(reason);
    worker.job = null;
    // Not at once: the failed task's siblings are about to be withdrawn, and must not start first.
    setImmediate(() => this.#dispatch());
  }

  #abandon(job: Job, reason: unknown): void {
    const worker = this.#workers.find((each) => each.job === job);
    if (worker) return this.#retire(worker, reason);
    this.#waiting = this.#waiting.filter((other) => other !== job);
    job.reject(reason);
  }

  #hasRoom({ lane, width = this.size }: Job): boolean {
    const running = this.#workers.filter((worker) => worker.job?.lane === lane).length;
    return running < (lane === 'batch' ? width : INTERACTIVE_WORKERS);
  }

  #bestIdle(affinity: readonly string[]): Worker | undefined {
    const known = (worker: Worker): number => affinity.filter((key) => worker.keys.includes(key)).length;
    return this.#workers
      .filter((worker) => worker.job === null)
      .sort((a, b) => known(b) - known(a))
      .at(0);
  }

  #dispatch(): void {
    for (;;) {
      const index = this.#waiting.findIndex((job) => this.#hasRoom(job));
      if (index < 0) return;
      const [job] = this.#waiting.splice(index, 1);
      const { affinity = [] } = job;
      try {
        const worker = this.#bestIdle(affinity) ?? this.#start();
        this.#send(worker, { type: 'run', task: job.task, input: job.input });
        worker.job = job;
        worker.keys = [...worker.keys.filter((key) => !affinity.includes(key)), ...affinity].slice(
          -REMEMBERED_KEYS,
        );
      } catch (error) {
        job.reject(error);
      }
    }
  }

  #send(worker: Worker, message: ToWorker): void {
    worker.process.send(message);
  }

  #receive(worker: Worker, message: FromWorker): void {
    const { job } = worker;
    if (!job) return;
    if (message.type === 'progress') return job.onProgress?.(message.fraction);
    if (message.type === 'ask') return void this.#answer(worker, job, message.service, message.argument);
    worker.job = null;
    if (message.type === 'done') job.resolve(message.output);
    else job.reject(fromFailure(message.failure));
    // Whatever follows from this task gets its turn first, while this worker still holds what it needs.
    setImmediate(() => this.#dispatch());
  }

  async #answer(worker: Worker, job: Job, service: string, argument: unknown): Promise<void> {
    try {
      const serve = job.services?.[service as keyof Services] as ((argument: unknown) => unknown) | undefined;
      if (!serve) throw new Error(`Task ${job.task} asked for ${service}, which it was not given.`);
      const value = await serve(argument);
      if (worker.job === job) this.#send(worker, { type: 'answer', value });
    } catch (error) {
      this.#abandon(job, error);
    }
  }
}
