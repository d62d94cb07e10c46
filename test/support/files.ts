import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { onTestFinished, type TestContext } from 'vitest';

export const ROOT = resolve(import.meta.dirname, '../..');

export const examplePath = (name: string) => join(ROOT, 'resources/examples', name);

/** A file that may not be bundled. Without it the test is skipped, except in CI, where it fails. */
export function sharedPath(context: TestContext, name: string) {
  const path = resolve(ROOT, '../shared', name);
  if (existsSync(path)) return path;
  const message = `../shared/${name} is not beside this clone`;
  if (process.env.CI) throw new Error(message);
  console.warn(`Skipped "${context.task.name}": ${message}`);
  return context.skip(message);
}

/** An empty folder that is removed when the calling test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'tauscope-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
