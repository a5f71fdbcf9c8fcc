import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const APP_URL = 'app://breakwater/';

/** In Node the origin of an `app://` URL is "null", so protocol and host are compared. */
export function isOwnUrl(url: string): boolean {
  const parsed = URL.parse(url);
  return parsed?.protocol === 'app:' && parsed.host === 'breakwater';
}

/** The workspace named on a command line: a path, or on Linux perhaps a file URL. */
export function workspaceArgument(argv: readonly string[], folder = process.cwd()): string | null {
  const found = argv.slice(1).findLast((argument) => !argument.startsWith('-') && /\.breakwater$/i.test(argument));
  if (!found) return null;
  return found.startsWith('file://') ? fileURLToPath(found) : resolve(folder, found);
}

export const withExtension = (path: string): string => (/\.breakwater$/i.test(path) ? path : `${path}.breakwater`);
