<script lang="ts">
  import { resolvableOf } from '../../../core/scenarios/library.ts';
  import { groupsTable, lossFigures, waterfall } from '../../../core/present/scenarios/valued.ts';
  import { partsTable } from '../../../core/present/shared.ts';
  import ChartCard from '../../components/ChartCard.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import Figures from '../../components/Figures.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import type { ApiOutput } from '../../lib/api.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { valuationWarnings } from '../../../core/present/scenarios/library.ts';

  let {
    books,
    scenarioId,
    bookId = $bindable(),
    onclose,
  }: { books: ApiOutput<'books.list'>; scenarioId: number; bookId: number; onclose: () => void } = $props();
  const scenario = query('scenarios.get', () => ({ id: scenarioId }));
  const valued = query('scenarios.value', () =>
    scenario.value ? { bookId, recipes: [resolvableOf(scenario.value.body)] } : null,
  );
  const name = $derived(scenario.value?.name ?? 'Scenario');
</script>

<Dialog title={name} width={940} {onclose}>
  <label class="row hint">
    On <select bind:value={bookId}>
      {#each books as book (book.id)}<option value={book.id}>{book.name}</option>{/each}
    </select>
  </label>
  <FailureNotice failure={valued.failure} />
  {#if valued.value}
    {@const {
      frame,
      value: [valuation],
    } = valued.value}
    <Figures figures={lossFigures(valuation, frame)} />
    <Warnings warnings={valuationWarnings([{ ...valuation, name, problem: null }])} />
    <div class="pairs">
      <ChartCard chart={waterfall(valuation, frame)} />
      {#each [partsTable('Losses', valuation.parts, frame), ...groupsTable(valuation, frame)] as table (table.title)}<DataTable
          {table}
          visible={8}
        />{/each}
    </div>
  {/if}
</Dialog>

<style>
  select {
    color: var(--text);
  }
</style>
