<!-- Trades that are tried without being saved. The figures follow as the user types. -->
<script lang="ts">
  import { present } from '../../../core/present/index.ts';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import PresentationView from '../../components/PresentationView.svelte';
  import { attempt, toast } from '../../lib/action.svelte.ts';
  import { call, finish } from '../../lib/api.ts';
  import { getBook } from '../../lib/context.ts';
  import { Draft } from '../../lib/draft.svelte.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { positionOf, type TradeRow } from './trade-rows.ts';
  import TradeRows from './TradeRows.svelte';

  const book = getBook();
  const bookId = book.stored.id;
  const draft = new Draft<TradeRow[]>(`what-if ${bookId}`, [{ kind: 'amount' }]);
  const library = query('firm.scenarios', () => ({ bookId }));
  const trades = $derived(draft.value.flatMap((row) => positionOf(row, book) ?? []));
  const order = $derived({
    bookId,
    kind: 'what-if',
    settings: { ...book.stored.body.headline, trades, scenarios: library.value },
  });
  const outcome = query('runs.preview', () => (library.value ? order : null), { keep: true });

  async function keep(): Promise<void> {
    if (await finish(call('runs.start', order))) toast('Kept under Runs. The book is unchanged.');
  }
</script>

<section class="card padded stack tight" aria-label="Trades">
  <div class="row">
    <div class="grow">
      <h2>Trades</h2>
      <p class="hint">A negative size sells. The book is not changed.</p>
    </div>
    <button disabled={!trades.length} onclick={() => attempt(keep)}>Keep this result</button>
  </div>
  <TradeRows bind:rows={draft.value} noun="Trade" />
</section>
<FailureNotice failure={outcome.failure ?? library.failure} />
{#if outcome.value}
  {@const shown = outcome.value}
  <PresentationView presenter={(view) => present(shown, view)} caveats={shown.caveats} />
{:else if !outcome.failure && !library.failure}
  <progress aria-label="Valuing the book"></progress>
{/if}
