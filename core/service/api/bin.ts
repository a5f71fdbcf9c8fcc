import { z } from 'zod';
import type { Workspace } from '../../../db/workspace.ts';
import { InputError, listNames } from '../../errors.ts';
import { namesIn } from '../studies/subjects.ts';
import { id, procedure } from './procedure.ts';
import { refuseIfHeld, restoreMembers } from '../firm/groups.ts';

const targets = z.array(z.strictObject({ kind: z.enum(['data set', 'book', 'scenario', 'run']), id }));

/** The oldest data set wins a name, so bringing an old one back could change books without a word. */
function refuseClash(workspace: Workspace, id: number): void {
  const set = workspace.dataSets.get(id);
  const pinned = new Set(workspace.books.list().flatMap(({ body }) => body.preferredData));
  const taken = new Set(namesIn(workspace.dataSets.list().filter((other) => other.id > id && !pinned.has(other.id))));
  const clashes = namesIn([set]).filter((name) => taken.has(name));
  if (clashes.length)
    throw new InputError(
      'duplicate-factor',
      `A newer data set also has ${listNames(clashes)}. Move that one to the bin first.`,
      set.name,
    );
}

export const binApi = {
  'bin.list': procedure({}, ({ workspace }) => workspace.bin.list()),

  'bin.put': procedure({ targets }, ({ workspace }, input) =>
    workspace.transaction(() => {
      for (const target of input.targets) workspace.bin.put(target);
      for (const { kind, id } of input.targets) if (kind === 'book') refuseIfHeld(workspace, id);
    }),
  ),

  'bin.restore': procedure({ targets }, ({ workspace }, input) =>
    workspace.transaction(() => {
      for (const target of input.targets) {
        if (target.kind === 'data set') refuseClash(workspace, target.id);
        workspace.bin.restore(target);
        if (target.kind === 'book') restoreMembers(workspace, target.id);
      }
    }),
  ),

  /** Runs go first and books last, so that what depends on a thing is gone before it. */
  'bin.purge': procedure({ targets }, ({ workspace }, input) => {
    const order = ['run', 'scenario', 'data set', 'book'];
    const sorted = input.targets.toSorted((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind));
    workspace.transaction(() => sorted.forEach((target) => workspace.bin.purge(target)));
  }),
};
