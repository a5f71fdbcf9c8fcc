<script lang="ts">
  import { untrack } from 'svelte';
  import { frequencySchema } from '../../../core/market/calendar.ts';
  import { contentOf, resolvableOf, type ScenarioContent } from '../../../core/scenarios/library.ts';
  import { capitalise, period, timestamp } from '../../../core/present/format.ts';
  import { STATUS_TONES } from '../../../core/present/scenarios/library.ts';
  import BinButton from '../../components/BinButton.svelte';
  import SaveFailure from '../../components/SaveFailure.svelte';
  import NumberInput from '../../components/NumberInput.svelte';
  import Page from '../../components/Page.svelte';
  import { Action, toast } from '../../lib/action.svelte.ts';
  import { type ApiOutput, call } from '../../lib/api.ts';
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

  type Stored = ApiOutput<'scenarios.get'>;
  let { stored }: { stored: Stored | null } = $props();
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
  let dialog = $state<'approve' | 'revisions' | null>(null);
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
      const [{ id }] = await call('scenarios.add', { bookId, scenarios: [content] });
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
    ? `${book.stored.name} · revision ${stored.revision} · ${stored.body.origin.description}`
    : book.stored.name}
>
  {#snippet actions()}
    {#if stored}
      {@const { status, approval, origin } = stored.body}
      <span class="badge {STATUS_TONES[status]}">
        {capitalise(status)}{approval ? ` by ${approval.by}, ${timestamp(approval.at)}` : ''}
      </span>
      <BinButton kind="scenario" id={stored.id} name={stored.name} ondone={() => go('books', bookId, 'library')} />
      {#if origin.runId}<a class="button" href={href('runs', origin.runId)}>Its run</a>{/if}
      <button onclick={() => (dialog = 'revisions')}>Revisions</button>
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
  <div class="designer">
    <div class="stack">
      <form id="about" class="card padded about" onsubmit={(event) => (event.preventDefault(), action.run(save))}>
        <label class="field"><span>Name</span><input required bind:value={content.name} /></label>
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
      </form>
      <RuleEditor bind:content={draft.value.content} reach={valued.value?.value[0].reach} />
      <ShockEditor bind:content={draft.value.content} resolved={valued.value?.value[0]} />
    </div>
    <LiveResult {content} {valued} atApproval={draft.changed ? undefined : stored?.body.atApproval} />
  </div>
</Page>

{#if stored && dialog === 'approve'}<ApproveDialog scenarios={[stored]} {onclose} />{/if}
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
