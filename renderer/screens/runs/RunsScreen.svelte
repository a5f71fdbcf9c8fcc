<script lang="ts">
  import { SvelteSet } from 'svelte/reactivity';
  import { plural, timestamp } from '../../../core/present/format.ts';
  import DataTable from '../../components/DataTable.svelte';
  import Empty from '../../components/Empty.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import Page from '../../components/Page.svelte';
  import Tick from '../../components/Tick.svelte';
  import { attempt } from '../../lib/action.svelte.ts';
  import { moveToBin } from '../../lib/bin.ts';
  import { getAnalyses, titleOf } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { go, href } from '../../lib/route.svelte.ts';
  import OutOfDate from './OutOfDate.svelte';

  let { path }: { path: string[] } = $props();
  const analyses = getAnalyses();

  // `runs/7` is a way to name a run without knowing its book.
  const named = query('runs.get', () => (path[0] ? { id: Number(path[0]) } : null));
  $effect(
    () =>
      void (
        named.value && location.replace(href('books', named.value.bookId, 'analyses', named.value.kind, named.value.id))
      ),
  );

  const found = query('runs.list', () => ({}));
  let search = $state('');
  const runs = $derived.by(() => {
    const words = search.toLowerCase().split(/\s+/);
    const textOf = ({ id, kind, bookName, label, headline }: NonNullable<typeof found.value>[number]): string =>
      `${id} ${titleOf(analyses(), kind)} ${bookName} ${label} ${headline}`.toLowerCase();
    return (found.value ?? []).filter((run) => words.every((word) => textOf(run).includes(word)));
  });
  const chosen = new SvelteSet<number>();
  const ids = $derived(
    runs
      .map(({ id }) => id)
      .filter((id) => chosen.has(id))
      .reverse(),
  );
  const table = $derived({
    title: 'Runs',
    columns: ['Analysis', 'Book', 'Finding', 'State', 'Made', 'Run'].map((label) => ({ label })),
    rows: runs.map((run) => [
      titleOf(analyses(), run.kind),
      run.bookName,
      run.headline,
      run.outOfDate ? { value: 'Out of date', tone: 'warn' as const } : { value: 'Current', tone: 'muted' as const },
      { value: run.createdAt, text: timestamp(run.createdAt), tone: 'muted' as const },
      { value: run.id, text: String(run.id) },
    ]),
  });
</script>

<Page title="Runs" subtitle="Every analysis is kept, with the data and the book that it used.">
  <FailureNotice failure={named.failure ?? found.failure} />
  <OutOfDate />
  {#if found.value?.length}
    <div class="row">
      <input
        class="grow"
        type="search"
        aria-label="Search runs"
        placeholder="Search analyses, books and findings"
        bind:value={search}
      />
      <button
        disabled={ids.length < 2 || ids.length > 8}
        title="Tick two to eight runs"
        onclick={() => go('compare', 'runs', ids.join('-'))}
      >
        Compare
      </button>
      <button disabled={!ids.length} onclick={() => attempt(() => moveToBin('run', ids, plural(ids.length, 'run')))}>
        Move to the bin
      </button>
    </div>
    <DataTable {table} visible={17} onopen={(i) => go('books', runs[i].bookId, 'analyses', runs[i].kind, runs[i].id)}>
      {#snippet lead(i)}<Tick {chosen} ids={[runs[i].id]} label="Select run {runs[i].id}" />{/snippet}
    </DataTable>
  {:else if found.value}
    <Empty title="No runs yet" text="Open a book and run one of its analyses." />
  {/if}
</Page>
