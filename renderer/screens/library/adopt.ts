import { plural } from '../../../core/present/format.ts';
import { attempt, toast } from '../../lib/action.svelte.ts';
import { type ApiInput, call } from '../../lib/api.ts';
import { announceAdded } from '../../lib/bin.ts';

/** Makes each group of scenarios one scenario of the house, and offers to undo that. */
export async function adopt(groups: number[][], text: string): Promise<void> {
  const adopted = await call('house.adopt', { groups });
  toast(text, false, async () => {
    const targetsOf = (ids: number[]): ApiInput<'bin.put'> => ({
      targets: ids.map((id) => ({ kind: 'scenario', id })),
    });
    await call('bin.put', targetsOf(adopted.flatMap(({ id, created }) => (created ? [id] : []))));
    await call('bin.restore', targetsOf(adopted.flatMap(({ binned }) => binned)));
  });
}

export const addStarterToHouse = (): Promise<void> =>
  attempt(async () => {
    const { scenarios } = await call('house.starter', {});
    if (!scenarios.length) return toast('The house already has every starter scenario that moves a book.');
    announceAdded(
      `Added ${plural(scenarios.length, 'scenario')}.`,
      await call('scenarios.add', { bookId: null, scenarios }),
    );
  });
