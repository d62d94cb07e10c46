import { UserError } from '../../src-common/errors.ts';

/** The end of a worker that nobody asked for. Its message is for the user, but the user is not at fault. */
export class WorkerLost extends Error {
  constructor() {
    super(
      'A worker process stopped before it had finished, perhaps for lack of memory. Nothing that was saved is lost. Run it again, with fewer workers or draws if it recurs.',
    );
  }
}

/** An exception, as it crosses between processes. */
interface Failure {
  message: string;
  byUser: boolean;
  stack?: string;
}

export function toFailure(error: unknown): Failure {
  if (!(error instanceof Error)) return { message: String(error), byUser: false };
  return { message: error.message, byUser: error instanceof UserError, stack: error.stack };
}

export function fromFailure({ message, byUser, stack }: Failure): Error {
  return Object.assign(byUser ? new UserError(message) : new Error(message), { stack });
}

/** A worker runs one task at a time. During it, it may ask the main process for what it lacks, one thing at a time. */
export type ToWorker = { type: 'run'; task: string; input: unknown } | { type: 'answer'; value: unknown };

export type FromWorker =
  | { type: 'ask'; service: string; argument: unknown }
  | { type: 'progress'; fraction: number }
  | { type: 'done'; output: unknown }
  | { type: 'failed'; failure: Failure };
