<!-- The book split by any tags, in any order, down to the position. -->
<script lang="ts">
  import type { ResultFor } from '../../../core/analyses/registry.ts';
  import { capitalise } from '../../../core/present/format.ts';
  import { present } from '../../../core/present/index.ts';
  import DataTable from '../../components/DataTable.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import PresentationView from '../../components/PresentationView.svelte';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';

  const book = getBook();
  const bookId = book.stored.id;
  let within = $state.raw<{ tag: string; is: string }[]>([]);
  let by = $state<string>();
  let scenario = $state(0);
  const library = query('firm.scenarios', () => ({ bookId }));
  const settings = $derived({
    ...book.stored.body.headline,
    by,
    within,
    scenarios: scenario < 0 ? [] : (library.value?.slice(scenario, scenario + 1) ?? []),
  });
  const level = query('runs.preview', () => (library.value ? { bookId, kind: 'breakdown', settings } : null), {
    keep: true,
  });
  const result = $derived(level.value?.result as ResultFor<'breakdown'> | undefined);

  function goTo(path: typeof within, tag?: string): void {
    within = path;
    by = tag;
  }

  function open(row: number): void {
    if (result && !level.loading) goTo([...within, { tag: result.by, is: result.rows[row].name }]);
  }
</script>

<div class="row wrap">
  <nav class="row wrap grow" aria-label="Levels">
    <button class="quiet" disabled={!within.length} onclick={() => goTo([], within[0].tag)}>{book.stored.name}</button>
    {#each within as { is }, k (k)}
      <span class="muted">›</span>
      <button
        class="quiet"
        disabled={k === within.length - 1}
        onclick={() => goTo(within.slice(0, k + 1), within[k + 1].tag)}
      >
        {is}
      </button>
    {/each}
  </nav>
  {#if result}
    <label class="row">
      Split by
      <select bind:value={() => by ?? result.by, (tag) => (by = tag)}>
        {#each new Set([...result.tags, result.by]) as tag (tag)}<option value={tag}>{capitalise(tag)}</option>{/each}
      </select>
    </label>
  {/if}
  {#if library.value?.length}
    <label class="row">
      Scenario
      <select bind:value={scenario}>
        <option value={-1}>None</option>
        {#each library.value as { name }, k (k)}<option value={k}>{name}</option>{/each}
      </select>
    </label>
  {/if}
</div>
<FailureNotice failure={level.failure ?? library.failure} />
{#if level.value && result}
  {@const shown = present(level.value)}
  <PresentationView presenter={() => ({ ...shown, tables: [] })} caveats={level.value.caveats}>
    <DataTable table={shown.tables[0]} onopen={result.by === 'position' ? undefined : open} />
  </PresentationView>
{:else if !level.failure && !library.failure}
  <progress aria-label="Splitting the book"></progress>
{/if}

<style>
  label {
    white-space: nowrap;
  }
  select {
    width: auto;
    max-width: 260px;
  }
  nav button:disabled {
    color: var(--text);
    font-weight: 600;
    opacity: 1;
  }
</style>
