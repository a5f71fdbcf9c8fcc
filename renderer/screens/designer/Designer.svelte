<script lang="ts">
  import { untrack } from 'svelte';
  import { frequencySchema } from '../../../core/market/calendar.ts';
  import { contentOf, resolvableOf, type ScenarioContent } from '../../../core/scenarios/library.ts';
  import { capitalise, period } from '../../../core/present/format.ts';
  import { describeStatus, statusCell } from '../../../core/present/scenarios/library.ts';
  import BinButton from '../../components/BinButton.svelte';
  import SaveFailure from '../../components/SaveFailure.svelte';
  import NumberInput from '../../components/NumberInput.svelte';
  import Page from '../../components/Page.svelte';
  import { Action, toast } from '../../lib/action.svelte.ts';
  import { type ApiOutput, call, saveFile } from '../../lib/api.ts';
  import { getBook } from '../../lib/context.ts';
  import { Draft } from '../../lib/draft.svelte.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { go, href } from '../../lib/route.svelte.ts';
  import { onUndoKey } from '../../lib/undo-key.ts';
  import ApproveDialog from './ApproveDialog.svelte';
  import RevisionsDialog from './RevisionsDialog.svelte';
  import { trackEdits } from './edits.svelte.ts';
  import RuleEditor from './RuleEditor.svelte';
  import LiveResult from './LiveResult.svelte';
  import ShockEditor from './ShockEditor.svelte';
  import { reviewTable } from '../../../core/present/scenarios/revisions.ts';
  import { shocksTable } from '../../../core/present/scenarios/valued.ts';
  import { DEFAULT_PATH_FREQUENCY, PATH_PERIOD_WORDS, periodLabel } from '../../../core/scenarios/path.ts';
  import { withPositions } from '../../../core/scenarios/path-grid.ts';
  import { pathFrequencySchema } from '../../../core/scenarios/recipe.ts';
  import DataTable from '../../components/DataTable.svelte';
  import Menu from '../../components/Menu.svelte';
  import MakePathDialog from './MakePathDialog.svelte';
  import PathEditor from './PathEditor.svelte';
  import PositionShocks from './PositionShocks.svelte';
  import ReviewDialog from './ReviewDialog.svelte';
  import StoryCard from './StoryCard.svelte';

  type Stored = ApiOutput<'scenarios.get'>;
  /** `forHouse` is where a new scenario starts out. */
  let { stored, forHouse = false }: { stored: Stored | null; forHouse?: boolean } = $props();
  const book = getBook();
  const bookId = book.stored.id;

  function startFrom(saved: Stored | null): { revision: number; content: ScenarioContent } {
    if (saved) return { revision: saved.revision, content: contentOf(saved.body) };
    const horizon = { periods: 1, frequency: book.stored.body.history.frequency };
    return {
      revision: 0,
      content: {
        name: '',
        narrative: '',
        tags: [],
        sets: [],
        horizon,
        shocks: {},
        inferred: [],
        origin: { kind: 'typed', description: 'Designed' },
      },
    };
  }

  const draft = untrack(() => new Draft(`scenario ${stored?.id ?? `new in ${bookId}`}`, startFrom(stored)));
  // A new revision, from an approval or a restore, replaces a form that holds no edit of its own.
  $effect(() => {
    const latest = startFrom(stored);
    untrack(() => draft.changed || draft.reset(latest));
  });
  const content = $derived(draft.value.content);
  const undo = trackEdits(
    () => draft.value.content,
    (value) => (draft.value.content = value),
  );
  const valued = query('scenarios.value', () => ({ bookId, recipes: [resolvableOf(content)] }), { keep: true });
  const action = new Action();
  let dialog = $state<'approve' | 'revisions' | 'path' | 'submitted' | 'commented' | 'rejected' | null>(null);
  let newInHouse = $state(untrack(() => forHouse));
  const isHouse = $derived(stored ? stored.parentId === null : newInHouse);
  const valuation = $derived(valued.value?.value[0]);
  /** The period of a path that takes a story's bounds, and whose shocks to positions are shown. Counted from 0. */
  let chosenPeriod = $state<number>();
  const periodInView = $derived.by(() => {
    const path = content.path ?? [];
    const withShocks = path.findIndex((one) => one?.positions?.length);
    return Math.min(
      path.length - 1,
      chosenPeriod ?? (withShocks < 0 ? (valuation?.worstPeriod ?? path.length) - 1 : withShocks),
    );
  });

  function setPositions(positions: ScenarioContent['positions']): void {
    if (content.path) content.path = withPositions($state.snapshot(content.path), periodInView, positions);
    else content.positions = positions;
  }

  const reviewSteps = $derived([
    ...(stored?.body.status === 'draft' && stored.body.stage !== 'submitted'
      ? [{ label: 'Submit for review', run: () => (dialog = 'submitted') }]
      : []),
    { label: 'Comment', run: () => (dialog = 'commented') },
    ...(stored?.body.status === 'draft' && stored.body.stage !== 'rejected'
      ? [{ label: 'Reject', run: () => (dialog = 'rejected') }]
      : []),
  ]);

  const exportsOf = ({ id, name }: Stored): { label: string; hint: string; run: () => Promise<void> }[] => [
    {
      label: 'Scenario sheet',
      hint: 'One page, as PDF',
      async run() {
        const { file, warnings } = await call('scenarios.sheet', { id, bookId });
        await saveFile(file);
        for (const text of warnings) toast(text, true);
      },
    },
    ...(['csv', 'xlsx'] as const).map((format) => ({
      label: `Every factor, as ${format.toUpperCase()}`,
      hint: `Its moves on ${book.stored.name}`,
      run: async () =>
        void (await saveFile(await call('scenarioFiles.exportResolved', { ids: [id], bookId, name, format }))),
    })),
  ];
  const onclose = (): null => (dialog = null);
  const split = (text: string): string[] => [
    ...new Set(
      text
        .split(',')
        .map((item) => item.trim())
        .filter(Boolean),
    ),
  ];

  async function save(over = draft.value.revision): Promise<void> {
    if (stored) {
      const saved = await call('scenarios.save', {
        base: { id: stored.id, revision: over },
        content,
      });
      draft.reset(startFrom(await call('scenarios.get', saved)));
    } else {
      const [{ id }] = await call('scenarios.add', {
        bookId: isHouse ? null : bookId,
        scenarios: [content],
        exactNames: true,
      });
      draft.reset();
      go('books', bookId, 'library', id);
    }
    toast('Saved.');
  }
</script>

<svelte:window onkeydown={(event) => onUndoKey(event, undo)} />

<Page
  title={stored?.name ?? 'New scenario'}
  subtitle={stored
    ? `${isHouse ? `House scenario, on ${book.stored.name}` : book.stored.name} · revision ${stored.revision} · ${stored.body.origin.description}`
    : book.stored.name}
>
  {#snippet actions()}
    {#if stored}
      {@const { status, origin } = stored.body}
      {#if draft.changed}
        <span class="badge warn">Unsaved changes</span>
      {:else}
        <span class="badge {statusCell(stored.body).tone}">{describeStatus(stored.body)}</span>
      {/if}
      <BinButton kind="scenario" id={stored.id} name={stored.name} ondone={() => go('books', bookId, 'library')} />
      {#if origin.runId}<a class="button" href={href('runs', origin.runId)}>Its run</a>{/if}
      <button onclick={() => (dialog = 'revisions')}>Revisions</button>
      {#if !draft.changed}<Menu label="Export" items={exportsOf(stored)} /><Menu
          label="Review"
          items={reviewSteps}
        />{/if}
      {#if status !== 'approved' && !draft.changed}<button onclick={() => (dialog = 'approve')}>Approve</button>{/if}
    {/if}
    {#if draft.changed}<button onclick={() => (draft.reset(startFrom(stored)), (action.failure = undefined))}>
        Discard
      </button>{/if}
    <button class="primary" type="submit" form="about" disabled={!draft.changed || action.busy}>
      {stored?.body.status === 'approved' && draft.changed ? 'Save as draft' : 'Save'}
    </button>
  {/snippet}
  <SaveFailure failure={action.failure} onforce={() => action.run(() => save(stored?.revision))} />
  {#if content.path}<PathEditor bind:content={draft.value.content} worstPeriod={valuation?.worstPeriod} />{/if}
  <div class="designer">
    <div class="stack">
      <form id="about" class="card padded about" onsubmit={(event) => (event.preventDefault(), action.run(save))}>
        <label class="field"><span>Name</span><input required bind:value={content.name} /></label>
        {#if content.path}
          <label class="field">
            <span>Each period is a</span>
            <select
              bind:value={
                () => content.frequency ?? DEFAULT_PATH_FREQUENCY, (frequency) => (content.frequency = frequency)
              }
            >
              {#each pathFrequencySchema.options as one (one)}<option value={one}>
                  {PATH_PERIOD_WORDS[one]}
                </option>{/each}
            </select>
          </label>
        {:else}
          <div class="field">
            <label for="horizon">Horizon</label>
            <div class="row">
              <NumberInput id="horizon" bind:value={content.horizon.periods} />
              <select aria-label="Horizon in" bind:value={content.horizon.frequency}>
                {#each frequencySchema.options as frequency (frequency)}<option value={frequency}>
                    {period({ frequency, factors: [] })}s
                  </option>{/each}
              </select>
            </div>
          </div>
        {/if}
        <label class="field whole">
          <span>Narrative</span><textarea
            rows={content.narrative.length > 140 ? 4 : 2}
            placeholder="What happens, and why it matters to this book"
            bind:value={content.narrative}></textarea>
        </label>
        {#each ['tags', 'sets'] as const as key (key)}
          <label class="field">
            <span>{capitalise(key)}</span><input
              placeholder="Separated by commas"
              value={content[key].join(', ')}
              onchange={({ currentTarget }) => (content[key] = split(currentTarget.value))}
            />
          </label>
        {/each}
        {#if !stored || !content.path}
          <div class="row whole">
            {#if !stored}<label class="check">
                <input type="checkbox" bind:checked={newInHouse} />For the house: value it on every book
              </label>{/if}
            <span class="grow"></span>
            {#if !content.path}<button type="button" onclick={() => (dialog = 'path')}>Make it a path</button>{/if}
          </div>
        {/if}
      </form>
      {#if stored?.body.review}<DataTable table={reviewTable(stored.body)} visible={4} exportable={false} />{/if}
      <StoryCard bind:content={draft.value.content} peak={periodInView} />
      {#if !content.path}
        <RuleEditor bind:content={draft.value.content} reach={valuation?.reach} />
        <ShockEditor bind:content={draft.value.content} resolved={valuation} />
      {/if}
      {#if book.stored.body.book?.kind === 'portfolio' || content.positions}
        <PositionShocks
          shocks={content.path ? content.path[periodInView]?.positions : content.positions}
          onshocks={setPositions}
        >
          {#if content.path}
            <select
              aria-label="Period of the shocks to positions"
              bind:value={() => periodInView, (period) => (chosenPeriod = period)}
            >
              {#each content.path as _, t (t)}<option value={t}>{periodLabel(content, t + 1)}</option>{/each}
            </select>
          {/if}
        </PositionShocks>
      {/if}
      {#if content.path && valued.value && valuation}
        <DataTable
          table={shocksTable(
            [{ ...valuation, name: periodLabel(content, valuation.worstPeriod ?? 1) }],
            valued.value.frame,
            'Every factor in the worst period',
          )}
          visible={12}
        />
      {/if}
    </div>
    <LiveResult {content} {valued} {isHouse} atApproval={draft.changed ? undefined : stored?.body.atApproval} />
  </div>
</Page>

{#if stored && dialog === 'approve'}<ApproveDialog scenarios={[stored]} {onclose} />{/if}
{#if dialog === 'path'}<MakePathDialog bind:content={draft.value.content} {onclose} />{/if}
{#if stored && (dialog === 'submitted' || dialog === 'commented' || dialog === 'rejected')}<ReviewDialog
    scenarios={[stored]}
    action={dialog}
    {onclose}
  />{/if}
{#if stored && dialog === 'revisions'}<RevisionsDialog id={stored.id} {onclose} />{/if}

<style>
  .designer {
    display: grid;
    grid-template-columns: minmax(0, 6fr) minmax(0, 5fr);
    align-items: start;
    gap: 14px;
  }
  .about {
    display: grid;
    grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
    gap: 10px 12px;
  }
  .whole {
    grid-column: 1 / -1;
  }
</style>
