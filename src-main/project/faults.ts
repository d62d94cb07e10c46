import { UserError } from '../../src-common/errors.ts';
import { errorCode } from '../../src-common/file-faults.ts';
import { quoted } from '../../src-common/wording.ts';

/** Thrown where stored content makes no sense. The connection turns it into a sentence that names the file. */
export class Damage extends Error {}

/** A sentence for a failure of SQLite or of stored content. Any other error comes back as it is. */
export function projectFault(error: unknown, path: string): unknown {
  const code = errorCode(error);
  const is = (...families: string[]): boolean =>
    families.some((family) => code.startsWith(`SQLITE_${family}`));
  const project = `The project ${quoted(path)}`;
  const kept = 'It keeps its last saved state.';
  if (error instanceof Damage || is('CORRUPT', 'NOTADB')) {
    return new UserError(
      `${project} is damaged, and has been left as it is. Open a backup, or start again from the data file.`,
    );
  }
  if (is('FULL', 'IOERR')) {
    return new UserError(
      `${project} could not be saved or read, because the disk is full or has failed. ${kept} Free some space, or save it elsewhere.`,
    );
  }
  if (is('READONLY_DBMOVED')) {
    return new UserError(`${project} was moved or deleted while it was open. Save it under a new name.`);
  }
  if (is('READONLY', 'CANTOPEN', 'PERM')) {
    return new UserError(`${project} or its folder is read-only. ${kept} Work on a copy in another folder.`);
  }
  if (is('BUSY', 'LOCKED')) {
    return new UserError(`${project} is being written by another program. Wait for it, and try again.`);
  }
  return error;
}

/** Parses something read from a project, which may come from a stranger. */
export function trusted<Value>(
  schema: { safeParse(value: unknown): { success: true; data: Value } | { success: false } },
  value: unknown,
): Value {
  const parsed = schema.safeParse(value);
  if (!parsed.success) throw new Damage();
  return parsed.data;
}

export function storedJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new Damage();
  }
}
