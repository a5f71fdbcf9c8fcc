<script lang="ts">
  import type { WidgetProps } from '../schema.ts';

  let { id, schema, value = $bindable() }: WidgetProps<string> = $props();
</script>

<!-- Typed as ISO text: the browser's own date field shows day and month in an order that depends on the machine. -->
<input
  {id}
  placeholder={schema.placeholder ?? 'YYYY-MM-DD'}
  autocomplete="off"
  bind:value={() => value ?? '', (text) => (value = text.trim() || undefined)}
/>
