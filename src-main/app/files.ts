import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import type { FileHandle } from '../../src-common/api.ts';
import { UserError } from '../../src-common/errors.ts';

/** The files that the interface may name. It holds tokens, so it can reach nothing that a host has not granted. */
export class Files {
  readonly #paths = new Map<string, string>();
  readonly #tokens = new Map<string, string>();
  #scratch: string | null = null;

  grant(path: string, name = basename(path)): FileHandle {
    const absolute = resolve(path);
    const token = this.#tokens.get(absolute) ?? randomUUID();
    this.#tokens.set(absolute, token);
    this.#paths.set(token, absolute);
    return { token, name };
  }

  pathOf(file: Pick<FileHandle, 'token'>): string {
    const path = this.#paths.get(file.token);
    if (path === undefined) throw new UserError('That file is no longer available. Choose it again.');
    return path;
  }

  /** A place to write an upload or an export, which lasts until the app closes. `name` is only its label. */
  temporary(name: string): FileHandle {
    this.#scratch ??= mkdtempSync(join(tmpdir(), 'tauscope-'));
    return this.grant(join(this.#scratch, randomUUID()), name);
  }

  isTemporary(path: string): boolean {
    return dirname(path) === this.#scratch;
  }

  removeTemporary(): void {
    if (this.#scratch !== null) rmSync(this.#scratch, { recursive: true, force: true });
    this.#scratch = null;
  }
}
