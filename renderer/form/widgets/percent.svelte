<script lang="ts">
  import NumberInput from '../../components/NumberInput.svelte';
  import type { WidgetProps } from '../schema.ts';

  let { id, schema, value = $bindable() }: WidgetProps<unknown> = $props();
</script>

<NumberInput {id} percent placeholder={schema.placeholder} bind:value />
