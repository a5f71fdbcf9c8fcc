import { toast } from '../../lib/action.svelte.ts';
import { type ApiInput, call } from '../../lib/api.ts';
import type { SetInfo } from './words.ts';

type Edit = 'data.adjust' | 'data.invert' | 'data.restore';

/** Makes a revision of a data set, and announces it with an Undo that restores the one before. */
export async function revise<Name extends Edit>(
  { id, revision }: SetInfo,
  done: string,
  name: Name,
  input: Omit<ApiInput<Name>, 'base'>,
): Promise<void> {
  const made = (await call(name, { ...input, base: { id, revision } } as ApiInput<Name>)) as { revision: number };
  toast(done, false, () => call('data.restore', { base: { id, revision: made.revision }, revision }));
}
