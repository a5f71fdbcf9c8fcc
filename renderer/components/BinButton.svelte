<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash';
  import { attempt } from '../lib/action.svelte.ts';
  import { type BinKind, moveToBin } from '../lib/bin.ts';

  let { kind, id, name, ondone }: { kind: BinKind; id: number; name: string; ondone?: () => void } = $props();
</script>

<button
  type="button"
  class="quiet"
  aria-label="Move “{name}” to the bin"
  title="Move to the bin"
  onclick={() => attempt(() => moveToBin(kind, [id], `“${name}”`).then(ondone))}
>
  <Trash />
</button>
