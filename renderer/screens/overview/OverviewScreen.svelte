<script lang="ts">
  import { untrack } from 'svelte';
  import Zap from '@lucide/svelte/icons/zap';
  import { partWord } from '../../../core/books/book.ts';
  import { PURPOSES } from '../../../core/books/purpose.ts';
  import { capitalise, plural } from '../../../core/present/format.ts';
  import BinButton from '../../components/BinButton.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import Empty from '../../components/Empty.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import JobProgress from '../../components/JobProgress.svelte';
  import Page from '../../components/Page.svelte';
  import RefitNotice from '../../components/RefitNotice.svelte';
  import { Action, attempt, toast } from '../../lib/action.svelte.ts';
  import { type ApiOutput, call, finish, saveFile } from '../../lib/api.ts';
  import { getAnalyses, getBook, titleOf } from '../../lib/context.ts';
  import { intend, takeIntent } from '../../lib/intent.svelte.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { go, href } from '../../lib/route.svelte.ts';
  import { status } from '../../lib/status.svelte.ts';
  import { BOOK_KINDS } from '../../lib/book-kinds.ts';
  import BankOverview from '../bank/BankOverview.svelte';
  import MonthStatus from '../roll/MonthStatus.svelte';
  import OutOfDate from '../runs/OutOfDate.svelte';
  import Standing from './Standing.svelte';
  import StarterDialog from './StarterDialog.svelte';

  const book = getBook();
  const bookId = book.stored.id;
  const analyses = getAnalyses();
  const latest = query('runs.latest', () => ({ bookId }));
  const runs = $derived(latest.value ?? []);
  const data = query('data.list', () => ({}));

  const subtitle = $derived.by(() => {
    const { book: spec, history } = book.stored.body;
    const inUse = new Set(book.names.factors.flatMap(({ name, inUse }) => (inUse ? [name] : [])));
    const synthetic = data.value?.some((set) => set.synthetic && set.series.some(({ name }) => inUse.has(name)));
    const what = spec
      ? `${book.stored.body.members ? 'Group' : book.names.purpose ? PURPOSES[book.names.purpose] : BOOK_KINDS[spec.kind].title} of ${plural(book.names.parts.length, partWord(spec))}`
      : 'Data only';
    return [
      what,
      book.names.asOf && `Valued on ${book.names.asOf}`,
      plural(inUse.size, 'factor'),
      history.years && !history.from
        ? `Up to ${plural(history.years, 'year')} of ${history.frequency} history`
        : `${capitalise(history.frequency)} history`,
      synthetic && 'Synthetic data',
    ]
      .filter(Boolean)
      .join(' · ');
  });

  const action = new Action();
  const job = $derived(status.running(`battery/${bookId}`));
  let battery = $state.raw<ApiOutput<'runs.battery'>['value'] | null>(null);
  const stress = (): Promise<void> =>
    action.run(async () => (battery = await finish(call('runs.battery', { bookId }))));

  $effect(() => void (takeIntent(`stress ${bookId}`) && untrack(stress)));

  function findBreach(): void {
    intend(`reverse ${bookId}`);
    go('books', bookId, 'analyses', 'reverse');
  }

  async function exportStudy(): Promise<void> {
    const file = await finish(call('studies.export', { bookId }));
    if (!file) return;
    await saveFile(file);
    if (file.warnings.length) toast(file.warnings.join(' '), true);
  }
</script>

<Page title={book.stored.name} {subtitle}>
  {#snippet actions()}
    <BinButton kind="book" id={bookId} name={book.stored.name} ondone={() => go()} />
    <button class="quiet" onclick={() => attempt(exportStudy)}>Export study</button>
    {#if book.stored.body.book?.limits?.length && book.names.parts.length}
      <button onclick={findBreach}>What would breach the limit?</button>
    {/if}
    <button class="primary" disabled={action.busy || !!job || !book.names.parts.length} onclick={stress}>
      <Zap />Stress this book
    </button>
  {/snippet}
  {#if job}<JobProgress {job} />{/if}
  <RefitNotice />
  <FailureNotice failure={action.failure ?? latest.failure} />
  {#if book.stored.body.book && !book.names.parts.length}
    <Empty title="This book is empty" text="Drop a holdings file anywhere, or type in what the book holds.">
      <a class="button primary" href={href('books', bookId, 'setup')}>Set it up</a>
    </Empty>
  {:else if latest.value}
    <BankOverview />
    {#if book.stored.body.book}<MonthStatus /><Standing {runs} />{:else}<OutOfDate {bookId} />{/if}
    {#if runs.length}
      <DataTable
        visible={8}
        onopen={(i) => go('books', bookId, 'analyses', runs[i].kind, runs[i].id)}
        table={{
          title: 'Latest findings',
          columns: ['Analysis', 'Finding', 'State'].map((label) => ({ label })),
          rows: runs.map(({ kind, headline, outOfDate }) => [
            titleOf(analyses(), kind),
            headline,
            outOfDate ? { value: 'Out of date', tone: 'warn' } : { value: 'Current', tone: 'muted' },
          ]),
        }}
      />
    {/if}
  {/if}
</Page>

{#if battery}<StarterDialog {...battery} onclose={() => (battery = null)} />{/if}
