import type { AppEvent, FileHandle, Reply } from '../../src-common/api.ts';
import { FILE_EXTENSIONS, type Bridge, type FileKind, type HostEvent } from '../../src-common/bridge.ts';
import { getBlob, keepToken, listen, post } from './http.ts';

const DOWNLOAD_START_MILLISECONDS = 60_000;

const request: Bridge['request'] = (name, payload) => post(`request/${name}`, JSON.stringify(payload));

function streamEvents(listener: (event: HostEvent) => void): void {
  let connected = true;
  listen({
    message: (data) => listener(JSON.parse(data) as AppEvent),
    lost() {
      if (connected) listener({ type: 'connection', connected: false });
      connected = false;
    },
    async opened() {
      if (connected) return;
      connected = true;
      listener({ type: 'connection', connected });
      // Events were missed meanwhile.
      const reply = await request('project.get', {});
      if (reply.ok) listener({ type: 'project', project: reply.value });
    },
  });
}

function chooseFile(kind: FileKind): Promise<File | undefined> {
  const input = document.createElement('input');
  input.type = 'file';
  input.hidden = true;
  input.accept = FILE_EXTENSIONS[kind].join(',');
  // Safari collects an input that is not in the document while its dialog is open.
  document.body.append(input);
  return new Promise((resolve) => {
    input.onchange = input.oncancel = (): void => {
      input.remove();
      resolve(input.files?.[0]);
    };
    input.click();
  });
}

function upload(file: File): Promise<Reply<FileHandle>> {
  return post(`uploads?name=${encodeURIComponent(file.name)}`, file);
}

function fetchFile(file: FileHandle): Promise<Reply<Blob>> {
  return getBlob(`files/${encodeURIComponent(file.token)}`);
}

function download(name: string, content: Blob): Reply<boolean> {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_START_MILLISECONDS);
  return { ok: true, value: true };
}

export function browserBridge(): Bridge {
  keepToken();
  // One stream serves all listeners: a browser allows a server only six connections.
  const listeners: ((event: HostEvent) => void)[] = [];
  streamEvents((event) => listeners.forEach((listener) => listener(event)));
  return {
    host: 'browser',
    request,
    onEvent: (listener) => void listeners.push(listener),
    acceptFile: upload,
    async pickFile(kind) {
      const file = await chooseFile(kind);
      return file ? upload(file) : { ok: true, value: null };
    },
    pickProjectTarget: (name) => post(`project-targets?name=${encodeURIComponent(name)}`),
    async readFile(file) {
      const reply = await fetchFile(file);
      return reply.ok ? { ok: true, value: new Uint8Array(await reply.value.arrayBuffer()) } : reply;
    },
    async saveFile(file) {
      // Without a type, a browser may add ".txt" to the name.
      const type = 'application/octet-stream';
      if ('bytes' in file) return download(file.name, new Blob([file.bytes.slice()], { type }));
      const reply = await fetchFile(file);
      return reply.ok ? download(file.name, reply.value) : reply;
    },
  };
}
