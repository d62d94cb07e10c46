import {
  requestSchemas,
  type AppEvent,
  type Payload,
  type Reply,
  type RequestName,
  type Responses,
} from '../../src-common/api.ts';
import { UserError } from '../../src-common/errors.ts';
import { quoted } from '../../src-common/wording.ts';
import { Pool } from '../jobs/pool.ts';
import type { Environment } from './environment.ts';
import { Files } from './files.ts';
import { createHandlers } from './handlers.ts';
import { messageOf, parseInput } from './messages.ts';
import { Shelf } from './shelf.ts';
import { Workspace } from './workspace.ts';

/** The one API that the desktop and browser hosts serve. */
export interface App {
  /** For a request from another process. It checks the name and the payload, and never rejects. */
  request(name: string, payload: unknown): Promise<Reply<unknown>>;
  call<Name extends RequestName>(name: Name, payload: Payload<Name>): Promise<Responses[Name]>;
  /** Gives the function that unsubscribes. */
  onEvent(listener: (event: AppEvent) => void): () => void;
  files: Pick<Files, 'grant' | 'pathOf' | 'temporary'>;
  /** Marks unfinished analyses as interrupted, closes the project and ends the workers. */
  close(): Promise<void>;
}

export function createApp(environment: Environment): App {
  const listeners = new Set<(event: AppEvent) => void>();
  const pool = new Pool(() => environment.fork(), environment.workers);
  const files = new Files();
  const shelf = new Shelf(environment);
  const workspace = new Workspace(pool, shelf, (event) => listeners.forEach((listener) => listener(event)));
  const handlers = createHandlers({
    pool,
    files,
    shelf,
    workspace,
    resourcesFolder: environment.resourcesFolder,
  });
  let closing: Promise<void> | null = null;

  async function handle(name: string, payload: unknown): Promise<unknown> {
    if (closing) throw new UserError('Tauscope is closing. Start it again to carry on.');
    if (!Object.hasOwn(requestSchemas, name))
      throw new UserError(`There is no request called ${quoted(name)}.`);
    const handler = handlers[name as RequestName] as (payload: unknown) => unknown;
    return handler(parseInput(requestSchemas[name as RequestName], payload));
  }

  async function close(): Promise<void> {
    listeners.clear();
    await workspace.interrupt();
    // Ending the workers cuts short any import that the close would wait for.
    pool.close();
    await workspace.change(() => workspace.close('keep'));
    files.removeTemporary();
  }

  return {
    request: (name, payload) =>
      handle(name, payload).then(
        (value) => ({ ok: true, value }),
        (error: unknown) => ({ ok: false, message: messageOf(error) }),
      ),
    call: (name, payload) => handle(name, payload) as Promise<Responses[typeof name]>,
    onEvent(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    files,
    close: () => (closing ??= close()),
  };
}
