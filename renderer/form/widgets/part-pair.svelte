<script lang="ts">
  import { getBook } from '../../lib/context.ts';
  import type { WidgetProps } from '../schema.ts';

  let { id, value = $bindable() }: WidgetProps<string[]> = $props();
  const book = getBook();
  const pair = $derived(value ?? ['', '']);
</script>

{#each ['Is this…', '…above this?'] as prompt, k (k)}
  <select
    id={k ? undefined : id}
    aria-label={k ? 'Compared with' : undefined}
    bind:value={() => pair[k], (name) => (value = pair.with(k, name))}
  >
    <option value="">{prompt}</option>
    {#each book.names.parts as name (name)}<option value={name}>{name}</option>{/each}
  </select>
{/each}
