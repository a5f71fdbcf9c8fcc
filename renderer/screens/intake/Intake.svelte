<!-- Leads each dropped file to the dialog for its kind: market data first, since holdings and scenarios are fitted to it. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import Dialog from '../../components/Dialog.svelte';
  import { attempt } from '../../lib/action.svelte.ts';
  import type { ApiOutput } from '../../lib/api.ts';
  import { type Dropped, inbox } from '../../lib/dropped.svelte.ts';
  import { importStudy } from '../../lib/import-study.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { go, route } from '../../lib/route.svelte.ts';
  import ImportDialog from '../data/ImportDialog.svelte';
  import DroppedScenarios from '../library/DroppedScenarios.svelte';
  import RollDialog from '../roll/RollDialog.svelte';
  import DropZone from './DropZone.svelte';
  import NewBanksDialog from './NewBanksDialog.svelte';
  import NewHoldingsDialog from './NewHoldingsDialog.svelte';
  import VerifyDialog from './VerifyDialog.svelte';
  import NewNetworkDialog from './NewNetworkDialog.svelte';

  type Book = ApiOutput<'books.list'>[number];

  /** `book` is the one that is open. */
  let { book, books }: { book?: Book; books: Book[] } = $props();
  const ORDER: Dropped['kind'][] = [
    'study',
    'series',
    'holdings',
    'banks',
    'network',
    'scenarios',
    'pack',
    'workspace',
    'unknown',
  ];
  // Balance sheets come before the debts that are joined to them.
  const rankOf = ({ kind, recipe }: Dropped): number => ORDER.indexOf(kind) - (recipe === 'totals' ? 0.5 : 0);
  const waiting = $derived(inbox.files.toSorted((a, b) => rankOf(a) - rankOf(b)));
  const sets = query('data.list', () => (waiting.length ? {} : null));
  const names = query('books.names', () => (waiting.length && book ? { id: book.id } : null));
  const series = $derived(sets.value?.flatMap((set) => set.series) ?? []);
  const next = $derived(sets.value && (!book || names.value) ? waiting.at(0) : undefined);
  const empty = $derived(book?.kind === 'portfolio' && !names.value?.parts.length ? book : undefined);

  /** The files that the user took out of a roll, for a new book. */
  let apart = $state.raw<Dropped[]>([]);
  let rolling = $state.raw<Dropped[]>([]);
  const isKnown = ({ columns = [] }: Dropped): boolean => series.some(({ column }) => columns.includes(column));
  // On a book, holdings or more of the prices that are there mean its next month.
  const forRoll = $derived.by(() => {
    const own = waiting.filter((file) => ['series', 'holdings'].includes(file.kind) && !apart.includes(file));
    const onDashboard = books.length > 1 && (route.path[0] ?? 'firm') === 'firm';
    if (!book)
      return books.some(({ kind }) => kind) &&
        own.some((file) => isKnown(file) || (onDashboard && file.kind === 'holdings'))
        ? own
        : [];
    // A book that lacks data has no next month yet. What is dropped on it is the data that it lacks.
    if (names.value?.missing.length) return [];
    return !empty && own.some((file) => file.kind === 'holdings' || isKnown(file)) ? own : [];
  });
  // A file keeps its dialog, though what that stores may make the file look like a roll's before it closes.
  let opened = $state.raw<Dropped>();
  const single = $derived(opened && waiting.includes(opened) ? [opened] : []);
  $effect(() => {
    if (!next || rolling.length || single.length || sets.loading || names.loading) return;
    if (forRoll.includes(next)) return void (rolling = forRoll);
    opened = next;
    // Holdings that came with a new book's are further new books, and not its next month.
    if (next.kind === 'holdings' && !apart.includes(next)) apart = waiting.filter(({ kind }) => kind === 'holdings');
  });

  function endRoll(forNewBook: boolean): void {
    if (forNewBook) apart = rolling;
    else inbox.done(rolling);
    rolling = [];
  }

  // A study comes with its data files.
  $effect(() => {
    if (next?.kind !== 'study') return;
    const files = untrack(() => waiting);
    inbox.done(files);
    void attempt(() => importStudy(files));
  });

  function imported(id: number): void {
    if (!book && waiting.length === 1) go('data', id);
  }

  function retake(file: Dropped, kind: Dropped['kind']): void {
    inbox.files = inbox.files.map((other) => (other === file ? { ...file, kind } : other));
  }
</script>

<DropZone />

{#if rolling.length}
  <RollDialog
    bookId={book?.id}
    files={rolling}
    onnewbook={rolling.some(({ kind }) => kind === 'holdings') ? () => endRoll(true) : undefined}
    onclose={() => endRoll(false)}
  />
{/if}
{#each single as file (`${file.fileId} ${file.kind}`)}
  {@const onclose = (): void => inbox.done([file])}
  {#if file.kind === 'series'}
    <ImportDialog {file} taken={series.map(({ name }) => name)} onimported={imported} {onclose} />
  {:else if file.kind === 'holdings'}
    <NewHoldingsDialog
      {file}
      into={empty}
      isOneOfMany={apart.filter(({ kind }) => kind === 'holdings').length > 1}
      {onclose}
    />
  {:else if file.kind === 'scenarios'}
    <DroppedScenarios files={waiting.filter(({ kind }) => kind === 'scenarios')} {book} {books} />
  {:else if file.kind === 'banks'}
    {@const files = waiting.filter(({ kind }) => kind === 'banks').slice(0, 2)}
    <NewBanksDialog {files} onclose={() => inbox.done(files)} />
  {:else if file.kind === 'network'}
    <NewNetworkDialog {file} into={book?.kind === 'interbank' ? book : undefined} {onclose} />
  {:else if file.kind === 'pack' || file.kind === 'workspace'}
    <VerifyDialog {file} {onclose} />
  {:else if file.kind !== 'study'}
    <Dialog title="What is {file.name}?" width={520} {onclose}>
      <p>Its content does not tell. {file.reason ?? ''} Nothing has been changed.</p>
      {#snippet footer()}
        <button type="button" onclick={onclose}>Leave it</button>
        <button type="button" onclick={() => retake(file, 'series')}>Market data</button>
        <button type="button" onclick={() => retake(file, 'holdings')}>Holdings</button>
        <button type="button" onclick={() => retake(file, 'scenarios')}>Scenarios</button>
      {/snippet}
    </Dialog>
  {/if}
{/each}
