import { readFile } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

/** A file of the built renderer, or null. Nothing outside `root` is ever read. */
export async function readAsset(root: string, pathname: string): Promise<Response | null> {
  try {
    const path = join(root, pathname === '/' ? 'index.html' : decodeURIComponent(pathname));
    const type = TYPES[extname(path)];
    if (!type || !path.startsWith(join(root, sep))) return null;
    return new Response(new Uint8Array(await readFile(path)), { headers: { 'Content-Type': type } });
  } catch {
    return null;
  }
}
