import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { FILE_CHANGED } from '../../db/file-guard.ts';
import { Workspace } from '../../db/workspace.ts';
import { FAULT, InputError, toFailure } from '../errors.ts';
import { MAX_FILE_BYTES } from '../files/disk.ts';
import { parse } from '../schema.ts';
import { api } from './api/index.ts';
import type { Dialogs, Host, Procedure, Services } from './api/procedure.ts';
import { readAsset } from './assets.ts';
import { DiskFiles } from './disk-files.ts';
import { type Status, StatusStream } from './events.ts';
import { HeldFiles } from './files.ts';
import { Jobs } from './threads/jobs.ts';
import { Pool } from './threads/pool.ts';
import { joinStoredPaths } from './library/join-stored-paths.ts';

export interface ServiceOptions {
  workspacePath: string;
  /** The bundled `worker.ts`. */
  worker: URL;
  /** The folder of the built renderer. */
  assets: string;
  dialogs?: Dialogs;
  host?: Host;
}

export interface Service {
  services: Services;
  fetch(request: Request): Promise<Response>;
  close(): Promise<void>;
}

const HEADERS = {
  // Svelte and ECharts set inline styles; scripts stay strict.
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; font-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'same-origin',
  'Cache-Control': 'no-store',
};

const STATUS: Record<string, number> = { [FAULT]: 500, 'not-found': 404, conflict: 409, 'too-large': 413 };

function createApp(services: Services, status: StatusStream, assets: string): Hono {
  const procedures = new Map<string, Procedure>(Object.entries(api));
  const notFound = (what: string): never => {
    throw new InputError('not-found', 'There is nothing at this address.', what);
  };
  const tooLarge = (): never => {
    throw new InputError('too-large', `The limit is ${MAX_FILE_BYTES / 2 ** 20} MB. Split the file.`);
  };
  const app = new Hono();
  // A backup may be of any size, so its route comes before the limit.
  app.post('/api/backups', async ({ req }) =>
    Response.json(
      await services.diskFiles.holdStream(req.query('name') ?? 'backup', req.raw.body ?? Readable.from([])),
    ),
  );
  app.use('/api/*', bodyLimit({ maxSize: MAX_FILE_BYTES, onError: tooLarge }));
  app.get('/api/events', () => status.open());
  app.post('/api/files', async ({ req }) =>
    Response.json(
      services.files.hold({ name: req.query('name') ?? 'file', bytes: new Uint8Array(await req.arrayBuffer()) }),
    ),
  );
  app.get('/api/files/:id', ({ req }) => {
    const headers = { 'Content-Type': 'application/octet-stream', 'Content-Disposition': 'attachment' };
    const onDisk = services.diskFiles.find(req.param('id'));
    if (onDisk) {
      onDisk.delivered?.();
      return new Response(Readable.toWeb(createReadStream(onDisk.path)) as ReadableStream, { headers });
    }
    const file = services.files.get(req.param('id'));
    services.files.delivered(file);
    return new Response(file.bytes as Uint8Array<ArrayBuffer>, { headers });
  });
  app.post('/api/:name', async ({ req }) => {
    const { input, run } = procedures.get(req.param('name')) ?? notFound(req.path);
    const body: unknown = await req
      .json()
      .catch(() => Promise.reject(new InputError('bad-json', 'The request is not valid JSON.')));
    const output = await run(services, parse(input, body));
    status.publish();
    return Response.json(output ?? null);
  });
  app.all('*', async ({ req }) => (await readAsset(assets, new URL(req.url).pathname)) ?? notFound(req.path));
  app.onError((error) => {
    const failure = toFailure(error);
    return Response.json(failure, { status: STATUS[failure.code] ?? 400 });
  });
  return app;
}

function statusOf(workspace: Workspace, jobs: Jobs): Status {
  try {
    workspace.connection.checkFile();
  } catch (error) {
    const { code, message } = toFailure(error);
    if (code === FILE_CHANGED) return { path: workspace.path, changes: 0, jobs: jobs.list(), fileChanged: message };
  }
  return { path: workspace.path, changes: workspace.changeCount(), jobs: jobs.list() };
}

export function openService({ workspacePath, worker, assets, dialogs, host }: ServiceOptions): Service {
  const workspace = new Workspace(workspacePath);
  joinStoredPaths(workspace);
  const jobs: Jobs = new Jobs(() => status.publish());
  const status = new StatusStream(() => statusOf(workspace, jobs));
  const services: Services = {
    workspace,
    jobs,
    pool: new Pool(worker, 2),
    quickPool: new Pool(worker, 2),
    files: new HeldFiles(),
    diskFiles: new DiskFiles(),
    dialogs,
    host,
  };
  const app = createApp(services, status, assets);
  return {
    services,
    async fetch(request) {
      const response = await app.fetch(request);
      for (const [name, value] of Object.entries(HEADERS)) response.headers.set(name, value);
      return response;
    },
    async close() {
      status.close();
      await jobs.cancelAll();
      await Promise.all([services.pool.close(), services.quickPool.close()]);
      workspace.close();
      services.diskFiles.close();
    },
  };
}
