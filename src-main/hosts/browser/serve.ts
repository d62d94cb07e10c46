import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { availableParallelism, homedir } from 'node:os';
import { join } from 'node:path';
import { getRequestListener } from '@hono/node-server';
import { UserError } from '../../../src-common/errors.ts';
import { createApp, forkNodeWorker } from '../../app/index.ts';
import { RESOURCES_FOLDER, WORKER_SCRIPT } from '../locations.ts';
import { ProjectsFolder } from './projects-folder.ts';
import { createRoutes } from './routes.ts';

const LOOPBACK = '127.0.0.1';
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

interface RunningServer {
  url: string;
  close(): Promise<void>;
}

async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const cause = (error as NodeJS.ErrnoException).code === 'EADDRINUSE' ? 'is in use' : 'cannot be used';
    throw new UserError(
      `Port ${port} ${cause}. Choose another with --port, or leave it out for any free one.`,
    );
  }
  return (server.address() as AddressInfo).port;
}

async function openBrowser(url: string): Promise<void> {
  const { default: open } = await import('open');
  // The address is printed too, so a computer without a browser loses nothing.
  await open(url).catch(() => undefined);
}

/** Serves the app to a browser on this computer, until it is closed or a signal stops it. */
export async function serve(options: { port?: number; dir?: string; open: boolean }): Promise<RunningServer> {
  const folder = new ProjectsFolder(options.dir ?? join(homedir(), 'Tauscope'));
  const server = createServer();
  const port = await listen(server, options.port ?? 0);
  const token = randomBytes(24).toString('hex');
  const app = createApp({
    fork: () => forkNodeWorker(WORKER_SCRIPT),
    workers: availableParallelism(),
    resourcesFolder: RESOURCES_FOLDER,
    stateFolder: join(folder.path, '.tauscope-state'),
    mayRead: (path) => folder.contains(path),
    knownProjects: () => folder.projects(),
  });
  server.on(
    'request',
    getRequestListener(createRoutes(app, folder, token).fetch, { overrideGlobalObjects: false }),
  );

  let closing: Promise<void> | undefined;
  async function shutDown(): Promise<void> {
    server.close().closeAllConnections();
    await app.close();
  }
  // A signal may come twice, from the terminal and from a launcher, so the handlers stay until the process ends.
  const stop = (): void => void (closing ??= shutDown()).then(() => process.exit());
  for (const signal of STOP_SIGNALS) process.on(signal, stop);

  const url = `http://${LOOPBACK}:${port}/?token=${token}`;
  if (options.open && process.env.BROWSER !== 'none') void openBrowser(url);
  return {
    url,
    async close() {
      await (closing ??= shutDown());
      for (const signal of STOP_SIGNALS) process.off(signal, stop);
    },
  };
}
