<script lang="ts">
  import { getColumns } from '../../lib/context.ts';
  import type { WidgetProps } from '../schema.ts';

  let { id, schema, value = $bindable() }: WidgetProps<string> = $props();
  const columns = getColumns();
</script>

<select {id} bind:value={() => value ?? '', (header) => (value = header || undefined)}>
  <option value="">{schema.placeholder ?? 'Choose a column'}</option>
  {#each columns() as header, c (c)}<option value={header}>{header}</option>{/each}
</select>
