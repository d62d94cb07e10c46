import { randomUUID } from 'node:crypto';
import { closeSync, existsSync, linkSync, openSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { errorCode, fileFault } from '../../src-common/file-faults.ts';

/** A file that is written beside its target and takes the target's name only when it is whole. */
export class Draft {
  readonly path: string;
  readonly #target: string;

  constructor(target: string) {
    this.#target = target;
    this.path = join(dirname(target), `.tauscope-${randomUUID()}.partial`);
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
