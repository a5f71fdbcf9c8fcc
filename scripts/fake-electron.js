// Just enough of Electron for the packaged app's self-test to run under plain Node. It draws nothing.
import { runInNewContext } from 'node:vm';

/** Any method that is not given does nothing. */
const fake = (methods = {}) => new Proxy(methods, { get: (own, key) => own[key] ?? (() => {}) });

let handler;
const fetch = (path, init) => handler(new Request(new URL(path, 'app://breakwater/'), init));
const page = { fetch, setTimeout, document: { querySelector: () => true } };

async function loadURL(url) {
  if (!(await (await fetch(url)).text()).includes('<script')) throw new Error('The page is not in the package.');
}

export const app = fake({ whenReady: async () => {}, exit: (status) => process.exit(status) });
export const protocol = fake({ handle: (_scheme, given) => (handler = given) });
export const session = { defaultSession: fake({ webRequest: fake() }) };
export const dialog = fake();
export const Menu = fake();

export function BrowserWindow() {
  return fake({ loadURL, webContents: fake({ executeJavaScript: (script) => runInNewContext(script, page) }) });
}
