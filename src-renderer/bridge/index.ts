import type { Bridge } from '../../src-common/bridge.ts';
import { browserBridge } from './browser.ts';
import { desktopBridge } from './desktop.ts';

declare global {
  interface Window {
    /** Put there by Electron's preload script. */
    tauscope?: Bridge;
  }
}

export function connectBridge(): Bridge {
  return window.tauscope ? desktopBridge(window.tauscope) : browserBridge();
}
