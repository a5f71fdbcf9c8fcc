import { existsSync, mkdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { Workspace } from '../../db/workspace.ts';
import { runStudy } from '../analyses/run-study.ts';
import { writeWhole } from '../files/whole-file.ts';
import { type Files, writeStudy } from '../files/write-study.ts';
import { serialiseAll, storeStudy } from './studies/store-study.ts';

/** What the shell prints once its window shows, by which `breakwater open` knows that Electron could start. */
export const WINDOW_OPEN = 'Breakwater is open in its own window.';

/** Where Breakwater keeps the example workspace and the signing keys made in the window. */
export const homeFolder = (): string => process.env.BREAKWATER_HOME ?? join(homedir(), 'Breakwater');

/** The first example as a study. */
export async function exampleStudy(): Promise<Files> {
  const [{ name, subject, study }] = (await import('../../examples/index.ts')).loadExamples();
  return writeStudy({ name }, subject, study.analyses);
}

/** The example workspace, made with its results on first use. `progress` is called only then, and awaited between examples. */
export async function exampleWorkspace(
  folder = homeFolder(),
  progress?: (fraction: number) => Promise<unknown>,
): Promise<string> {
  const path = join(folder, 'Examples.breakwater');
  if (existsSync(path)) return path;
  mkdirSync(folder, { recursive: true });
  await progress?.(0);
  const examples = (await import('../../examples/index.ts')).loadExamples();
  await writeWhole(path, async (draft) => {
    const workspace = new Workspace(draft);
    try {
      for (const [k, { scenarios, ...example }] of examples.entries()) {
        await progress?.((k + 1) / (examples.length + 1));
        const book = storeStudy(workspace, example, serialiseAll(await runStudy(example)));
        workspace.transaction(() => scenarios.forEach((scenario) => workspace.scenarios.create(scenario, book.id)));
      }
      await (await import('./firm/example.ts')).addExampleFirm(workspace);
    } finally {
      workspace.close();
    }
  });
  return path;
}
