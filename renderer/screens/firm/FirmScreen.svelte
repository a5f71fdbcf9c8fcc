<!-- Every book in one view: its figures and limits, and each scenario's loss on it. -->
<script lang="ts">
  import Zap from '@lucide/svelte/icons/zap';
  import { rankCaveats } from '../../../core/caveat.ts';
  import {
    BOOK_COLUMNS,
    booksTable,
    describeFirm,
    firmFigures,
    heatMap,
    inOrder,
    scenariosByHarm,
    totalOf,
  } from '../../../core/present/firm/dashboard.ts';
  import { plural } from '../../../core/present/format.ts';
  import DataTable from '../../components/DataTable.svelte';
  import Empty from '../../components/Empty.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import Figures from '../../components/Figures.svelte';
  import JobProgress from '../../components/JobProgress.svelte';
  import Notice from '../../components/Notice.svelte';
  import Page from '../../components/Page.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import { Action } from '../../lib/action.svelte.ts';
  import { call, finish } from '../../lib/api.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { go, href } from '../../lib/route.svelte.ts';
  import { status } from '../../lib/status.svelte.ts';
  import { addStarterToHouse } from '../library/adopt.ts';
  import GroupDialog from './GroupDialog.svelte';

  const dashboard = query('firm.dashboard', () => ({}));
  const books = $derived(inOrder(dashboard.value ?? []));
  const total = $derived(totalOf(books));
  const names = $derived(scenariosByHarm(books));
  const lacksVar = $derived(books.filter((book) => book.var === null && !book.problem));
  const caveats = $derived(
    rankCaveats([
      ...books.flatMap(({ name, problem }) =>
        problem
          ? [{ message: `${name} cannot be valued. ${problem}`, code: 'not-valued', severity: 'high' as const }]
          : [],
      ),
      ...books.flatMap(({ name, caveats, holds }) =>
        caveats
          .filter(({ severity, code }) => severity === 'high' && (!holds.length || code.startsWith('member-')))
          .map((one) => ({ ...one, action: undefined, message: `${name}: ${one.message}` })),
      ),
    ]),
  );
  let unit = $state<'money' | 'share'>('share');
  let grouping = $state(false);
  let skipped = $state.raw<string[]>([]);
  const stressing = new Action();
  const job = $derived(status.running('firm'));
  const stress = (): Promise<void> =>
    stressing.run(async () => (skipped = (await finish(call('firm.stress', {})))?.skipped ?? []));

  function openLoss(row: number, column: number): void {
    const has = (book: (typeof books)[number]): boolean => book.scenarios.some(({ name }) => name === names[row]);
    const book = column ? books[column - 1] : books.findLast(has);
    if (!book) return;
    const scenario = book.scenarios.find(({ name }) => name === names[row]);
    go('books', book.bookId, 'library', ...(scenario ? [scenario.id] : []));
  }
</script>

<Page title="Dashboard" subtitle={dashboard.value && plural(books.filter(({ holds }) => !holds.length).length, 'book')}>
  {#snippet actions()}
    <button onclick={() => (grouping = true)}>New group…</button>
    <a class="button" href={href('submissions', 'paper')}>Committee paper</a>
    <button class="primary" disabled={stressing.busy || !!job || !books.length} onclick={stress}>
      <Zap />Stress all books
    </button>
  {/snippet}
  {#if job}<JobProgress {job} />{/if}
  <FailureNotice failure={stressing.failure ?? dashboard.failure} />
  {#if books.length}
    <h2 class="finding">{describeFirm(books)}</h2>
    <Figures figures={firmFigures(books)} />
    <Warnings {caveats} warnings={skipped} />
    {#if !total && books.length > 1}
      <Notice>
        There is no total for the firm. A group of the books gives one, with their diversification.
        {#snippet action()}<button onclick={() => (grouping = true)}>Add up the books…</button>{/snippet}
      </Notice>
    {/if}
    {#if !names.length}
      <Notice>
        There are no scenarios yet. The house’s are valued on every book.
        {#snippet action()}<button onclick={addStarterToHouse}>Add the starter library</button>{/snippet}
      </Notice>
    {/if}
    {#if lacksVar.length && !job}
      <Notice>
        {plural(lacksVar.length, 'book has', 'books have')} no up-to-date VaR.
        {#snippet action()}<button disabled={stressing.busy} onclick={stress}>Run it</button>{/snippet}
      </Notice>
    {/if}
    <DataTable
      table={booksTable(books)}
      visible={14}
      onopen={(row, column) => go('books', books[row].bookId, BOOK_COLUMNS[column])}
    />
    {#if names.length}
      <DataTable table={heatMap(books, names, unit)} visible={14} onopen={openLoss}>
        {#snippet actions()}
          <select aria-label="Show losses" bind:value={unit}>
            <option value="share">As a share of value</option>
            <option value="money">In money</option>
          </select>
        {/snippet}
      </DataTable>
    {/if}
  {:else if dashboard.value}
    <Empty title="No books yet" text="Drop each fund’s holdings file anywhere in the window." />
  {:else if !dashboard.failure}
    <progress aria-label="Valuing the books"></progress>
  {/if}
</Page>

{#if grouping}<GroupDialog onclose={() => (grouping = false)} />{/if}

<style>
  .finding {
    max-width: 100ch;
    font-size: 17px;
    font-weight: 550;
    letter-spacing: -0.012em;
  }
  select {
    width: auto;
  }
</style>
