import { spawnSync } from 'node:child_process';

/** Runs a command line with its output shown, and says whether it succeeded. */
export function run(command: string): boolean {
  // Through a shell, which finds npm's .cmd wrappers on Windows.
  return spawnSync(command, { stdio: 'inherit', shell: true }).status === 0;
}
