import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { download } from '@electron/get';

const PATIENCE_MILLISECONDS = 6000;
const MID_DOWNLOAD_PATIENCE_MILLISECONDS = 60_000;
const folder = join(import.meta.dirname, '../node_modules/electron');

const readText = (name: string): string => readFileSync(join(folder, name), 'utf8');

function installedBinary(): string | null {
  if (!existsSync(join(folder, 'path.txt'))) return null;
  const path = join(folder, 'dist', readText('path.txt'));
  return existsSync(path) ? path : null;
}

/** Fills the cache that Electron's installer reads. The installer itself would wait minutes on a silent network. */
async function downloadToCache(): Promise<void> {
  const controller = new AbortController();
  const giveUpAfter = (milliseconds: number) => setTimeout(() => controller.abort(), milliseconds);
  let timer = giveUpAfter(PATIENCE_MILLISECONDS);
  let announced = false;
  async function getProgressCallback(): Promise<void> {
    if (!announced) console.log('Downloading Electron…');
    announced = true;
    clearTimeout(timer);
    timer = giveUpAfter(MID_DOWNLOAD_PATIENCE_MILLISECONDS);
  }
  await download(JSON.parse(readText('package.json')).version, {
    checksums: JSON.parse(readText('checksums.json')),
    cacheRoot: process.env.electron_config_cache,
    downloadOptions: { signal: controller.signal, getProgressCallback },
  }).finally(() => clearTimeout(timer));
}

/** The path of Electron's binary, downloaded if need be. Null, within seconds, where it cannot be had. */
export async function obtainElectron(): Promise<string | null> {
  if (installedBinary()) return installedBinary();
  try {
    await downloadToCache();
    execFileSync(process.execPath, [join(folder, 'install.js')], { stdio: 'ignore' });
    return installedBinary();
  } catch {
    return null;
  }
}
