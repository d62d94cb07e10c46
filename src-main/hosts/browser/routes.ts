import { openAsBlob } from 'node:fs';
import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { streamSSE } from 'hono/streaming';
import { messageOf, type App } from '../../app/index.ts';
import { interfaceFile, SECURITY_HEADERS } from '../interface-files.ts';
import { ownOriginOnly, refuse, tokenRequired, type Served } from './guards.ts';
import type { ProjectsFolder } from './projects-folder.ts';
import { receive } from './uploads.ts';

const limitPayload = bodyLimit({
  maxSize: 8 * 2 ** 20,
  onError: (context) => refuse(context, 413, 'That request is too large. Shorten its text and try again.'),
});

/** The other end of src-renderer/bridge/browser.ts. */
function apiRoutes(app: App, folder: ProjectsFolder): Hono<Served> {
  return new Hono<Served>()
    .post('/request/:name', limitPayload, async (context) => {
      const payload: unknown = await context.req.json().catch(() => undefined);
      if (payload === undefined) return refuse(context, 400, 'The request is not JSON.');
      return context.json(await app.request(context.req.param('name'), payload));
    })
    .get('/events', (context) =>
      streamSSE(context, async (stream) => {
        const unsubscribe = app.onEvent((event) => void stream.writeSSE({ data: JSON.stringify(event) }));
        const aborted = new Promise<void>((resolve) => stream.onAbort(resolve));
        // Some browsers count the stream as open only after its first bytes.
        await stream.write(': open\n\n');
        await aborted;
        unsubscribe();
      }),
    )
    .post('/uploads', async (context) => {
      const length = context.req.header('Content-Length');
      if (length === undefined) return refuse(context, 411, 'An upload must state its length.');
      const upload = {
        name: context.req.query('name') || 'data',
        size: Number(length),
        body: context.env.incoming,
      };
      return context.json({ ok: true, value: await receive(upload, app.files, folder) });
    })
    .post('/project-targets', (context) =>
      context.json({ ok: true, value: app.files.grant(folder.freePath(context.req.query('name') ?? '')) }),
    )
    .get('/files/:token', async (context) => {
      const path = app.files.pathOf({ token: context.req.param('token') });
      return context.body((await openAsBlob(path)).stream(), 200, {
        'Content-Type': 'application/octet-stream',
      });
    });
}

export function createRoutes(app: App, folder: ProjectsFolder, token: string): Hono<Served> {
  return new Hono<Served>()
    .use(ownOriginOnly)
    .use('/api/*', tokenRequired(token), (context, next) => {
      for (const [name, value] of Object.entries(SECURITY_HEADERS)) context.header(name, value);
      context.header('Cache-Control', 'no-store');
      return next();
    })
    .route('/api', apiRoutes(app, folder))
    .get('*', (context) => interfaceFile(context.req.url))
    .onError((error, context) => refuse(context, 400, messageOf(error)));
}
