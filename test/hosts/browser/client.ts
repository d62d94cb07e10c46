import { request as httpRequest } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { serve } from '../../../src-main/hosts/browser/serve.ts';
import { scratchFolder } from '../../support/files.ts';

/** Speaks to a server through node:http, which, unlike fetch, sends any path and headers as they are. */
export function connect(url) {
  const { port, searchParams } = new URL(url);
  const token = searchParams.get('token');
  const open = (method, path, headers) =>
    httpRequest({ host: '127.0.0.1', port, method, path, headers, agent: false });
  const authorised = { Authorization: `Bearer ${token}` };

  function send(method, path, { headers = authorised, body } = {}) {
    return new Promise((resolve, reject) => {
      open(method, path, headers)
        .on('error', reject)
        .on('response', async (response) => {
          resolve({ status: response.statusCode, headers: response.headers, text: await text(response) });
        })
        .end(body);
    });
  }
  const post = async (path, body) => JSON.parse((await send('POST', `/api/${path}`, { body })).text);
  return {
    port: Number(port),
    token,
    authorised,
    open,
    send,
    request: (name, payload) => post(`request/${name}`, JSON.stringify(payload)),
    upload: (name, bytes) => post(`uploads?name=${encodeURIComponent(name)}`, bytes),
    pickProjectTarget: (name) => post(`project-targets?name=${encodeURIComponent(name)}`),
  };
}

export async function startServer(dir = scratchFolder()) {
  const server = await serve({ dir, open: false });
  onTestFinished(server.close);
  return { ...server, ...connect(server.url), dir };
}
