<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Network } from '../../../core/books/book.ts';
  import { plural, shortMoney } from '../../../core/present/format.ts';
  import { MAX_IN_GRAPH, networkGraph, networkMatrix, presentCascade } from '../../../core/present/network.ts';
  import { valuationWarnings } from '../../../core/present/scenarios/library.ts';
  import { describeShocks } from '../../../core/present/shared.ts';

  import PresentationView from '../../components/PresentationView.svelte';
  import type { ApiOutput } from '../../lib/api.ts';

  let { book, answer }: { book: Network; answer: ApiOutput<'networks.cascade'> } = $props();
  const { cascade, frame, moves, unmatched } = $derived(answer);
  const last = $derived(cascade.rounds.length);
  // Each new scenario opens at its end.
  let round = $derived((void cascade, last));
  const drawable = $derived(cascade.members.length <= MAX_IN_GRAPH);
  let matrix = $derived(!drawable);
  const failed = $derived(cascade.members.filter((member) => (member.round ?? Infinity) <= round).length);
  const unpaid = $derived(cascade.rounds[round - 1]?.reduce((a, b) => a + b, 0) ?? 0);
  const shown = $derived(presentCascade(book, cascade, frame));
  const drawing = $derived((matrix ? networkMatrix : networkGraph)(book, cascade, round, frame));
  const LISTED = 5;
  const unlisted = $derived(Object.values(moves).filter(Boolean).length - LISTED);
</script>

<PresentationView
  presenter={() => ({ ...shown, charts: [drawing, ...shown.charts] })}
  warnings={valuationWarnings([{ name: 'this scenario', problem: null, unmatched }])}
>
  {#snippet byline()}<p class="hint">
      Shocks: {describeShocks(moves, frame, undefined, LISTED)}{unlisted > 0 ? `, and ${unlisted} more` : ''}
    </p>{/snippet}
  <div class="row">
    <button type="button" aria-label="Previous round" disabled={round < 1} onclick={() => round--}>
      <ChevronLeft />
    </button>
    <button type="button" aria-label="Next round" disabled={round >= last} onclick={() => round++}>
      <ChevronRight />
    </button>
    <p class="grow" role="status">
      {#if round}<strong>Round {round} of {last}:</strong>
        {plural(failed, 'failure')} so far, {shortMoney(unpaid, frame.currency)} unpaid{:else if last}Before the shock{:else}<span
          class="muted"
        >
          A larger shock will start a cascade.
        </span>{/if}
    </p>
    <div class="tabs">
      <button type="button" aria-pressed={!matrix} disabled={!drawable} onclick={() => (matrix = false)}>Graph</button>
      <button type="button" aria-pressed={matrix} onclick={() => (matrix = true)}>Matrix</button>
    </div>
  </div>
</PresentationView>

<style>
  strong {
    font-weight: 600;
  }
</style>
