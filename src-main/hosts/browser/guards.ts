import type { HttpBindings } from '@hono/node-server';
import type { Context, MiddlewareHandler } from 'hono';
import { timingSafeEqual } from 'hono/utils/buffer';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import type { Reply } from '../../../src-common/api.ts';

export type Served = { Bindings: HttpBindings };

export function refuse(context: Context, status: ContentfulStatusCode, message: string): Response {
  return context.json({ ok: false, message } satisfies Reply<never>, status);
}

/** Stops other sites: Host gives away a name that was pointed at this computer, and Origin a foreign page. */
export const ownOriginOnly: MiddlewareHandler<Served> = async (context, next) => {
  const { localPort } = context.env.incoming.socket;
  const host = context.req.header('Host');
  const origin = context.req.header('Origin');
  // URL leaves out port 80, as browsers do.
  const isOwnHost = ['127.0.0.1', 'localhost'].some(
    (name) => host === new URL(`http://${name}:${localPort}`).host,
  );
  if (isOwnHost && (origin === undefined || origin === `http://${host}`)) return next();
  return refuse(context, 403, 'Tauscope answers only its own page. Open the address that it printed.');
};

/** Stops other users of this computer. An event stream cannot set headers, so the query may carry the token. */
export function tokenRequired(token: string): MiddlewareHandler<Served> {
  return async (context, next) => {
    const offered =
      context.req.header('Authorization')?.replace(/^Bearer /, '') ?? context.req.query('token');
    if (await timingSafeEqual(token, offered ?? '')) return next();
    return refuse(
      context,
      401,
      'This page has no valid key. Open the address that Tauscope printed when it started.',
    );
  };
}
