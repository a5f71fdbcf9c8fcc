import { toast } from '../../lib/action.svelte.ts';
import { type ApiInput, call } from '../../lib/api.ts';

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
