// Draws icon.png, from which electron-builder makes each system's icons. Run it after editing icon.svg.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchBrowser } from '../test/support/browser.ts';

const SIZE = 1024;
const folder = join(import.meta.dirname, '../resources/icons');

const browser = await launchBrowser();
const page = await browser.newPage({ viewport: { width: SIZE, height: SIZE } });
await page.setContent(`<body style="margin: 0">${readFileSync(join(folder, 'icon.svg'), 'utf8')}</body>`);
await page.screenshot({ path: join(folder, 'icon.png'), omitBackground: true });
await browser.close();
