import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createAdaptorServer } from '@hono/node-server';
import { InputError } from '../core/errors.ts';

type Handler = (request: Request) => Promise<Response>;

export interface Loopback {
  /** The address to open, with the token. */
  url: string;
  close(): Promise<void>;
}

const refuse = (status: number, message: string): Response =>
  Response.json({ code: 'refused', message, where: '' }, { status });

/** Lets a request through only with this launch's token, and only from this server's own pages. */
export function guard(handler: Handler, port: number, token: string): Handler {
  const host = `127.0.0.1:${port}`;
  // Cookies are shared between ports, so each server names its own.
  const cookie = `breakwater-${port}=`;
  const isToken = (text: string | null | undefined): boolean =>
    !!text && Buffer.byteLength(text) === token.length && timingSafeEqual(Buffer.from(text), Buffer.from(token));
  return async (request) => {
    const { headers } = request;
    if (headers.get('host') !== host) return refuse(403, 'This host name is not served here.');
    if ((headers.get('origin') ?? `http://${host}`) !== `http://${host}`)
      return refuse(403, 'Other sites may not use this service.');
    if (isToken(new URL(request.url).searchParams.get('token'))) {
      return new Response(null, {
        status: 303,
        headers: { Location: '/', 'Set-Cookie': `${cookie}${token}; Path=/; HttpOnly; SameSite=Strict` },
      });
    }
    const fromCookie = headers
      .get('cookie')
      ?.split(/;\s*/)
      .find((entry) => entry.startsWith(cookie))
      ?.slice(cookie.length);
    if (isToken(fromCookie) || isToken(headers.get('authorization')?.replace(/^Bearer /, ''))) return handler(request);
    return refuse(401, 'Open the full address that Breakwater printed when it started.');
  };
}

export async function serveOnLoopback(
  handler: Handler,
  wantedPort = 0,
  token = randomBytes(24).toString('hex'),
): Promise<Loopback> {
  const server = createAdaptorServer({
    fetch: (request: Request) => guarded(request),
    overrideGlobalObjects: false,
  }) as Server;
  await new Promise<void>((listening, failed) => {
    server.once('error', (error) =>
      failed(new InputError('port', `This port cannot be used (${error.message}). Choose another.`, '--port')),
    );
    server.listen(wantedPort, '127.0.0.1', listening);
  });
  const { port } = server.address() as AddressInfo;
  const guarded = guard(handler, port, token);
  return {
    url: `http://127.0.0.1:${port}/?token=${token}`,
    close: () =>
      new Promise((closed) => {
        server.close(() => closed());
        server.closeAllConnections();
      }),
  };
}
