import { createReadStream } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import type { BrowserWindow } from 'electron';
import { z } from 'zod';
import type { Reply } from '../../../src-common/api.ts';
import { PROJECT_EXTENSION } from '../../../src-common/bridge.ts';
import { messageOf, writeOutput, type App } from '../../app/index.ts';
import { askToOpen, askToSave } from './dialogs.ts';

const handle = z.object({ token: z.string(), name: z.string() });
const content = z.object({ name: z.string(), bytes: z.instanceof(Uint8Array<ArrayBufferLike>) });

const callSchema = z.discriminatedUnion('method', [
  z.object({ method: z.literal('listen') }),
  z.object({ method: z.literal('request'), name: z.string(), payload: z.unknown() }),
  z.object({ method: z.literal('pickFile'), kind: z.enum(['data', 'project']) }),
  z.object({ method: z.literal('acceptPath'), path: z.string() }),
  content.extend({ method: z.literal('acceptBytes') }),
  z.object({ method: z.literal('pickProjectTarget'), name: z.string() }),
  z.object({ method: z.literal('readFile'), file: handle }),
  z.object({ method: z.literal('saveFile'), file: z.union([handle, content]) }),
]);

export type Call = z.infer<typeof callSchema>;

interface Caller {
  backend: App;
  window: BrowserWindow;
  /** Told when the page is ready for events. */
  onListen(): void;
}

function save(path: string, read: () => Iterable<Uint8Array> | AsyncIterable<Uint8Array>): Promise<void> {
  return writeOutput(path, async (write) => {
    for await (const piece of read()) await write(piece);
  });
}

async function perform(call: Call, { backend, window, onListen }: Caller): Promise<Reply<unknown>> {
  const { files } = backend;
  const granted = (path: string | null): Reply<unknown> => ({ ok: true, value: path && files.grant(path) });
  switch (call.method) {
    case 'listen':
      onListen();
      return { ok: true, value: null };
    case 'request':
      return backend.request(call.name, call.payload);
    case 'pickFile':
      return granted(await askToOpen(window, call.kind));
    case 'acceptPath':
      return granted(call.path);
    case 'acceptBytes': {
      const file = files.temporary(call.name);
      await writeFile(files.pathOf(file), call.bytes);
      return { ok: true, value: file };
    }
    case 'pickProjectTarget':
      return granted(await askToSave(window, call.name + PROJECT_EXTENSION));
    case 'readFile':
      return { ok: true, value: await readFile(files.pathOf(call.file)) };
    case 'saveFile': {
      const { file } = call;
      const path = await askToSave(window, file.name);
      if (path)
        await save(path, () => ('bytes' in file ? [file.bytes] : createReadStream(files.pathOf(file))));
      return { ok: true, value: path !== null };
    }
  }
}

/** The other end of preload.ts. */
export async function answer(message: unknown, caller: Caller): Promise<Reply<unknown>> {
  const call = callSchema.safeParse(message);
  if (!call.success) return { ok: false, message: 'The window sent a request that Tauscope does not know.' };
  return perform(call.data, caller).catch((error: unknown) => ({ ok: false, message: messageOf(error) }));
}
