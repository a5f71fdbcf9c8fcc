<script lang="ts">
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import type { WidgetProps } from '../schema.ts';

  let { id, value = $bindable() }: WidgetProps<{ name: string }> = $props();
  const bookId = getBook().stored.id;
  const library = query('firm.scenarios', () => ({ bookId }));
  const offered = $derived((library.value ?? []).map(({ sets: _sets, ...scenario }) => scenario));

  // A new run takes the scenario as it stands now.
  $effect(() => {
    const current = offered.find(({ name }) => name === value?.name);
    if (library.value && JSON.stringify(current) !== JSON.stringify(value)) value = current;
  });
</script>

<select {id} bind:value={() => value?.name ?? '', (name) => (value = offered.find((one) => one.name === name))}>
  <option value="">None</option>
  {#each offered as { name }, k (k)}<option value={name}>{name}</option>{/each}
</select>
