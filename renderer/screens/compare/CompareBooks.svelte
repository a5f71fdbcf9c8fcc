<script lang="ts">
  import { gridTable } from '../../../core/present/scenarios/grid.ts';
  import DataTable from '../../components/DataTable.svelte';
  import Empty from '../../components/Empty.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import { query } from '../../lib/query.svelte.ts';
  import DrillDown from './DrillDown.svelte';

  const books = query('books.list', () => ({}));
  let libraryOf = $state<number>();
  let asShare = $state(false);
  let approvedOnly = $state(false);
  const grid = query('scenarios.grid', () => ({ libraryOf, approvedOnly }));
  const summaries = query('firm.dashboard', () => (asShare ? {} : null));
  const values = $derived(summaries.value && new Map(summaries.value.map(({ bookId, value }) => [bookId, value])));
  const summed = $derived(
    books.value?.flatMap(({ id, kind, isGroup }) => (kind === 'portfolio' && !isGroup ? id : [])),
  );
  let opened = $state<{ scenarioId: number; bookId: number }>();

  function open(row: number, column: number): void {
    if (!grid.value) return;
    const { scenarios, books: columns } = grid.value;
    const { id: scenarioId, bookId } = scenarios[row];
    if (column > columns.length) return;
    const b = column
      ? column - 1
      : Math.max(
          0,
          columns.findIndex(({ id }) => id === bookId),
        );
    opened = { scenarioId, bookId: columns[b].id };
  }
</script>

<div class="row">
  <select aria-label="Library" bind:value={libraryOf}>
    <option value={undefined}>Every book’s library</option>
    {#each books.value ?? [] as { id, name } (id)}<option value={id}>{name}</option>{/each}
  </select>
  <label class="check"><input type="checkbox" bind:checked={asShare} />As a share of value</label>
  <label class="check grow"><input type="checkbox" bind:checked={approvedOnly} />Approved only</label>
  <span class="hint">Choose a cell to see its positions.</span>
</div>
<FailureNotice failure={grid.failure} />
{#if grid.value?.scenarios.length}
  <DataTable table={gridTable(grid.value, { values, summed })} visible={200} onopen={open} />
  <Warnings
    warnings={grid.value.books.flatMap(({ name, problem }) =>
      problem ? [`${name} cannot be valued. ${problem}`] : [],
    )}
  />
{:else if grid.value}
  <Empty
    title="No scenarios to compare"
    text="Add scenarios to a book’s library, and they are valued here on every book."
  />
{/if}

{#if opened}<DrillDown
    books={books.value ?? []}
    scenarioId={opened.scenarioId}
    bind:bookId={opened.bookId}
    onclose={() => (opened = undefined)}
  />{/if}
