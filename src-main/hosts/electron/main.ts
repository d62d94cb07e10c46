import { availableParallelism } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app, dialog, ipcMain, type BrowserWindow } from 'electron';
import type { ProjectState } from '../../../src-common/api.ts';
import type { HostEvent } from '../../../src-common/bridge.ts';
import { createApp, messageOf, VERSION } from '../../app/index.ts';
import { RESOURCES_FOLDER } from '../locations.ts';
import { answer } from './calls.ts';
import { CALL_CHANNEL, EVENT_CHANNEL } from './channels.ts';
import { enableProjectCommands, installMenu } from './menu.ts';
import { forkUtilityWorker } from './utility-worker.ts';
import { isOwnPage, openWindow, registerScheme } from './window.ts';

/** The file on this process's command line, which starts with the app's folder when Electron runs it unpackaged. */
function fileArgument(): string | null {
  const path = process.argv.filter((argument) => !argument.startsWith('-'))[process.defaultApp ? 2 : 1];
  if (!path) return null;
  // Some Linux desktops pass a URL.
  return path.startsWith('file://') ? fileURLToPath(path) : resolve(path);
}

/** A file that came before the page was listening. */
let waitingPath = fileArgument();
let openPath = (path: string): void => void (waitingPath = path);

function followProject(window: BrowserWindow): (project: ProjectState | null) => void {
  let shown = '';
  return (project) => {
    enableProjectCommands(project !== null);
    const path = project && !project.untitled ? project.location : '';
    if (path === shown || process.platform === 'linux') return;
    shown = path;
    if (path) app.addRecentDocument(path);
    if (process.platform === 'darwin') window.setRepresentedFilename(path);
  };
}

function start(): void {
  const backend = createApp({
    fork: forkUtilityWorker,
    workers: availableParallelism(),
    resourcesFolder: RESOURCES_FOLDER,
    stateFolder: join(app.getPath('userData'), 'projects'),
  });
  const window = openWindow();
  const send = (event: HostEvent): void => {
    if (!window.isDestroyed()) window.webContents.send(EVENT_CHANNEL, event);
  };

  app.setAboutPanelOptions({ applicationName: 'Tauscope', applicationVersion: VERSION });
  installMenu((command) => send({ type: 'menu', command }));
  const showProject = followProject(window);
  backend.onEvent((event) => {
    send(event);
    if (event.type === 'project' && !window.isDestroyed()) showProject(event.project);
  });

  function onListen(): void {
    openPath = (path): void => send({ type: 'open-file', file: backend.files.grant(path) });
    if (waitingPath) openPath(waitingPath);
    waitingPath = null;
  }
  ipcMain.handle(CALL_CHANNEL, (event, message: unknown) => {
    if (!isOwnPage(event, window)) throw new Error('Only the Tauscope window may call.');
    return answer(message, { backend, window, onListen });
  });

  app.on('second-instance', (_event, _argv, _folder, data) => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
    const { path } = (data ?? {}) as { path?: unknown };
    if (typeof path === 'string') openPath(path);
  });

  // The project lives in this process, so a page that crashed loses nothing.
  window.webContents.on('render-process-gone', async (_event, { reason }) => {
    if (reason === 'clean-exit' || window.isDestroyed()) return;
    const { response } = await dialog.showMessageBox(window, {
      type: 'error',
      message: 'The window stopped working. Your project is saved.',
      buttons: ['Reload', 'Quit'],
      cancelId: 1,
    });
    if (response === 0) window.reload();
    else app.quit();
  });

  // Closing the only window quits, on every system. Workers stop and the project closes first.
  app.once('will-quit', (event) => {
    event.preventDefault();
    void backend.close().finally(() => app.exit());
  });
}

function fail(error: unknown): void {
  dialog.showErrorBox('Tauscope could not start', messageOf(error));
  app.exit(1);
}

if (app.requestSingleInstanceLock({ path: waitingPath })) {
  registerScheme();
  app.on('open-file', (event, path) => {
    event.preventDefault();
    openPath(path);
  });
  // Not awaited: Electron becomes ready only after this module has finished.
  app.whenReady().then(start).catch(fail);
} else {
  app.quit();
}
