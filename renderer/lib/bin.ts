import { toast } from './action.svelte.ts';
import { type ApiInput, call } from './api.ts';

export type BinKind = ApiInput<'bin.put'>['targets'][number]['kind'];

/** Needs no confirmation, since it can be undone. */
export async function moveToBin(kind: BinKind, ids: number[], what: string): Promise<void> {
  const targets = ids.map((id) => ({ kind, id }));
  await call('bin.put', { targets });
  toast(`Moved ${what} to the bin.`, false, () => call('bin.restore', { targets }));
}
