import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const MOST = 8;

/** The workspaces that were open last and still exist, latest first. */
export function readRecent(folder: string): string[] {
  try {
    return (JSON.parse(readFileSync(join(folder, 'recent.json'), 'utf8')) as string[]).filter((path) =>
      existsSync(path),
    );
  } catch {
    // The list is only a convenience, and there is none on first launch.
    return [];
  }
}

export function addRecent(folder: string, path: string): string[] {
  const recent = [...new Set([path, ...readRecent(folder)])].slice(0, MOST);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'recent.json'), JSON.stringify(recent));
  return recent;
}
