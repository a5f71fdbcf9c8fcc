<script lang="ts">
  import Zap from '@lucide/svelte/icons/zap';
  import { partWord } from '../../../core/books/book.ts';
  import { capitalise, plural } from '../../../core/present/format.ts';
  import BinButton from '../../components/BinButton.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import Empty from '../../components/Empty.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import JobProgress from '../../components/JobProgress.svelte';
  import Page from '../../components/Page.svelte';
  import { Action, attempt, toast } from '../../lib/action.svelte.ts';
  import { type ApiOutput, call, finish, saveFile } from '../../lib/api.ts';
  import { getAnalyses, getBook, titleOf } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { go, href } from '../../lib/route.svelte.ts';
  import { status } from '../../lib/status.svelte.ts';
  import { BOOK_KINDS } from '../book/kinds.ts';
  import WhatChanged from '../roll/WhatChanged.svelte';
  import OutOfDate from '../runs/OutOfDate.svelte';
  import Glance from './Glance.svelte';
  import StarterDialog from './StarterDialog.svelte';
  import WorstScenarios from './WorstScenarios.svelte';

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
      ? `${BOOK_KINDS[spec.kind].title} of ${plural(book.names.parts.length, partWord(spec))}`
      : 'Data only';
    return [
      what,
      book.names.asOf && `Valued on ${book.names.asOf}`,
      plural(inUse.size, 'factor'),
      `${capitalise(history.frequency)} history`,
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
    <button onclick={() => attempt(exportStudy)}>Export study</button>
    <button class="primary" disabled={action.busy || !!job || !book.names.parts.length} onclick={stress}>
      <Zap />Stress this book
    </button>
  {/snippet}
  {#if job}<JobProgress {job} />{/if}
  <FailureNotice failure={action.failure ?? latest.failure} />
  {#if book.stored.body.book && !book.names.parts.length}
    <Empty title="This book is empty" text="Type in what it holds, paste it from a spreadsheet, or import a file.">
      <a class="button primary" href={href('books', bookId, 'setup')}>Set it up</a>
    </Empty>
  {:else if latest.value}
    <OutOfDate {bookId} />
    <Glance {runs} />
    <WhatChanged />
    <WorstScenarios />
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
