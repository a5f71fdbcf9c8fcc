<script lang="ts">
  import NumberInput from '../../components/NumberInput.svelte';
  import { getBook } from '../../lib/context.ts';
  import type { Values, WidgetProps } from '../schema.ts';

  let { id, value = $bindable() }: WidgetProps<Values> = $props();
  const book = getBook();

  const WAYS = {
    quantile: { label: 'Percentile of past losses', start: 0.99 },
    loss: { label: 'Amount', start: null },
    worst: { label: 'Number of worst moves', start: 25 },
    dates: { label: 'Dates', start: [] },
  };
  type Way = keyof typeof WAYS;
  const way = $derived((Object.keys(value ?? {})[0] ?? 'quantile') as Way);
</script>

<select {id} bind:value={() => way, (chosen: Way) => (value = { [chosen]: WAYS[chosen].start })}>
  {#each Object.entries(WAYS) as [key, { label }] (key)}<option value={key}>{label}</option>{/each}
</select>
{#if way === 'dates'}
  <textarea
    aria-label="Dates"
    rows="4"
    placeholder="YYYY-MM-DD, one to a line"
    value={(value?.dates as string[]).join('\n')}
    onchange={({ currentTarget }) => (value = { dates: currentTarget.value.split(/[\s,;]+/).filter(Boolean) })}
  ></textarea>
{:else}
  <NumberInput
    aria-label={WAYS[way].label}
    percent={way === 'quantile'}
    unit={{ quantile: '%', loss: book.stored.body.book?.currency ?? '', worst: '' }[way]}
    bind:value={() => value?.[way], (size) => (value = { [way]: size ?? null })}
  />
{/if}
