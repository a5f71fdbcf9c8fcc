<!-- One book's scenarios and results, each with a tick. The page scrolls, and the list does not. -->
<script lang="ts">
  import type { SvelteMap } from 'svelte/reactivity';
  import { capitalise } from '../../../core/present/format.ts';
  import { STATUS_TONES } from '../../../core/present/scenarios/library.ts';
  import type { Cell } from '../../../core/present/table.ts';
  import DataTable from '../../components/DataTable.svelte';
  import type { ApiOutput } from '../../lib/api.ts';
  import { getAnalyses, titleOf } from '../../lib/context.ts';

  interface Props {
    book: ApiOutput<'packs.choices'>[number];
    /** The user's own choices, by id. Anything else is in if it is `needed`. */
    ticks: Record<'scenarios' | 'runs', SvelteMap<number, boolean>>;
  }
  let { book, ticks }: Props = $props();
  const analyses = getAnalyses();
  let earlier = $state(false);

  const items = $derived(
    [
      ...book.runs
        .filter(({ id, usual }) => usual || earlier || ticks.runs.get(id))
        .map(({ id, kind, headline, outOfDate, needed }) => {
          const state: Cell = outOfDate
            ? { value: 'Out of date', tone: 'warn' }
            : { value: `Run ${id}`, tone: 'muted' };
          return {
            own: ticks.runs,
            id,
            needed,
            label: `run ${id}`,
            cells: [titleOf(analyses(), kind), headline, state],
          };
        }),
      ...book.scenarios.map(({ id, name, status, needed }) => {
        const state: Cell = { value: capitalise(status), tone: STATUS_TONES[status] };
        return { own: ticks.scenarios, id, needed, label: name, cells: ['Scenario', name, state] };
      }),
    ].sort((a, b) => Number(b.needed) - Number(a.needed)),
  );
</script>

<DataTable
  exportable={false}
  visible={items.length}
  table={{
    title: book.name,
    caption:
      'Ticked to begin with: the book’s VaR, the latest of each finding and return, and the approved scenarios, or the drafts if none is approved.',
    columns: ['Item', 'Name or finding', 'State'].map((label) => ({ label })),
    rows: items.map(({ cells }) => cells),
  }}
>
  {#snippet actions()}
    {#if book.runs.some(({ usual }) => !usual)}
      <label class="check"><input type="checkbox" bind:checked={earlier} />Show earlier runs</label>
    {/if}
  {/snippet}
  {#snippet lead(i)}
    {@const { own, id, needed, label } = items[i]}
    <input
      type="checkbox"
      aria-label="Include {label}"
      checked={own.get(id) ?? needed}
      onchange={({ currentTarget }) => own.set(id, currentTarget.checked)}
    />
  {/snippet}
</DataTable>

<style>
  label {
    flex: none;
  }
</style>
