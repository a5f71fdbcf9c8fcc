// Vite serves the renderer with hot reload, and passes the API to a service that restarts when its source changes.
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { join } from 'node:path';
import { createServer } from 'vite';
import { root } from './freshness.js';

const PORT = '5174';
const token = randomBytes(24).toString('hex');
const target = `http://127.0.0.1:${PORT}`;

const vite = await createServer({
  configFile: join(root, 'vite.config.js'),
  server: {
    host: '127.0.0.1',
    proxy: {
      '/api/': {
        target,
        changeOrigin: true,
        configure: (proxy) =>
          proxy.on('proxyReq', (outgoing, { headers }) => {
            // Only the development page itself is lent the token.
            if (headers['sec-fetch-site'] !== 'same-origin') return;
            outgoing.setHeader('authorization', `Bearer ${token}`);
            outgoing.setHeader('origin', target);
          }),
      },
    },
  },
});

let service;
async function restart() {
  if (service?.exitCode === null && service.kill()) await once(service, 'exit');
  const command = [
    join(root, 'cli/breakwater.js'),
    'open',
    ...process.argv.slice(2),
    '--browser',
    '--no-launch',
    '--port',
    PORT,
  ];
  service = spawn(process.execPath, command, {
    stdio: ['ignore', 'pipe', 'inherit'],
    env: { ...process.env, BREAKWATER_DEV_TOKEN: token },
  });
  await Promise.race([once(service.stdout, 'data'), once(service, 'exit')]);
  vite.ws.send({ type: 'full-reload' });
}

let restarting = restart();
await restarting;
const watched = ['core', 'db', 'cli'].map((folder) => join(root, folder));
vite.watcher.add(watched).on('change', (file) => {
  if (watched.some((folder) => file.startsWith(folder))) restarting = restarting.then(restart);
});
process.on('exit', () => service.kill());
await vite.listen();
vite.printUrls();
