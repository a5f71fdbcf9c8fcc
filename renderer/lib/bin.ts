import { toast } from './action.svelte.ts';
import { type ApiInput, call } from './api.ts';

export type BinKind = ApiInput<'bin.put'>['targets'][number]['kind'];

/** Announces new scenarios, which Undo moves to the bin. */
export function announceAdded(text: string, added: readonly { id: number }[]): void {
  toast(text, false, () => call('bin.put', { targets: added.map(({ id }) => ({ kind: 'scenario' as const, id })) }));
}

/** Needs no confirmation, since it can be undone. */
export async function moveToBin(kind: BinKind, ids: number[], what: string): Promise<void> {
  const targets = ids.map((id) => ({ kind, id }));
  await call('bin.put', { targets });
  toast(`Moved ${what} to the bin.`, false, () => call('bin.restore', { targets }));
}
