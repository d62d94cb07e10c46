import { onTestFinished, vi } from 'vitest';
import { scratchFolder } from '../../support/files.ts';
import { createStandIn } from './stand-in.ts';

function override(name, value) {
  const original = Object.getOwnPropertyDescriptor(process, name);
  Object.defineProperty(process, name, { value, configurable: true });
  onTestFinished(() =>
    original ? Object.defineProperty(process, name, original) : Reflect.deleteProperty(process, name),
  );
}

/** Starts the main process and the preload script against the stand-in. `bridge` is what the page is given. */
export async function launch({ argv = ['tauscope'], userData = scratchFolder(), ...options } = {}) {
  const { electron, desktop } = createStandIn({ userData, isFirstInstance: options.isFirstInstance });
  override('argv', argv);
  override('defaultApp', options.defaultApp);
  if (options.platform) override('platform', options.platform);
  vi.resetModules();
  vi.doMock('electron', () => electron);

  await import('../../../src-main/hosts/electron/main.ts');
  options.beforeReady?.(electron.app);
  await desktop.becomeReady();
  await import('../../../src-main/hosts/electron/preload.ts');

  const quit = () => (electron.app.quit(), desktop.exited);
  onTestFinished(quit);
  const bridge = desktop.page.tauscope;
  const listen = () => {
    const events = [];
    bridge.onEvent((event) => events.push(event));
    return events;
  };
  return { app: electron.app, desktop, bridge, listen, quit, userData };
}
