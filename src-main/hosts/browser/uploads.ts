import { createWriteStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { FileHandle } from '../../../src-common/api.ts';
import { UserError } from '../../../src-common/errors.ts';
import { fileFault } from '../../../src-common/file-faults.ts';
import { isProjectName } from '../../../src-common/file-names.ts';
import { quoted } from '../../../src-common/wording.ts';
import { isProjectFile, MAX_FILE_BYTES, type App } from '../../app/index.ts';
import type { ProjectsFolder } from './projects-folder.ts';

interface Upload {
  name: string;
  /** The declared length, which Node holds the body to. */
  size: number;
  body: Readable;
}

/** Streams a file to disk. Data last until the app closes; a project joins the folder under a free name. */
export async function receive(
  upload: Upload,
  files: App['files'],
  folder: ProjectsFolder,
): Promise<FileHandle> {
  if (upload.size > MAX_FILE_BYTES) {
    throw new UserError(
      `${quoted(upload.name)} is over ${MAX_FILE_BYTES / 1e9} GB, too large to upload. Export fewer rows or, if it is a project, copy it to ${folder.path}.`,
    );
  }
  const file = files.temporary(upload.name);
  const path = files.pathOf(file);
  try {
    await pipeline(upload.body, createWriteStream(path));
  } catch (error) {
    await rm(path, { force: true });
    throw fileFault(error, 'write', path);
  }
  // What only claims to be a project stays out of the folder, and the app says what is wrong with it.
  if (!isProjectName(upload.name) || !isProjectFile(path)) return file;
  return files.grant(await folder.copyIn(path, upload.name).finally(() => rm(path)));
}
