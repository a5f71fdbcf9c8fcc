<!-- Value, limits and breaches; with the caveat that matters most; then what changed. -->
<script lang="ts">
  import { valuationWarnings } from '../../../core/present/scenarios/library.ts';
  import { needsAttention, type Standing, standingFigures, standingSentence } from '../../../core/present/standing.ts';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import Figures from '../../components/Figures.svelte';
  import Notice from '../../components/Notice.svelte';
  import type { ApiOutput } from '../../lib/api.ts';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { href } from '../../lib/route.svelte.ts';
  import WhatChanged from '../roll/WhatChanged.svelte';
  import OutOfDate from '../runs/OutOfDate.svelte';
  import LimitBars from '../firm/LimitBars.svelte';
  import WorstScenarios from './WorstScenarios.svelte';
  import { caveatsOf, UNCODED } from '../../../core/caveat.ts';
  import Warnings from '../../components/Warnings.svelte';

  let { runs }: { runs: ApiOutput<'runs.latest'> } = $props();
  const book = getBook();
  const bookId = book.stored.id;
  const valuation = query('runs.preview', () =>
    book.stored.body.book?.kind === 'portfolio' ? { bookId, kind: 'valuation' } : null,
  );
  const risk = query('runs.headline', () => ({ bookId }));
  const valued = query('scenarios.losses', () => ({ bookId }));
  const summary = query('firm.book', () => ({ bookId }));
  const inForce = $derived(valued.value?.scenarios.filter(({ body }) => body.status !== 'retired') ?? []);
  const worstFirst = $derived(
    inForce.flatMap((one) => (one.loss === null ? [] : [{ ...one, loss: one.loss }])).sort((a, b) => b.loss - a.loss),
  );
  const worth = $derived(valuation.value?.result as { value: number; positions: { value: unknown }[] } | undefined);
  const standing: Standing | undefined = $derived(
    valued.value &&
      summary.value &&
      risk.value && {
        limits: summary.value.limits,
        frame: valued.value.frame,
        value: worth?.positions.some(({ value }) => value !== null) ? worth.value : null,
        headline: risk.value.headline,
        risk: risk.value.run?.outcome,
        backtest: risk.value.backtest?.outcome,
        scenarios: worstFirst.map(({ name, loss }) => ({ name, loss })),
      },
  );
  const caveats = $derived.by(() => {
    const all = [...(summary.value?.caveats ?? []), ...caveatsOf(valuation.value ?? {})];
    const action = { label: 'Check the data', screen: 'data' } as const;
    // An older warning names no place to fix it, and is about the data.
    return [...new Map(all.map((one) => [one.message, one.code === UNCODED ? { ...one, action } : one])).values()];
  });
  const setup = href('books', bookId, 'setup');
</script>

<FailureNotice failure={valued.failure ?? valuation.failure ?? risk.failure ?? summary.failure}>
  {#snippet action()}<a class="button" href={setup}>Open Set-up</a>{/snippet}
</FailureNotice>
{#if standing && valued.value}
  <h2 class="finding">{standingSentence(standing)}</h2>
  <Figures figures={standingFigures(standing)} />
  <Warnings {caveats} warnings={valuationWarnings(inForce)} />
  <OutOfDate {bookId} />
  {#each needsAttention(standing) as { tone, text, kind }, i (i)}
    <Notice {tone} role="note">
      {text}
      {#snippet action()}
        <a class="button" href={href('books', bookId, ...(kind ? ['analyses', kind] : ['library']))}>Look into it</a>
      {/snippet}
    </Notice>
  {/each}
  {#if !standing.risk && runs.length}
    <Notice>
      The book has no up-to-date VaR of its own. “Stress this book” runs it, and Set-up chooses its model.
    </Notice>
  {/if}
  {#if standing.limits.length}
    <LimitBars uses={standing.limits} currency={standing.frame.currency} />
  {:else}
    <Notice>
      The book has no loss limit, so nothing can be said to breach one.
      {#snippet action()}<a class="button" href={setup}>Set a limit</a>{/snippet}
    </Notice>
  {/if}
  <WhatChanged />
  {#if worstFirst.length}<WorstScenarios scenarios={worstFirst} frame={valued.value.frame} />{/if}
{:else if !valued.failure && !risk.failure}
  <progress aria-label="Valuing the book"></progress>
{/if}

<style>
  .finding {
    font-size: 17px;
    font-weight: 550;
    letter-spacing: -0.012em;
  }
</style>
