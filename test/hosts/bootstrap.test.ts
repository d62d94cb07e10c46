import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, scratchFolder } from '../support/files.ts';
import { startProgram } from '../support/processes.ts';

const LOCK = {
  '': {},
  'node_modules/needed': { version: '2.0.0' },
  'node_modules/other-system': { version: '1.0.0', optional: true },
};
const INSTALLED = {
  'node_modules/.package-lock.json': '{}',
  'node_modules/needed/package.json': '{ "version": "2.0.0" }',
};

/** Runs the bootstrap in a clone that holds `files`, with an npm that only says what it was asked. */
function startBootstrap(files, wrapper = []) {
  const cwd = scratchFolder();
  const clone = {
    'package-lock.json': JSON.stringify({ packages: LOCK }),
    'npm.js': 'console.log("npm", process.argv[2])',
    'task.ts': 'const flag: string = process.argv[2]; console.log("task", flag); process.exitCode = 3',
    ...files,
  };
  for (const [name, text] of Object.entries(clone)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  const env = { npm_node_execpath: process.execPath, npm_execpath: 'npm.js' };
  const [command, ...args] = [...wrapper, 'node', join(ROOT, 'scripts/bootstrap.js'), 'task.ts', '--flag'];
  return startProgram(command, args, { cwd, env });
}

const bootstrap = (files) => startBootstrap(files).ended;

test('with everything installed, the task runs at once', async () => {
  expect(await bootstrap(INSTALLED)).toMatchObject({ stdout: 'task --flag\n', code: 3 });
});

test.each([
  ['a fresh clone', {}],
  ['a changed lock file', { ...INSTALLED, 'node_modules/needed/package.json': '{ "version": "1.9.0" }' }],
  ['an interrupted install', { 'node_modules/needed/package.json': '{ "version": "2.0.0" }' }],
])('%s is installed first', async (_case, files) => {
  expect((await bootstrap(files)).stdout).toMatch(/npm ci\ntask --flag\n$/);
});

test('a failed install stops there', async () => {
  expect(await bootstrap({ 'npm.js': 'process.exit(7)' })).toMatchObject({
    stdout: 'Installing dependencies…\n',
    code: 1,
  });
});

test.skipIf(process.platform === 'win32')("the task stops when npm's shell is stopped", async () => {
  const task =
    'process.on("SIGTERM", () => (console.log("stopped"), process.exit())); console.log("started"); setTimeout(() => {}, 60_000)';
  const shell = startBootstrap({ ...INSTALLED, 'task.ts': task }, ['sh', '-c', '"$@"; exit', 'sh']);
  await shell.printed(/started/);
  shell.child.kill();
  expect((await shell.ended).stdout).toBe('started\nstopped\n');
});
