<!-- The house's scenarios, each valued on every book. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { gridTable } from '../../../core/present/scenarios/grid.ts';
  import DataTable from '../../components/DataTable.svelte';
  import Empty from '../../components/Empty.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import Page from '../../components/Page.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import { query } from '../../lib/query.svelte.ts';
  import { go, href } from '../../lib/route.svelte.ts';
  import ImportScenariosDialog from './ImportScenariosDialog.svelte';
  import MergeCopies from './MergeCopies.svelte';
  import { addStarterToHouse } from './adopt.ts';

  const grid = query('scenarios.grid', () => ({ libraryOf: null }));
  const books = $derived(grid.value?.books ?? []);
  /** A scenario is designed with one book in view, whose loss follows each edit. */
  const inView = $derived(books.find(({ problem }) => !problem)?.id);
  let importing = $state(false);

  function open(row: number, column: number): void {
    if (grid.value)
      go('books', books[column - 1]?.id ?? inView ?? books[0].id, 'library', grid.value.scenarios[row].id);
  }
</script>

<Page title="House scenarios" subtitle="Designed and approved once, and valued on every book">
  {#snippet actions()}
    {#if inView}
      <button onclick={addStarterToHouse}>Add the starter library</button>
      <button onclick={() => (importing = true)}>Import a file</button>
      <a class="button primary" href={href('books', inView, 'library', 'new', 'house')}><Plus />Design a scenario</a>
    {/if}
  {/snippet}
  <FailureNotice failure={grid.failure} />
  <MergeCopies />
  {#if grid.value?.scenarios.length && books.length}
    <DataTable table={gridTable(grid.value)} visible={200} onopen={open} />
    <Warnings
      warnings={books.flatMap(({ name, problem }) => (problem ? [`${name} cannot be valued. ${problem}`] : []))}
    />
  {:else if grid.value}
    <Empty
      title={books.length ? 'The house has no scenarios yet' : 'Add a book first'}
      text="A house scenario is in every book’s library, beside the book’s own. It can shock any factor in the workspace."
    />
  {:else if !grid.failure}
    <progress aria-label="Valuing the scenarios"></progress>
  {/if}
</Page>

{#if importing && inView}<ImportScenariosDialog bookId={inView} forHouse onclose={() => (importing = false)} />{/if}
