<script lang="ts">
  import { getBook } from '../../lib/context.ts';
  import type { WidgetProps } from '../schema.ts';

  let { id, schema, value = $bindable() }: WidgetProps<string> = $props();
  const book = getBook();
  const names = $derived([
    ...new Set([...book.names.factors.map(({ name }) => name), ...book.names.missing, ...(value ? [value] : [])]),
  ]);
</script>

<select {id} bind:value={() => value ?? '', (name) => (value = name || undefined)}>
  <option value="">{schema.placeholder ?? 'Choose a factor'}</option>
  {#each names as name (name)}<option value={name}>{name}</option>{/each}
</select>
