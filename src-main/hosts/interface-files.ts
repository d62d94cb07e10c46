import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { getMimeType } from 'hono/utils/mime';
import { INTERFACE_FOLDER } from './locations.ts';

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  // The component library writes its styles into the page.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data: blob:",
  "worker-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export const SECURITY_HEADERS = {
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
};

/** All that the build writes. Nothing that matches can lead out of the folder. */
const ASSET_PATH = /^\/assets\/[\w-][\w.-]*$/;

/** Answers a request for the built interface, the same way in a browser and under Electron. */
export async function interfaceFile(url: string): Promise<Response> {
  const { pathname } = new URL(url);
  const name = pathname === '/' ? 'index.html' : ASSET_PATH.exec(pathname)?.[0];
  const bytes = name && (await readFile(join(INTERFACE_FOLDER, name)).catch(() => null));
  if (!bytes) return new Response('Not found.', { status: 404, headers: SECURITY_HEADERS });
  return new Response(bytes, {
    headers: {
      ...SECURITY_HEADERS,
      'Content-Type': getMimeType(name) ?? 'application/octet-stream',
      'Cache-Control': 'no-cache',
    },
  });
}
