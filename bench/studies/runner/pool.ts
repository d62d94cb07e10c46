import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { CaseResults, Study } from '../study.ts';
import type { StudyFile } from './find.ts';
import type { Job } from './worker.ts';

export interface RunOptions {
  replications: number;
  workers: number;
  onProgress(done: number, total: number): void;
}

/** Each data set has a random stream of its own, so the results do not depend on the number of workers. */
export async function runStudy(
  file: StudyFile,
  study: Study,
  options: RunOptions,
): Promise<CaseResults<unknown, unknown>[]> {
  const results = study.cases.map((design) => ({
    case: design,
    outcomes: new Array<unknown>(options.replications),
  }));
  // Going through all cases before the next replication keeps the estimate of the time left steady.
  const jobs = Array.from({ length: options.replications }, (_, replication) =>
    study.cases.map((_, caseIndex): Job => ({ caseIndex, replication })),
  ).flat();
  const waiting = jobs.values();
  let done = 0;

  async function work(worker: Worker): Promise<void> {
    for (const job of waiting) {
      worker.postMessage(job);
      const [outcome] = await once(worker, 'message').catch((cause: unknown) => {
        throw new Error(`${file.name} failed in case ${job.caseIndex}, replication ${job.replication}.`, {
          cause,
        });
      });
      results[job.caseIndex].outcomes[job.replication] = outcome;
      options.onProgress(++done, jobs.length);
    }
  }

  const workers = Array.from(
    { length: Math.min(options.workers, jobs.length) },
    () => new Worker(new URL('worker.ts', import.meta.url), { workerData: file }),
  );
  try {
    await Promise.all(workers.map(work));
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
  return results;
}
