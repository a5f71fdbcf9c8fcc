import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { dayToIso } from '../../core/market/calendar.ts';
import { syntheticMarket } from '../../examples/market.ts';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'cli/breakwater.js');

/** Real files and acceptance cases, kept beside the checkout. Tests that need them skip without them. */
export const SHARED = join(ROOT, '../shared');
export const hasShared = existsSync(join(SHARED, 'cases'));

const base = mkdtempSync(join(tmpdir(), 'breakwater-test-'));
process.on('exit', () => rmSync(base, { recursive: true, force: true }));

/** A new folder with these files in it. Objects are written as JSON. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(base, 'case-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content),
    );
  }
  return folder;
}

/** The last `rows` days of the synthetic market as CSV. `columns` maps each header to a factor. */
export function marketCsv(columns, rows = 1500) {
  const { days, series } = syntheticMarket();
  const values = Object.values(columns).map((name) => series.find(({ factor }) => factor.name === name).values);
  const lines = [...days].map((day, t) => [dayToIso(day), ...values.map((column) => column[t])].join(','));
  return [['Date', ...Object.keys(columns)].join(','), ...lines.slice(-rows), ''].join('\n');
}
