import type { WorkerProcess } from '../jobs/worker-process.ts';

/** What running an analysis needs from a host. */
export interface Machine {
  fork(): WorkerProcess;
  /** How many processes may sample at once. */
  workers: number;
  /** Holds the example data and the fonts. */
  resourcesFolder: string;
}

export interface Environment extends Machine {
  /** Holds untitled projects and the list of recent ones. Created when first needed. */
  stateFolder: string;
  /** Whether a path found in a project or the recent list may be opened. Absent: any path may. */
  mayRead?(path: string): boolean;
  /** Projects to offer beside the recent ones. */
  knownProjects?(): string[];
}
