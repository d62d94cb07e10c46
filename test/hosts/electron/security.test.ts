import { expect, test } from 'vitest';
import { CALL_CHANNEL } from '../../../src-main/hosts/electron/channels.ts';
import { examplePath } from '../../support/files.ts';
import { launch } from './launch.ts';
import { prevented } from './stand-in.ts';

test('the page is sandboxed, isolated, and served under a policy without inline script or network', async () => {
  const { desktop } = await launch();
  const { options, url } = desktop.window;
  expect(options.webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });
  expect(desktop.schemes).toMatchObject([
    { scheme: 'tauscope', privileges: { standard: true, secure: true } },
  ]);
  expect(desktop.spellChecks).toBe(false);

  const get = (path) => desktop.protocols[url.protocol](new Request(new URL(path, url)));
  const page = await get('/');
  expect(await page.text()).toContain('<title>Tauscope</title>');
  expect(page.headers.get('Content-Security-Policy')).toMatch(/default-src 'none'; script-src 'self';/);
  expect((await get('/assets/..%2F..%2F..%2Fpackage.json')).status).toBe(404);
});

test('the page can go nowhere, open nothing, and is permitted only to copy', async () => {
  const { desktop } = await launch();
  expect(prevented(desktop.window.webContents, 'will-navigate', 'file:///dropped.html')).toBe(true);
  expect(desktop.onWindowOpen({ url: 'about:blank' })).toEqual({ action: 'deny' });
  for (const permission of ['media', 'clipboard-read', 'openExternal', 'clipboard-sanitized-write']) {
    const expected = permission === 'clipboard-sanitized-write';
    expect(desktop.onPermissionCheck(null, permission)).toBe(expected);
    expect(await new Promise((decide) => desktop.onPermissionRequest(null, permission, decide))).toBe(
      expected,
    );
  }
});

test('a call from another window, another origin or a vanished frame is refused', async () => {
  const { desktop } = await launch();
  const own = { sender: desktop.window.webContents, senderFrame: { origin: 'tauscope://app' } };
  const call = (event) =>
    desktop.invoke(event, CALL_CHANNEL, { method: 'request', name: 'project.get', payload: {} });
  expect(await call(own)).toEqual({ ok: true, value: null });
  for (const change of [{ sender: {} }, { senderFrame: { origin: 'null' } }, { senderFrame: null }]) {
    await expect(call({ ...own, ...change })).rejects.toThrow('Only the Tauscope window');
  }
});

test('a malformed call, or a path in place of a granted file, gets a refusal', async () => {
  const { bridge } = await launch();
  const replies = await Promise.all([
    bridge.pickFile('everything'),
    bridge.saveFile({ name: 'a.txt', bytes: 'text' }),
    bridge.request('constructor', {}),
    bridge.request('analysis.delete', { id: 'one' }),
    bridge.readFile({ token: examplePath('engel.csv'), name: 'engel.csv' }),
  ]);
  for (const reply of replies) expect(reply).toEqual({ ok: false, message: expect.any(String) });
});
