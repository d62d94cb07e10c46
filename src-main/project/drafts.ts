import { closeSync, existsSync, linkSync, openSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { errorCode, fileFault } from '../../src-common/file-faults.ts';
import { isOrphaned, newMark } from './presence.ts';

const DRAFT_NAME = /^\.tauscope-([\da-f-]+)\.partial(-journal)?$/;

/** Removes the drafts of processes that were killed. */
function removeOrphans(folder: string): void {
  try {
    for (const name of readdirSync(folder)) {
      const mark = DRAFT_NAME.exec(name)?.[1];
      if (mark && isOrphaned(mark)) rmSync(join(folder, name));
    }
  } catch {
    // Only space is at stake. Whether the folder can be written is found out next.
  }
}

/** A file that is written beside its target and takes the target's name only when it is whole. */
export class Draft {
  readonly path: string;
  readonly #target: string;

  constructor(target: string) {
    this.#target = target;
    this.path = join(dirname(target), `.tauscope-${newMark()}.partial`);
    removeOrphans(dirname(target));
    this.#attempt(() => closeSync(openSync(this.path, 'wx')));
  }

  #attempt<Value>(work: () => Value): Value {
    try {
      return work();
    } catch (error) {
      throw fileFault(error, 'write', this.#target);
    }
  }

  replaceTarget(): void {
    this.#attempt(() => renameSync(this.path, this.#target));
  }

  /** False when the target exists, even if another process made it an instant ago. */
  createTarget(): boolean {
    try {
      linkSync(this.path, this.#target);
    } catch (error) {
      if (errorCode(error) === 'EEXIST' || existsSync(this.#target)) return false;
      // FAT and some network drives have no links.
      this.replaceTarget();
    }
    return true;
  }

  /** Harmless once the draft has become the target. */
  discard(): void {
    rmSync(this.path, { force: true });
  }
}
