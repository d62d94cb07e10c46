import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { obtainElectron } from '../../scripts/obtain-electron.ts';
import { ROOT, scratchFolder } from '../support/files.ts';

const isInstalled = existsSync(join(ROOT, 'node_modules/electron/path.txt'));

test.skipIf(isInstalled).each([
  ['refuses', (response) => response.writeHead(403).end()],
  ['sends something else', (response) => response.end('a sign-in page')],
  ['never answers', () => {}],
])('Electron is given up on when its server %s', async (_case, respond) => {
  const asked = [];
  const mirror = createServer((request, response) => (asked.push(request.url), respond(response)));
  await once(mirror.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => (mirror.close().closeAllConnections(), vi.unstubAllEnvs()));
  // Of the variables that name a mirror, this one comes first.
  vi.stubEnv('npm_config_electron_mirror', `http://127.0.0.1:${mirror.address().port}/`);
  vi.stubEnv('electron_config_cache', scratchFolder());

  expect(await obtainElectron()).toBeNull();
  expect(asked).toEqual([expect.stringMatching(/\/electron-v[\d.]+-\w+-\w+\.zip$/)]);
});
