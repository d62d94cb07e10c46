import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { build } from 'vite';
import { serve } from '../../../src-main/hosts/browser/serve.ts';
import { launchBrowser } from '../../support/browser.ts';
import { examplePath, ROOT } from '../../support/files.ts';
import { startServer } from './client.ts';

let browser, bridgeScript;

beforeAll(async () => {
  const lib = { entry: join(ROOT, 'src-renderer/bridge/index.ts'), name: 'library', formats: ['iife'] };
  const [{ output }] = await build({ configFile: false, logLevel: 'silent', build: { lib, write: false } });
  bridgeScript = `${output[0].code}; window.events = []; window.bridge = library.connectBridge(); bridge.onEvent((event) => events.push(event));`;
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

/** A browser whose pages hold the bridge and nothing of the interface. */
async function newContext() {
  const context = await browser.newContext();
  onTestFinished(() => context.close());
  const page = { contentType: 'text/html', body: `<body><script>${bridgeScript}</script></body>` };
  await context.route(
    (url) => url.pathname === '/',
    (route) => route.fulfill(page),
  );
  return context;
}

async function openTab(context, url) {
  const page = await context.newPage();
  await page.goto(url);
  return page;
}

const getProject = (page) => page.evaluate(`bridge.request('project.get', {})`);

test('the token leaves the address bar, survives a reload, and is unknown to another browser', async () => {
  const { url } = await startServer();
  const page = await openTab(await newContext(), url);
  expect(page.url()).not.toContain('token');
  await page.reload();
  expect(await getProject(page)).toEqual({ ok: true, value: null });
  const stranger = await openTab(await newContext(), page.url());
  expect((await getProject(stranger)).message).toContain('Open the address that Tauscope printed');
});

test('a picked file is uploaded, events arrive, and bytes are downloaded under their name', async () => {
  const page = await openTab(await newContext(), (await startServer()).url);
  const [chooser, picked] = [page.waitForEvent('filechooser'), page.evaluate(`bridge.pickFile('data')`)];
  await (await chooser).setFiles(examplePath('engel.csv'));
  await page.evaluate(`bridge.request('project.create', ${JSON.stringify({ file: (await picked).value })})`);
  await page.waitForFunction(`events.some((event) => event.project?.dataset.rows === 235)`);

  const download = page.waitForEvent('download');
  await page.evaluate(`bridge.saveFile({ name: 'τ plot.svg', bytes: Uint8Array.of(1, 2, 255) })`);
  expect((await download).suggestedFilename()).toBe('τ plot.svg');
  expect(await (await (await download).createReadStream()).toArray()).toEqual([Buffer.of(1, 2, 255)]);
});

test('a tab says when the server has gone, and comes back once its successor is opened', async () => {
  const first = await startServer();
  const context = await newContext();
  const page = await openTab(context, first.url);
  await first.close();
  await page.waitForFunction('events.length > 0');
  expect((await getProject(page)).message).toContain('cannot be reached');

  const second = await serve({ port: first.port, dir: first.dir, open: false });
  onTestFinished(second.close);
  await openTab(context, second.url);
  await page.waitForFunction(`events.at(-1).type === 'project' && events.at(-2).connected`);
  expect(await page.evaluate('events.slice(-3)')).toEqual([
    { type: 'connection', connected: false },
    { type: 'connection', connected: true },
    { type: 'project', project: null },
  ]);
});
