import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';

const LAUNCHER = resolve(import.meta.dirname, '../../../bin/tauscope.js');

/** The built app, served from a process of its own, as `tauscope serve` does it. */
export async function startServer(folder: string) {
  const child = spawn(process.execPath, [LAUNCHER, 'serve', '--dir', folder, '--no-open'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const url = await new Promise<string>((found, failed) => {
    let printed = '';
    child.stdout.on('data', (chunk) => {
      printed += chunk;
      const address = /http:\/\/127\.0\.0\.1\S+(?=\s)/.exec(printed);
      if (address) found(address[0]);
    });
    void exited.then(() => failed(new Error(`The server stopped without an address. ${printed}`)));
  });
  return {
    url,
    killWorkers() {
      const workers = execFileSync('pgrep', ['-P', String(child.pid)], { encoding: 'utf8' });
      for (const pid of workers.trim().split('\n')) process.kill(Number(pid), 'SIGKILL');
    },
    async stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal);
      await exited;
    },
  };
}
