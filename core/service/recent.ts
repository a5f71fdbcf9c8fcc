import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeFailure, toFailure } from '../errors.ts';
import { writeWholeSync } from '../files/whole-file.ts';

const MAX_RECENT = 8;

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
  const recent = [...new Set([path, ...readRecent(folder)])].slice(0, MAX_RECENT);
  try {
    mkdirSync(folder, { recursive: true });
    writeWholeSync(join(folder, 'recent.json'), JSON.stringify(recent));
  } catch (error) {
    // The workspace is open, and that is what was asked for.
    console.error(`The list of recent workspaces was not saved. ${describeFailure(toFailure(error))}`);
  }
  return recent;
}
