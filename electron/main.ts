import * as electron from 'electron';
import { fileURLToPath } from 'node:url';
import { startShell } from './shell.ts';

startShell(electron, {
  argv: process.argv,
  platform: process.platform,
  worker: new URL('./worker.js', import.meta.url),
  assets: fileURLToPath(new URL('../renderer', import.meta.url)),
});
