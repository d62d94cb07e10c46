import { constants, mkdirSync, readdirSync, realpathSync } from 'node:fs';
import { copyFile } from 'node:fs/promises';
import { join, resolve, sep } from 'node:path';
import { PROJECT_EXTENSION } from '../../../src-common/bridge.ts';
import { UserError } from '../../../src-common/errors.ts';
import { fileFault } from '../../../src-common/file-faults.ts';
import { freeProjectName, isProjectName } from '../../../src-common/file-names.ts';

/** The one folder whose files a browser may reach. */
export class ProjectsFolder {
  readonly path: string;

  constructor(path: string) {
    try {
      mkdirSync(path, { recursive: true });
      this.path = realpathSync(path);
      readdirSync(this.path);
    } catch {
      throw new UserError(`Projects cannot be kept in ${resolve(path)}. Name another folder with --dir.`);
    }
  }

  /** Whether a file exists and, once links are followed, lies inside. */
  contains(path: string): boolean {
    try {
      return realpathSync(path).startsWith(join(this.path, sep));
    } catch {
      return false;
    }
  }

  projects(): string[] {
    return readdirSync(this.path, { withFileTypes: true })
      .filter((entry) => entry.isFile() && isProjectName(entry.name))
      .map((entry) => join(this.path, entry.name));
  }

  /** A path for a project of this name that no file, folder or link has yet. */
  freePath(name: string): string {
    const stem = isProjectName(name) ? name.slice(0, -PROJECT_EXTENSION.length) : name;
    return join(this.path, freeProjectName(stem, readdirSync(this.path)));
  }

  async copyIn(source: string, name: string): Promise<string> {
    const path = this.freePath(name);
    await copyFile(source, path, constants.COPYFILE_EXCL).catch((error: unknown) => {
      throw fileFault(error, 'write', path);
    });
    return path;
  }
}
