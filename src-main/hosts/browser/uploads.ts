import { createWriteStream } from 'node:fs';
import { open, rm } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { FileHandle } from '../../../src-common/api.ts';
import { UserError } from '../../../src-common/errors.ts';
import type { App } from '../../app/index.ts';
import { isProjectName } from '../file-names.ts';
import type { ProjectsFolder } from './projects-folder.ts';

const GIGABYTE = 2 ** 30;
/** Above what can be read as data, because a project also holds its draws. */
export const MAX_UPLOAD_BYTES = 4 * GIGABYTE;
const SQLITE_HEADER = Buffer.from('SQLite format 3\0');

export interface Upload {
  name: string;
  /** The declared length, which Node holds the body to. */
  size: number;
  body: Readable;
}

async function isDatabase(path: string): Promise<boolean> {
  const file = await open(path);
  const { buffer } = await file.read(Buffer.alloc(SQLITE_HEADER.length)).finally(() => file.close());
  return buffer.equals(SQLITE_HEADER);
}

/** Streams a file to disk. Data last until the app closes; a project joins the folder under a free name. */
export async function receive(
  upload: Upload,
  files: App['files'],
  folder: ProjectsFolder,
): Promise<FileHandle> {
  if (upload.size > MAX_UPLOAD_BYTES) {
    throw new UserError(
      `"${upload.name}" is over ${MAX_UPLOAD_BYTES / GIGABYTE} GB, too large to upload. Export fewer rows or, if it is a project, copy it to ${folder.path}.`,
    );
  }
  const file = files.temporary(upload.name);
  const path = files.pathOf(file);
  try {
    await pipeline(upload.body, createWriteStream(path));
  } catch (error) {
    await rm(path, { force: true });
    throw error;
  }
  // What only claims to be a project stays out of the folder, and the app says what is wrong with it.
  if (!isProjectName(upload.name) || !(await isDatabase(path))) return file;
  return files.grant(await folder.copyIn(path, upload.name).finally(() => rm(path)));
}
