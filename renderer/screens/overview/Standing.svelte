<!-- Value, limits and breaches; then what changed; then what is wrong with the data. -->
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
  const warnings = $derived([
    ...new Set([
      ...(valuation.value?.warnings ?? []),
      ...(risk.value?.run?.outOfDate ? [] : (risk.value?.run?.outcome.warnings ?? [])),
      ...valuationWarnings(inForce),
    ]),
  ]);
  const setup = href('books', bookId, 'setup');
</script>

<FailureNotice failure={valued.failure ?? valuation.failure ?? risk.failure ?? summary.failure}>
  {#snippet action()}<a class="button" href={setup}>Open Set-up</a>{/snippet}
</FailureNotice>
{#if standing && valued.value}
  <h2 class="finding">{standingSentence(standing)}</h2>
  <Figures figures={standingFigures(standing)} />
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
    <Notice>The book’s own VaR has not been run. “Stress this book” runs it, and Set-up chooses its model.</Notice>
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
  {#if warnings.length}
    <section class="card" aria-label="Data warnings">
      <header>
        <h3 class="grow">What to know about the data</h3>
        <a class="button" href={href('data', 'book', bookId)}>Check the data</a>
        <a class="button" href={setup}>Open Set-up</a>
      </header>
      <ul class="stack tight">
        {#each warnings as warning (warning)}<li>{warning}</li>{/each}
      </ul>
    </section>
  {/if}
{:else if !valued.failure && !risk.failure}
  <progress aria-label="Valuing the book"></progress>
{/if}

<style>
  .finding {
    font-size: 17px;
    font-weight: 550;
    letter-spacing: -0.012em;
  }
  ul {
    margin: 0;
    padding: 0 14px 14px;
    list-style: none;
  }
  li {
    padding-left: 10px;
    border-left: 3px solid var(--warn);
    overflow-wrap: anywhere;
  }
</style>
