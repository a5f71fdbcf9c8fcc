<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import { untrack } from 'svelte';
  import Empty from '../../components/Empty.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import JobProgress from '../../components/JobProgress.svelte';
  import NumberInput from '../../components/NumberInput.svelte';
  import { type FieldSchema, initialValue, shownValues, type Values } from '../../form/schema.ts';
  import SchemaForm from '../../form/SchemaForm.svelte';
  import { Action } from '../../lib/action.svelte.ts';
  import { call, finish, type Job } from '../../lib/api.ts';
  import { type AnalysisInfo, getBook } from '../../lib/context.ts';
  import { Draft } from '../../lib/draft.svelte.ts';
  import { takeIntent } from '../../lib/intent.svelte.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { go, route } from '../../lib/route.svelte.ts';
  import { status } from '../../lib/status.svelte.ts';
  import RunView from '../runs/RunView.svelte';
  import { ignoresLimit, startingSettings } from './starting-settings.ts';

  let { analysis, runId, limits }: { analysis: AnalysisInfo; runId: number | null; limits: number[] } = $props();
  const { id: bookId, body } = getBook().stored;
  const { kind, schema } = untrack(() => analysis as AnalysisInfo & { schema: FieldSchema });

  const latest = query('runs.list', () => ({ bookId, kind, limit: 1 }));
  const shownId = $derived(runId ?? latest.value?.[0]?.id);
  const run = query('runs.get', () => (shownId ? { id: shownId } : null));
  const job = $derived(status.running(`analysis/${bookId}/${kind}`));

  // The form starts from the run in view, and `from` remembers which that was.
  const starting = startingSettings(
    kind,
    body,
    untrack(() => limits),
  );
  const fresh = (): Values => ({ ...(initialValue(schema) as Values), ...starting });
  const draft = new Draft(`analysis ${bookId} ${kind}`, { from: 0, seed: 1 as unknown, settings: fresh() });
  const otherQuestion = $derived(!runId && !!run.value && ignoresLimit(starting, run.value.outcome.settings));
  const action = new Action();
  /** The run that this form started; true until it has an id. */
  let submitted: number | boolean = false;
  /** The form waits for its first settings, which would otherwise replace what had been typed meanwhile. */
  let ready = $state(false);
  $effect(() => {
    const { id, outcome } = run.value ?? {};
    if (id || run.failure || latest.failure || (latest.value && !shownId)) ready = true;
    if (!id || !outcome || otherQuestion) return;
    untrack(() => {
      // Settings changed while a run was under way are for the next one.
      if (submitted === id || submitted === true) draft.value.from = id;
      else if (draft.value.from !== id) draft.reset({ from: id, seed: outcome.seed, settings: outcome.settings });
    });
  });

  const follow = (started: () => Promise<Job> | Job): Promise<void> =>
    action.run(async () => {
      const { path } = route;
      const done = await finish(started());
      if (!done) return;
      const made = (done as { runId: number }).runId;
      if (submitted === true) submitted = made;
      if (route.path === path) go('books', bookId, 'analyses', kind, made);
    });

  // After a reload, the job that was under way is followed again.
  $effect(() => {
    const found = job;
    if (found) untrack(() => follow(() => found));
  });

  $effect(() => {
    if (!ready || !takeIntent(`${kind} ${bookId}`)) return;
    untrack(() => {
      draft.value.settings = fresh();
      void start();
    });
  });

  async function start(event?: SubmitEvent): Promise<void> {
    event?.preventDefault();
    const { settings, seed } = draft.value;
    submitted = true;
    await follow(() =>
      call('runs.start', { bookId, kind, settings: shownValues(schema, settings), seed: seed as number }),
    );
    if (submitted === true) submitted = false;
  }
</script>

<div class="split">
  <form class="card padded stack" aria-label="Settings" onsubmit={start}>
    <div>
      <h2>{analysis.title}</h2>
      <p class="hint">{analysis.summary}</p>
    </div>
    {#if ready}
      <SchemaForm {schema} most={4} bind:values={draft.value.settings}>
        {#snippet more()}
          <label class="field" title="The same seed gives the same random draws.">
            <span>Seed</span><NumberInput bind:value={draft.value.seed} />
          </label>
        {/snippet}
      </SchemaForm>
    {/if}
    <div class="row run">
      <button type="submit" class="primary grow" disabled={action.busy || !ready}><Play />Run</button>
    </div>
    {#if job}<JobProgress {job} />{/if}
  </form>
  <div class="stack">
    <FailureNotice failure={action.failure ?? run.failure} />
    {#if run.value}
      {#if action.failure}<p class="hint">Below is the earlier run, made with other settings.</p>
      {:else if otherQuestion}<p class="hint">
          Press Run to see what would breach the limit. The latest run, below, did not start from it.
        </p>{/if}
      <RunView run={run.value} />
    {:else if latest.value && !shownId}
      <Empty
        title="No run yet"
        text="Check the settings and press Run. Every run is kept, with the data and the book that it used."
      />
    {/if}
  </div>
</div>

<style>
  .run {
    position: sticky;
    bottom: 0;
    margin: -10px 0 -14px;
    padding: 10px 0 14px;
    background: var(--surface);
  }
</style>
