<script lang="ts">
  import Package from '@lucide/svelte/icons/package';
  import { untrack } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import { capitalise, plural } from '../../../core/present/format.ts';
  import { STATUS_TONES } from '../../../core/present/scenarios/library.ts';
  import type { Cell } from '../../../core/present/table.ts';
  import DataTable from '../../components/DataTable.svelte';
  import Empty from '../../components/Empty.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import JobProgress from '../../components/JobProgress.svelte';
  import Notice from '../../components/Notice.svelte';
  import Tick from '../../components/Tick.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import { Action, attempt } from '../../lib/action.svelte.ts';
  import { type ApiOutput, call, finish, saveFile, upload } from '../../lib/api.ts';
  import { getAnalyses, titleOf } from '../../lib/context.ts';
  import { Draft } from '../../lib/draft.svelte.ts';
  import { status } from '../../lib/status.svelte.ts';
  import SigningKey, { type KeyChoice } from './SigningKey.svelte';

  type Books = ApiOutput<'packs.choices'>;
  let { books }: { books: Books } = $props();
  const analyses = getAnalyses();
  const draft = new Draft('pack', { title: '', preparedBy: '', commentary: '' });

  // Runs and scenarios are numbered apart, so each has its own selection.
  const usual = (key: 'scenarios' | 'runs'): SvelteSet<number> =>
    new SvelteSet(untrack(() => books).flatMap((book) => book[key].flatMap((item) => (item.usual ? [item.id] : []))));
  const chosen = {
    books: new SvelteSet(untrack(() => books.slice(0, 1).map(({ id }) => id))),
    scenarios: usual('scenarios'),
    runs: usual('runs'),
  };
  const included = $derived(books.filter(({ id }) => chosen.books.has(id)));
  const idsOf = (key: 'scenarios' | 'runs'): number[] =>
    included.flatMap((book) => book[key].map(({ id }) => id)).filter((id) => chosen[key].has(id));

  function itemsOf({
    scenarios,
    runs,
  }: Books[number]): { set: SvelteSet<number>; id: number; label: string; cells: Cell[] }[] {
    return [
      ...scenarios.map(({ id, name, status }) => ({
        set: chosen.scenarios,
        id,
        label: name,
        cells: ['Scenario', name, { value: capitalise(status), tone: STATUS_TONES[status] }],
      })),
      ...runs.map(({ id, kind, headline, outOfDate }) => ({
        set: chosen.runs,
        id,
        label: `run ${id}`,
        cells: [
          titleOf(analyses(), kind),
          headline,
          outOfDate ? { value: 'Out of date', tone: 'warn' as const } : { value: `Run ${id}`, tone: 'muted' as const },
        ],
      })),
    ];
  }

  let key = $state.raw<KeyChoice>(null);
  const action = new Action();
  const job = $derived(status.running('pack'));
  // Read from the job, so that a pack finished after a reload can still be saved.
  const last = $derived(status.jobs.findLast(({ topic }) => topic === 'pack'));
  const made = $derived(last?.value as ApiOutput<'packs.create'>['value']);

  async function create(): Promise<void> {
    const { title, commentary, preparedBy } = draft.value;
    const sign =
      key === null ? undefined : typeof key === 'string' ? { name: key } : { fileId: (await upload(key)).fileId };
    const pack = await finish(
      call('packs.create', {
        title,
        commentary,
        preparedBy: preparedBy.trim() || undefined,
        scenarioIds: idsOf('scenarios'),
        runIds: idsOf('runs'),
        sign,
      }),
    );
    if (pack) await saveFile(pack.file);
  }
</script>

{#if books.length}
  <div class="split">
    <form class="card padded stack" onsubmit={(event) => (event.preventDefault(), action.run(create))}>
      <label class="field"><span>Title</span><input required bind:value={draft.value.title} /></label>
      <label class="field">
        <span>Prepared by</span><input placeholder="Your user name" bind:value={draft.value.preparedBy} />
      </label>
      <label class="field">
        <span>Commentary</span><textarea
          rows="6"
          placeholder="Opens the report’s summary"
          bind:value={draft.value.commentary}></textarea>
      </label>
      <div class="field" role="group" aria-label="Books">
        <span>Books</span>
        {#each books as { id, name } (id)}<label class="check">
            <Tick chosen={chosen.books} ids={[id]} label={name} /><span class="clip">{name}</span>
          </label>{/each}
      </div>
      <SigningKey bind:key />
      <button type="submit" class="primary" disabled={action.busy || !!job}><Package />Make pack</button>
      <p class="hint">
        {plural(idsOf('scenarios').length, 'scenario')} and {plural(idsOf('runs').length, 'run')}, with their input
        data.
      </p>
      {#if job}<JobProgress {job} />{/if}
    </form>
    <div class="stack">
      <FailureNotice failure={action.failure} />
      {#if made && !action.failure}
        <Notice tone="good">
          <h3>{made.file.name} is ready.</h3>
          <p class="hint">Fingerprint: {made.fingerprint}</p>
          {#if made.signedBy}<p class="hint">Signed by the key {made.signedBy}</p>{/if}
          {#snippet action()}<button onclick={() => attempt(() => saveFile(made.file))}>Save again</button>{/snippet}
        </Notice>
        <Warnings warnings={made.warnings} />
      {/if}
      {#each included as book (book.id)}
        {@const items = itemsOf(book)}
        <DataTable
          exportable={false}
          table={{
            title: book.name,
            caption: 'Approved scenarios and the latest current runs are ticked to begin with.',
            columns: ['Item', 'Name or finding', 'State'].map((label) => ({ label })),
            rows: items.map(({ cells }) => cells),
          }}
        >
          {#snippet lead(i)}<Tick
              chosen={items[i].set}
              ids={[items[i].id]}
              label="Include {items[i].label}"
            />{/snippet}
        </DataTable>
      {:else}
        <Empty title="Choose a book" text="Tick the books to submit, then choose among their scenarios and runs." />
      {/each}
    </div>
  </div>
{:else}
  <Empty title="Nothing to submit yet" text="Add a book, run its analyses and approve its scenarios first." />
{/if}
