// Installs what is missing, then runs a TypeScript file. Plain JavaScript: a fresh clone may have only Node 20.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { bundledNode, endLike, runInStead } from '../bin/node-runtime.js';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

function matchesLockFile() {
  return Object.entries(readJson('package-lock.json').packages).every(([folder, locked]) => {
    const manifest = `${folder}/package.json`;
    if (folder === '') return existsSync('node_modules/.package-lock.json');
    return existsSync(manifest) ? readJson(manifest).version === locked.version : locked.optional;
  });
}

function install() {
  console.log('Installing dependencies…');
  // No package needs its install script, and the caller builds. Warnings would be about the system's Node.
  const flags = ['--include=dev', '--include=optional', '--ignore-scripts', '--loglevel=error'];
  const { npm_node_execpath: systemNode, npm_execpath: npm } = process.env;
  if (spawnSync(systemNode, [npm, 'ci', ...flags], { stdio: 'inherit' }).status !== 0) process.exit(1);
}

/** npm passes a signal only to the shell between it and this process, and that shell dies alone. */
function endWithParent() {
  const parent = process.ppid;
  setInterval(() => process.ppid === parent || process.kill(process.pid, 'SIGTERM'), 500).unref();
}

endWithParent();
if (!matchesLockFile()) install();
const node = process.features.typescript ? process.execPath : bundledNode('22.18');
endLike(await runInStead(node, process.argv.slice(2)));
