import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { Workspace } from '../../db/workspace.ts';
import { runStudy } from '../analyses/run-study.ts';
import { type Files, writeStudy } from '../files/write-study.ts';
import { sealAll, storeStudy } from './studies.ts';

/** Where Breakwater keeps the example workspace and the list of recent ones. */
export const homeFolder = (): string => process.env.BREAKWATER_HOME ?? join(homedir(), 'Breakwater');

/** The first example as a study. */
export async function exampleStudy(): Promise<Files> {
  const [{ name, subject, study }] = (await import('../../examples/index.ts')).loadExamples();
  return writeStudy({ name }, subject, study.analyses);
}

/** The example workspace, made with its results on first use. */
export async function exampleWorkspace(folder = homeFolder()): Promise<string> {
  const path = join(folder, 'Examples.breakwater');
  if (existsSync(path)) return path;
  mkdirSync(folder, { recursive: true });
  const { loadExamples } = await import('../../examples/index.ts');
  // Built under another name, so that an interrupted launch leaves no half-made example.
  const draft = `${path}.${process.pid}.part`;
  try {
    const workspace = new Workspace(draft);
    try {
      for (const { scenarios, ...example } of loadExamples()) {
        const book = storeStudy(workspace, example, sealAll(await runStudy(example)));
        workspace.transaction(() => scenarios.forEach((scenario) => workspace.scenarios.create(scenario, book.id)));
      }
    } finally {
      workspace.close();
    }
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
  return path;
}
