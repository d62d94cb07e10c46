import { chromium } from 'playwright-core';
import { findBrowser, INSTALL_A_BROWSER } from '../../scripts/find-programs.ts';

/** Headless Chromium, Chrome or Edge, kept from calling home. */
export function launchBrowser() {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error(INSTALL_A_BROWSER);
  return chromium.launch({
    executablePath,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });
}
