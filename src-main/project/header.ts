import { closeSync, constants, openSync, readSync } from 'node:fs';
import { PROJECT_EXTENSION } from '../../src-common/bridge.ts';
import { UserError } from '../../src-common/errors.ts';
import { quoted } from '../../src-common/wording.ts';
import { fileFault } from '../../src-common/file-faults.ts';
import { APPLICATION_ID } from './schema.ts';

const MAGIC = 'SQLite format 3\0';
const HEADER_BYTES = 100;
const USER_VERSION_AT = 60;
const APPLICATION_ID_AT = 68;

function readHeader(path: string): Buffer {
  const header = Buffer.alloc(HEADER_BYTES);
  try {
    const file = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    try {
      readSync(file, header);
    } finally {
      closeSync(file);
    }
  } catch (error) {
    throw fileFault(error, 'read', path);
  }
  return header;
}

function isProjectHeader(header: Buffer): boolean {
  const isSqlite = header.toString('latin1', 0, MAGIC.length) === MAGIC;
  return isSqlite && header.readUInt32BE(APPLICATION_ID_AT) === APPLICATION_ID;
}

export function isProjectFile(path: string): boolean {
  try {
    return isProjectHeader(readHeader(path));
  } catch {
    return false;
  }
}

/** Refuses foreign and newer files before SQLite sees them, as merely opening a database can change it. */
export function checkHeader(path: string, newestFormat: number): void {
  const header = readHeader(path);
  if (!isProjectHeader(header)) {
    throw new UserError(
      `${quoted(path)} is not a Tauscope project, or is damaged beyond recognition. It has been left as it is. Choose another ${PROJECT_EXTENSION} file.`,
    );
  }
  if (header.readUInt32BE(USER_VERSION_AT) > newestFormat) {
    throw new UserError(
      `${quoted(path)} was saved by a newer version of Tauscope, and has been left as it is. Update Tauscope to open it.`,
    );
  }
}
