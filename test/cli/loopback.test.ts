import { request } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { serveOnLoopback } from '../../cli/loopback.ts';

test('the loopback host needs its token, its own Host and its own Origin', async () => {
  const host = await serveOnLoopback(async () => new Response('ok'));
  onTestFinished(host.close);
  const { origin, searchParams } = new URL(host.url);
  const send = (url, headers = {}) =>
    new Promise((answered) => request(url, { headers }, (response) => answered(response.resume())).end());
  const statusWith = async (headers) => (await send(origin, headers)).statusCode;
  const cookie = (await send(host.url)).headers['set-cookie'][0].split(';')[0];

  expect(await statusWith({ cookie, origin })).toBe(200);
  expect(await statusWith({ authorization: `Bearer ${searchParams.get('token')}` })).toBe(200);
  expect(await statusWith({})).toBe(401);
  expect(await statusWith({ authorization: `Bearer ${'0'.repeat(48)}` })).toBe(401);
  expect(await statusWith({ cookie, host: 'other.example' })).toBe(403);
  expect(await statusWith({ cookie, origin: 'http://other.example' })).toBe(403);
});
