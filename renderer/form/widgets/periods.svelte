<!-- A number of the history's periods, with their name beside it. -->
<script lang="ts">
  import { PERIOD_WORDS } from '../../../core/market/calendar.ts';
  import NumberInput from '../../components/NumberInput.svelte';
  import { getBook } from '../../lib/context.ts';
  import type { WidgetProps } from '../schema.ts';

  let { id, schema, value = $bindable() }: WidgetProps<unknown> = $props();
  const book = getBook();
  const word = $derived(PERIOD_WORDS[book.stored.body.history.frequency]);
</script>

<NumberInput {id} placeholder={schema.placeholder} unit={value === 1 ? word : `${word}s`} bind:value />
