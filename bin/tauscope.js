#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { bundledNode, endLike, runInStead } from './node-runtime.js';

// SQLite's binding crashes on anything older.
const NEEDED_NODE = 22;
const cli = new URL('../out/main/cli.js', import.meta.url);

if (!existsSync(cli)) {
  console.error('Tauscope has not been built. Run "npm run build" in its folder.');
  process.exit(1);
}

if (parseInt(process.versions.node) < NEEDED_NODE) {
  const args = [fileURLToPath(import.meta.url), ...process.argv.slice(2)];
  endLike(await runInStead(bundledNode(NEEDED_NODE), args, ['inherit', 'inherit', 'inherit', 'ipc']));
} else {
  // SIGKILL cannot be passed on, but it closes the channel to the launcher above.
  if (process.channel) {
    process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
    process.channel.unref();
  }
  await import(cli.href);
}
