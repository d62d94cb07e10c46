// Needs Electron's binary, a display, and `npm run dist`.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { _electron, chromium } from 'playwright-core';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Driver } from '../e2e/support/driver.ts';
import { ROOT, scratchFolder } from '../support/files.ts';
import { startProgram } from '../support/processes.ts';
import { doMainJob } from './clicks.ts';

const PACKED_APP = {
  linux: 'linux-unpacked/tauscope',
  win32: 'win-unpacked/Tauscope.exe',
  darwin: `${process.arch === 'arm64' ? 'mac-arm64' : 'mac'}/Tauscope.app/Contents/MacOS/Tauscope`,
}[process.platform];

test('the main job runs in Electron', async () => {
  const userData = scratchFolder();
  async function start(...files) {
    const electron = await _electron.launch({ args: [ROOT, `--user-data-dir=${userData}`, ...files] });
    onTestFinished(() => electron.close());
    const answerDialogs = ({ dialog }, path) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [path] });
      dialog.showSaveDialog = async () => ({ canceled: false, filePath: path });
    };
    return {
      page: await electron.firstWindow(),
      choose: (path) => electron.evaluate(answerDialogs, path),
      menu: (id) =>
        electron.evaluate(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(), id),
      quit: () => electron.close(),
    };
  }
  await doMainJob(start, scratchFolder());
});

// The fuses shut out the inspector through which Playwright reaches a main process, so only the page is driven.
test('the packed app fits an example and previews its report', async () => {
  const userData = scratchFolder();
  startProgram(join(ROOT, 'dist', PACKED_APP), [`--user-data-dir=${userData}`, '--remote-debugging-port=0']);
  const portFile = join(userData, 'DevToolsActivePort');
  const readPort = () => existsSync(portFile) && parseInt(readFileSync(portFile, 'utf8'));
  const browser = await chromium.connectOverCDP(`http://127.0.0.1:${await vi.waitUntil(readPort, 60_000)}`);
  const app = new Driver(await vi.waitUntil(() => browser.contexts()[0].pages()[0], 60_000));

  await app.region('Examples').getByRole('button').first().click();
  await app.run();
  await app.goTo('Report');
  await app.page
    .getByRole('img', { name: /^Page 1 of/ })
    .locator('canvas')
    .waitFor();
  expect(await app.page.evaluate('typeof require + typeof process')).toBe('undefinedundefined');
});
