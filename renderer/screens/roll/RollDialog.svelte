<!-- The month-end update: what would change, and then what did. -->
<script lang="ts">
  import Package from '@lucide/svelte/icons/package';
  import type { Question } from '../../../core/analyses/month-end/preview.ts';
  import { presentPreview } from '../../../core/present/month-end/preview.ts';
  import DataTable from '../../components/DataTable.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import Figures from '../../components/Figures.svelte';
  import JobProgress from '../../components/JobProgress.svelte';
  import Notice from '../../components/Notice.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import { Action, attempt, toast } from '../../lib/action.svelte.ts';
  import { type ApiOutput, call, type FileRef, finish } from '../../lib/api.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { href } from '../../lib/route.svelte.ts';
  import { status } from '../../lib/status.svelte.ts';
  import Explanation from './Explanation.svelte';
  import UpdateQuestions from './UpdateQuestions.svelte';

  interface Props {
    /** The book that is open, if one is. */
    bookId?: number;
    files: FileRef[];
    /** Offers to take the holdings as a new book's. */
    onnewbook?: () => void;
    onclose: () => void;
  }

  let { bookId, files, onnewbook, onclose }: Props = $props();
  const books = query('books.list', () => ({}));
  const open = $derived(books.value?.find(({ id }) => id === bookId));
  let isAlone = $derived(!files.length);
  /** By file, then by question. */
  const answers = $state<Record<string, Record<string, string>>>({});
  let inputs = $state<Record<string, number | string | undefined>>({});
  const order = $derived({
    bookId: isAlone ? bookId : undefined,
    firstBookId: bookId,
    files: files.map(({ fileId }) => ({ fileId, answers: Object.values(answers[fileId] ?? {}) })),
    answers: Object.fromEntries(Object.entries(answers).map(([name, own]) => [name, Object.values(own)])),
    inputs: Object.fromEntries(
      Object.entries(inputs).filter((entry): entry is [string, number] => typeof entry[1] === 'number'),
    ),
    undated: 'wait' as const,
  });
  const action = new Action();
  let done = $state.raw<ApiOutput<'roll.start'>['value'] | null>(null);
  const asked = query('roll.preview', () => (done || action.busy ? null : order), { keep: true });
  // Kept while the update runs, when it is no longer asked for.
  let preview = $state.raw<ApiOutput<'roll.preview'>>();
  $effect(() => {
    if (asked.value || asked.failure) preview = asked.value;
  });
  const updated = $derived(done?.books.filter(({ rollId }) => rollId !== null) ?? []);
  let shownBook = $state(0);
  const rollId = $derived(updated.at(shownBook)?.rollId);
  const record = query('roll.get', () => (rollId ? { id: rollId } : null));
  const job = $derived(status.running(`roll/${order.bookId ?? 'all'}`));
  const isUnanswered = $derived(preview?.questions.some(({ answer }) => answer === null) ?? false);
  const ready = $derived(!!preview && !isUnanswered && !asked.loading && !action.busy && !done);

  const answer = ({ fileId, text }: Question, value: string): void =>
    void (answers[fileId] = { ...answers[fileId], [text]: value });
  const update = (): Promise<void> => action.run(async () => (done = await finish(call('roll.start', order))));
  const undo = (): Promise<void> =>
    action.run(async () => {
      await call('roll.undo', {});
      toast('The update was undone.');
      onclose();
    });

  function close(): void {
    if (job) void attempt(() => call('jobs.cancel', { id: job.id }));
    onclose();
  }
</script>

<Dialog
  title={done ? 'What changed' : 'Month-end update'}
  width={920}
  onclose={close}
  onsubmit={() => ready && update()}
>
  {#if done}
    {#if updated.length > 1}
      <div class="tabs">
        {#each updated as { name }, b (b)}
          <button type="button" aria-pressed={shownBook === b} onclick={() => (shownBook = b)}>{name}</button>
        {/each}
      </div>
    {/if}
    {#each done.books as { name, waiting }, b (b)}
      {#if waiting.length}<Notice>“{name}” keeps {waiting.join(' and ')} until the prices come.</Notice>{/if}
    {/each}
    {#if record.value}
      <Explanation record={record.value.body} />
    {:else if !updated.length}
      <Notice>
        {done.updateId === null
          ? 'Everything was already up to date. Nothing was changed.'
          : 'No book’s figures changed.'}
      </Notice>
      <Warnings caveats={done.caveats} />
    {/if}
  {:else if preview}
    {@const shown = presentPreview(preview)}
    <UpdateQuestions {preview} onanswer={answer} bind:inputs />
    {#if preview.isNew || !isUnanswered}<h3>{shown.headline}</h3>{/if}
    <Figures figures={shown.figures} />
    <Warnings caveats={preview.caveats} />
    {#each shown.tables as table (table.title)}<DataTable
        {table}
        visible={table.title === 'Books' ? 12 : 6}
        exportable={false}
      />{/each}
  {:else if !asked.failure}
    <p class="muted">Reading {files.map(({ name }) => name).join(', ') || 'the book'}…</p>
    <progress aria-label="Reading the files"></progress>
  {/if}
  <FailureNotice failure={action.failure ?? asked.failure ?? record.failure} />
  {#snippet footer()}
    {#if done}
      <div class="grow">
        {#if done.updateId !== null}<button type="button" onclick={undo}>Undo</button>{/if}
      </div>
      <button type="button" onclick={onclose}>Done</button>
      {#if updated.length}
        <a
          class="button primary"
          href={updated.length === 1 ? href('submissions', 'new', updated[0].bookId) : href('submissions', 'paper')}
          onclick={onclose}
        >
          <Package />Prepare the report
        </a>
      {/if}
    {:else}
      <div class="grow">
        {#if job}
          <JobProgress {job} />
        {:else if open && books.value && books.value.length > 1}
          <label class="row"><input type="checkbox" bind:checked={isAlone} />Update only “{open.name}”</label>
        {:else}
          <p class="hint">Earlier months are kept, and an update can be undone.</p>
        {/if}
      </div>
      {#if !job && onnewbook}<button type="button" onclick={onnewbook}>Make a new book instead</button>{/if}
      {#if !job}<button type="button" onclick={close}>Cancel</button>{/if}
      <button type="submit" class="primary" disabled={!ready}>Update</button>
    {/if}
  {/snippet}
</Dialog>

<style>
  h3 {
    font-size: 15px;
    font-weight: 550;
  }
</style>
