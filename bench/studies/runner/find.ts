import { globSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Study } from '../study.ts';

const SUFFIX = '.study.ts';
const BENCH = join(import.meta.dirname, '../..');

export interface StudyFile {
  name: string;
  url: string;
}

export function findStudies(): StudyFile[] {
  return globSync(`**/*${SUFFIX}`, { cwd: BENCH })
    .map((path) => ({ name: basename(path, SUFFIX), url: pathToFileURL(join(BENCH, path)).href }))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

export async function loadStudy({ url }: StudyFile): Promise<Study> {
  return ((await import(url)) as { default: Study }).default;
}
