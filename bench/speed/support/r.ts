import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';

/** Says how to install the package if R or it is missing. */
export function hasRPackage(name: string): boolean {
  if (spawnSync('Rscript', ['-e', `library(${name})`]).status === 0) return true;
  console.log(
    `The peer, R's ${name}, is not installed, so Tauscope is timed alone. On Debian: apt-get install r-cran-${name.toLowerCase()}. Elsewhere, install R and run install.packages("${name}").\n`,
  );
  return false;
}

/** Runs a script of this folder, which prints the seconds that its work took. */
export function timeInR(script: string, args: (string | number)[]): number {
  const env = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
  const command = [join(import.meta.dirname, script), ...args.map(String)];
  return Number(execFileSync('Rscript', command, { env, encoding: 'utf8' }));
}
