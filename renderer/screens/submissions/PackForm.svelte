<script lang="ts">
  import Package from '@lucide/svelte/icons/package';
  import { untrack } from 'svelte';
  import { SvelteMap, SvelteSet } from 'svelte/reactivity';
  import { plural } from '../../../core/present/format.ts';
  import { longDate } from '../../../core/present/month-end/scale.ts';
  import Empty from '../../components/Empty.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import JobProgress from '../../components/JobProgress.svelte';
  import Notice from '../../components/Notice.svelte';
  import Tick from '../../components/Tick.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import { Action, attempt } from '../../lib/action.svelte.ts';
  import { type ApiOutput, call, finish, saveFile, upload } from '../../lib/api.ts';
  import { Draft } from '../../lib/draft.svelte.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { status } from '../../lib/status.svelte.ts';
  import OutOfDate from '../runs/OutOfDate.svelte';
  import PackContents from './PackContents.svelte';
  import ReportPreview from './ReportPreview.svelte';
  import SigningKey, { type KeyChoice } from './SigningKey.svelte';

  type Books = ApiOutput<'packs.choices'>;
  /** `bookId` is ticked to begin with, or else every book. */
  let { books, bookId }: { books: Books; bookId: number } = $props();
  const draft = new Draft('pack', { title: '', preparedBy: '', commentary: '', writtenFor: null as string | null });

  const chosenBooks = new SvelteSet(
    untrack(() => (books.some(({ id }) => id === bookId) ? [bookId] : books.map(({ id }) => id))),
  );
  const included = $derived(books.filter(({ id }) => chosenBooks.has(id)));
  // Only the user's own ticks are kept, so that a run made meanwhile takes the place of the one that it repeats.
  const ticks = { scenarios: new SvelteMap<number, boolean>(), runs: new SvelteMap<number, boolean>() };
  const idsOf = (key: keyof typeof ticks): number[] =>
    included.flatMap((book) => book[key].flatMap(({ id, needed }) => ((ticks[key].get(id) ?? needed) ? [id] : [])));
  const order = $derived({ scenarioIds: idsOf('scenarios'), runIds: idsOf('runs') });
  const isEmpty = $derived(!order.scenarioIds.length && !order.runIds.length);
  const preview = query('packs.preview', () => (isEmpty ? null : order), { keep: true });
  let tab = $state<'report' | 'contents'>('report');

  const usualTitle = $derived.by(() => {
    const asOf = preview.value?.[0].asOf;
    return `Risk report${asOf ? `, ${longDate(asOf)}` : ''}`;
  });
  const title = $derived(draft.value.title.trim() || usualTitle);

  // Last month's words must not pass for this month's.
  $effect(() => {
    const asOf = preview.value?.[0].asOf;
    if (!asOf || asOf === draft.value.writtenFor) return;
    if (draft.value.writtenFor && draft.value.writtenFor < asOf)
      Object.assign(draft.value, { title: '', commentary: '' });
    draft.value.writtenFor = asOf;
  });

  let key = $state.raw<KeyChoice>(null);
  const action = new Action();
  const job = $derived(status.running('pack'));
  const wanted = $derived(JSON.stringify([order, title]));
  let finished = $state.raw<{ of: string; pack: ApiOutput<'packs.create'>['value'] }>();
  // The notice is for the pack that the form still describes.
  const made = $derived(finished?.of === wanted ? finished.pack : undefined);
  // After a reload, the pack that was being made can still be saved.
  $effect(() => {
    const running = job;
    if (running && !untrack(() => action.busy))
      void action.run(async () => (finished = { of: wanted, pack: (await finish(running)) as typeof made }));
  });

  async function create(): Promise<void> {
    const { commentary, preparedBy } = draft.value;
    const sign =
      key === null ? undefined : typeof key === 'string' ? { name: key } : { fileId: (await upload(key)).fileId };
    const pack = await finish(
      call('packs.create', {
        title,
        commentary,
        preparedBy: preparedBy.trim() || undefined,
        ...order,
        sign,
      }),
    );
    if (!pack) return;
    finished = { of: wanted, pack };
    await saveFile(pack.file);
  }
</script>

{#if books.length}
  <div class="split">
    <form class="card padded stack" onsubmit={(event) => (event.preventDefault(), action.run(create))}>
      <label class="field"><span>Title</span><input placeholder={usualTitle} bind:value={draft.value.title} /></label>
      <label class="field">
        <span>Prepared by</span><input placeholder="Your user name" bind:value={draft.value.preparedBy} />
      </label>
      <label class="field">
        <span>Commentary</span><textarea rows="4" placeholder="Opens the report" bind:value={draft.value.commentary}
        ></textarea>
      </label>
      <div class="field" role="group" aria-label="Books">
        <span>Books</span>
        {#each books as { id, name } (id)}<label class="check">
            <Tick chosen={chosenBooks} ids={[id]} label={name} /><span class="clip">{name}</span>
          </label>{/each}
      </div>
      <SigningKey bind:key />
      <button
        type="submit"
        class="primary"
        disabled={action.busy || !!job || isEmpty || (!draft.value.title.trim() && !preview.value)}
      >
        <Package />Make pack
      </button>
      {#if job}<JobProgress {job} />{/if}
    </form>
    <div class="stack">
      <FailureNotice failure={action.failure} />
      {#if made && !action.failure}
        <Notice tone="good">
          <h2>{made.file.name} is ready.</h2>
          <p class="hint">Fingerprint: {made.fingerprint}</p>
          {#if made.signedBy}<p class="hint">Signed by the key {made.signedBy}</p>{/if}
          {#snippet action()}<button onclick={() => attempt(() => saveFile(made.file))}>Save again</button>{/snippet}
        </Notice>
        <Warnings warnings={made.warnings} />
      {/if}
      {#each included as { id } (id)}<OutOfDate bookId={id} />{/each}
      <div class="tabs">
        <button aria-pressed={tab === 'report'} onclick={() => (tab = 'report')}>Appendices</button>
        <button aria-pressed={tab === 'contents'} onclick={() => (tab = 'contents')}>
          Contents: {plural(order.scenarioIds.length, 'scenario')} and {plural(order.runIds.length, 'result')}
        </button>
      </div>
      {#if !included.length}
        <Empty title="Choose a book" text="Tick the books to report on." />
      {:else if tab === 'contents'}
        {#each included as book (book.id)}<PackContents {book} {ticks} />{/each}
      {:else if isEmpty}
        <Empty title="Nothing to report yet" text="Stress the book from its Overview, or tick some of the contents." />
      {:else if preview.value}
        <ReportPreview
          {title}
          preparedBy={draft.value.preparedBy}
          commentary={draft.value.commentary}
          books={preview.value}
        />
      {:else if !preview.failure}
        <progress aria-label="Preparing the preview"></progress>
      {/if}
      <FailureNotice failure={preview.failure} />
    </div>
  </div>
{:else}
  <Empty title="Nothing to submit yet" text="Add a book, run its analyses and approve its scenarios first." />
{/if}
