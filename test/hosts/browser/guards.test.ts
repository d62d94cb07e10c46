import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MAX_FILE_BYTES } from '../../../src-main/app/index.ts';
import { serve } from '../../../src-main/hosts/browser/serve.ts';
import { scratchFolder } from '../../support/files.ts';
import { startServer } from './client.ts';

test('anything under /api is 401 without the token', async () => {
  const [server, other] = [await startServer(), await startServer()];
  const paths = [
    '/api',
    '/api/',
    '/api/events',
    '/api/request/start.get',
    '/api/uploads',
    '/api/files/x',
    '/%61pi/events',
  ];
  for (const path of paths) {
    for (const method of ['GET', 'POST', 'OPTIONS']) {
      for (const headers of [{}, { Authorization: 'Bearer ' }, other.authorised]) {
        expect((await server.send(method, path, { headers })).status, `${method} ${path}`).toBe(401);
      }
    }
  }
  expect((await server.request('start.get', {})).ok).toBe(true);
});

test('a foreign Host or Origin is refused even with the token', async () => {
  const { send, authorised, port } = await startServer();
  const status = async (headers) =>
    (await send('POST', '/api/request/project.get', { headers: { ...authorised, ...headers }, body: '{}' }))
      .status;
  expect(await status({ Origin: `http://127.0.0.1:${port}` })).toBe(200);
  expect(await status({ Host: `localhost:${port}`, Origin: `http://localhost:${port}` })).toBe(200);
  expect(await status({ Host: `rebound.invalid:${port}`, Origin: `http://rebound.invalid:${port}` })).toBe(
    403,
  );
  expect(await status({ Origin: `http://127.0.0.1:${port + 1}` })).toBe(403);
  expect(await status({ Origin: 'null' })).toBe(403);
  expect((await send('GET', '/', { headers: { Host: 'rebound.invalid' } })).status).toBe(403);
});

test('the page comes with a strict policy and without the token, and no other file is served', async () => {
  const { send, token } = await startServer();
  const page = await send('GET', '/', { headers: {} });
  expect(page.headers['content-security-policy']).toMatch(/default-src 'none'; script-src 'self';/);
  expect(page.text).not.toContain(token);
  const script = await send('GET', /\/assets\/[\w-]+\.js/.exec(page.text)[0], { headers: {} });
  expect(script.headers['content-type']).toContain('text/javascript');

  const escapes = [
    '/../../package.json',
    '/assets/../../main/cli.js',
    '/assets/..%2f..%2fmain%2fcli.js',
    '/assets/..\\..\\main\\cli.js',
  ];
  for (const path of escapes) expect((await send('GET', path)).status, path).toBeOneOf([400, 404]);
});

test('malformed and oversized requests get a sentence, and the server goes on', async () => {
  const { send, request, authorised } = await startServer();
  const refusal = async (path, options) => {
    const { status, text } = await send('POST', path, options);
    return [status, JSON.parse(text).message];
  };
  const declaring = (bytes) => ({ headers: { ...authorised, 'Content-Length': bytes } });
  expect(await refusal('/api/request/start.get', { body: '{' })).toEqual([400, 'The request is not JSON.']);
  expect(await refusal('/api/request/start.get', declaring(2 ** 24))).toEqual([
    413,
    expect.stringContaining('too large'),
  ]);
  expect(await refusal('/api/uploads?name=big.csv', declaring(MAX_FILE_BYTES + 1))).toEqual([
    400,
    expect.stringContaining('"big.csv" is over 2 GB'),
  ]);
  const chunked = { headers: { ...authorised, 'Transfer-Encoding': 'chunked' }, body: 'x' };
  expect(await refusal('/api/uploads?name=a.csv', chunked)).toEqual([
    411,
    'An upload must state its length.',
  ]);
  expect((await request('__proto__', {})).ok).toBe(false);
  expect((await request('start.get', {})).ok).toBe(true);
});

test('a busy port and an unusable folder each give a sentence', async () => {
  const { port, dir } = await startServer();
  await expect(serve({ port, dir, open: false })).rejects.toMatchObject({
    name: 'UserError',
    message: expect.stringContaining(`Port ${port} is in use`),
  });
  const file = join(scratchFolder(), 'a file');
  writeFileSync(file, '');
  await expect(serve({ dir: file, open: false })).rejects.toThrow(`Projects cannot be kept in ${file}`);
});
