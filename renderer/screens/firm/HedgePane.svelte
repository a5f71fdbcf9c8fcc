<!-- The cheapest hedges that bring the chosen scenarios within a limit. -->
<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import { InputError } from '../../../core/errors.ts';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import Notice from '../../components/Notice.svelte';
  import NumberInput from '../../components/NumberInput.svelte';
  import { Action } from '../../lib/action.svelte.ts';
  import { call, finish } from '../../lib/api.ts';
  import { getBook } from '../../lib/context.ts';
  import { Draft } from '../../lib/draft.svelte.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { href } from '../../lib/route.svelte.ts';
  import RunView from '../runs/RunView.svelte';
  import { isBlank, positionOf, type TradeRow } from './trade-rows.ts';
  import TradeRows from './TradeRows.svelte';

  const book = getBook();
  const bookId = book.stored.id;
  const draft = new Draft(`hedge ${bookId}`, {
    rows: [] as TradeRow[],
    limit: undefined as unknown,
    leftOut: [] as string[],
  });
  const library = query('firm.scenarios', () => ({ bookId }));
  const summary = query('firm.book', () => ({ bookId }));
  const latest = query('runs.list', () => ({ bookId, kind: 'hedge', limit: 1 }));
  const run = query('runs.get', () => (latest.value?.length ? { id: latest.value[0].id } : null));
  const scenarios = $derived(library.value?.filter(({ name }) => !draft.value.leftOut.includes(name)) ?? []);
  const ownLimits = $derived(
    summary.value?.limits.filter(({ measure }) => !measure || measure === 'scenario').map(({ limit }) => limit) ?? [],
  );
  const limit = $derived(draft.value.limit ?? (ownLimits.length ? Math.min(...ownLimits) : undefined));
  const action = new Action();
  let isSuggested = $state(false);

  function choose(name: string, isChosen: boolean): void {
    draft.value.leftOut = [...draft.value.leftOut.filter((other) => other !== name), ...(isChosen ? [] : [name])];
  }

  async function suggest(): Promise<void> {
    const suggested = (await call('hedges.suggest', { bookId, scenarios })).flatMap(
      ({ position, cost }): TradeRow[] => {
        if (position.type === 'rate') return [{ kind: 'rate', on: position.factor, size: position.dv01, cost }];
        return position.type === 'linear' ? [{ kind: 'amount', on: position.factor, size: position.value, cost }] : [];
      },
    );
    const { rows } = draft.value;
    draft.value.rows = [
      ...rows.filter((row) => !isBlank(row)),
      ...suggested.filter((one) => !rows.some((row) => row.on === one.on)),
    ];
    isSuggested = true;
  }

  async function solve(): Promise<void> {
    const candidates = draft.value.rows.flatMap((row, k) => {
      if (isBlank(row)) return [];
      const position = positionOf(row, book);
      if (!position || typeof row.cost !== 'number')
        throw new InputError('invalid', 'Give it a factor, a size and a cost, or remove it.', `candidate ${k + 1}`);
      return [{ position, cost: row.cost, max: row.max }];
    });
    await finish(call('runs.start', { bookId, kind: 'hedge', settings: { scenarios, limit, candidates } }));
  }
</script>

{#if library.value && !library.value.length}
  <Notice>
    A hedge is sized against scenarios, and the book has none yet.
    {#snippet action()}<a class="button" href={href('books', bookId, 'library')}>Open the library</a>{/snippet}
  </Notice>
{:else if library.value}
  <section class="card padded stack tight" aria-label="Candidates">
    <div class="row">
      <div class="grow">
        <h2>Candidates</h2>
        <p class="hint">
          {isSuggested
            ? 'The suggested costs are placeholders: 10 bp of the amount, or 1 bp of the rate. Put in your own.'
            : 'Give one unit of each, with its cost. A negative size sells.'}
        </p>
      </div>
      <button disabled={action.busy} onclick={() => action.run(suggest)}>Suggest from the largest risks</button>
    </div>
    <TradeRows bind:rows={draft.value.rows} noun="Candidate" withCosts />
    <details>
      <summary class="hint">Scenarios: {scenarios.length} of {library.value.length}</summary>
      <div class="fields">
        {#each library.value as { name }, k (k)}
          <label class="check">
            <input
              type="checkbox"
              bind:checked={() => !draft.value.leftOut.includes(name), (ticked) => choose(name, ticked)}
            />{name}
          </label>
        {/each}
      </div>
    </details>
    <div class="row go">
      <label class="field">
        <span>Largest loss allowed</span>
        <NumberInput
          unit={book.stored.body.book?.currency}
          placeholder={ownLimits.length ? 'The book’s limit' : ''}
          bind:value={draft.value.limit}
        />
      </label>
      <button class="primary" disabled={action.busy} onclick={() => action.run(solve)}>
        <Play />Find the cheapest hedge
      </button>
    </div>
  </section>
{/if}
<FailureNotice failure={action.failure ?? library.failure ?? run.failure} />
{#if run.value}
  {#if action.failure}<p class="hint">Below is the earlier run, made with other settings.</p>{/if}
  <RunView run={run.value} />
{/if}

<style>
  .go {
    align-items: end;
  }
  .go label {
    width: 190px;
  }
  summary {
    cursor: pointer;
  }
  .fields {
    grid-template-columns: repeat(auto-fill, minmax(260px, 1fr));
    gap: 6px;
    margin: 8px 0;
  }
</style>
