<script lang="ts">
  import Package from '@lucide/svelte/icons/package';
  import { presentPreview } from '../../../core/present/month-end/preview.ts';
  import DataTable from '../../components/DataTable.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import Figures from '../../components/Figures.svelte';
  import JobProgress from '../../components/JobProgress.svelte';
  import Notice from '../../components/Notice.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import { Action, attempt } from '../../lib/action.svelte.ts';
  import { type ApiOutput, call, type FileRef, finish } from '../../lib/api.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { href } from '../../lib/route.svelte.ts';
  import { status } from '../../lib/status.svelte.ts';
  import Explanation from './Explanation.svelte';

  interface Props {
    bookId: number;
    files: FileRef[];
    /** Offers to take the holdings as another book's. */
    onnewbook?: () => void;
    onclose: () => void;
  }

  let { bookId, files, onnewbook, onclose }: Props = $props();
  /** By file, then by question. */
  const answers = $state<Record<string, Record<string, string>>>({});
  const order = $derived({
    bookId,
    files: files.map(({ fileId }) => ({ fileId, answers: Object.values(answers[fileId] ?? {}) })),
  });
  const action = new Action();
  let done = $state.raw<ApiOutput<'roll.start'>['value'] | null>(null);
  const asked = query('roll.preview', () => (done || action.busy ? null : order), { keep: true });
  // Kept while the roll runs, when it is no longer asked for.
  let preview = $state.raw<ApiOutput<'roll.preview'>>();
  $effect(() => {
    if (asked.value || asked.failure) preview = asked.value;
  });
  const record = query('roll.get', () => (done?.rollId ? { id: done.rollId } : null));
  const job = $derived(status.running(`roll/${bookId}`));
  const open = $derived(preview?.questions.some(({ answer }) => answer === null) ?? false);
  const ready = $derived(!!preview && !open && !asked.loading && !action.busy && !done);

  const roll = (): Promise<void> => action.run(async () => (done = await finish(call('roll.start', order))));

  function close(): void {
    if (job) void attempt(() => call('jobs.cancel', { id: job.id }));
    onclose();
  }
</script>

<Dialog
  title={done ? 'What changed' : 'Roll the book forward'}
  width={900}
  onclose={close}
  onsubmit={() => ready && roll()}
>
  {#if done}
    {#if record.value}
      <Explanation record={record.value.body} />
    {:else if done.rollId === null}
      <Notice>The book was already up to date. Nothing was changed.</Notice>
      <Warnings warnings={done.warnings} />
    {/if}
  {:else if preview}
    {@const shown = presentPreview(preview)}
    {#each preview.questions as { fileId, file, text, choices, answer }, k (k)}
      <Notice tone={answer === null ? 'warn' : 'info'}>
        <p><strong>{file}</strong>: {text}</p>
        {#snippet action()}
          <select
            aria-label="What to do with {file}"
            value={answer ?? ''}
            onchange={({ currentTarget }) => (answers[fileId] = { ...answers[fileId], [text]: currentTarget.value })}
          >
            <option value="" disabled>Choose…</option>
            {#each choices as { value, label }, c (c)}<option {value}>{label}</option>{/each}
          </select>
        {/snippet}
      </Notice>
    {/each}
    {#if preview.isNew || !open}<h3>{shown.headline}</h3>{/if}
    <Figures figures={shown.figures} />
    <Warnings warnings={preview.warnings} />
    {#each shown.tables as table (table.title)}<DataTable {table} visible={6} exportable={false} />{/each}
  {:else if !asked.failure}
    <p class="muted">Reading {files.map(({ name }) => name).join(', ')}…</p>
    <progress aria-label="Reading the files"></progress>
  {/if}
  <FailureNotice failure={action.failure ?? asked.failure ?? record.failure} />
  {#snippet footer()}
    {#if done}
      <button type="button" onclick={onclose}>Done</button>
      <a class="button primary" href={href('submissions', 'new', bookId)} onclick={onclose}>
        <Package />Prepare the report
      </a>
    {:else}
      <div class="grow">
        {#if job}<JobProgress {job} />{:else}<p class="hint">
            Last month is kept, and can be opened from the book’s history.
          </p>{/if}
      </div>
      {#if !job && onnewbook}<button type="button" onclick={onnewbook}>Make a new book instead</button>{/if}
      {#if !job}<button type="button" onclick={close}>Cancel</button>{/if}
      <button type="submit" class="primary" disabled={!ready}>Roll</button>
    {/if}
  {/snippet}
</Dialog>

<style>
  h3 {
    font-size: 15px;
    font-weight: 550;
  }
  select {
    flex: none;
    width: 250px;
  }
</style>
