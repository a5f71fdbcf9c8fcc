<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash';
  import { attempt, toast } from '../lib/action.svelte.ts';
  import { call } from '../lib/api.ts';
  import { go } from '../lib/route.svelte.ts';

  let { kind, id, name }: { kind: 'data set' | 'book' | 'scenario' | 'run'; id: number; name: string } = $props();

  async function bin(): Promise<void> {
    const [target, text] = [{ kind, id }, `Moved “${name}” to the bin.`];
    await call('bin.put', { targets: [target] });
    toast(text, false, () => call('bin.restore', { targets: [target] }));
    if (target.kind === 'book') go();
  }
</script>

<button
  type="button"
  class="quiet"
  aria-label="Move “{name}” to the bin"
  title="Move to the bin"
  onclick={() => attempt(bin)}
>
  <Trash />
</button>
