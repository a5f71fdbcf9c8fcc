<script lang="ts">
  import Empty from '../../components/Empty.svelte';
  import Page from '../../components/Page.svelte';
  import { getBook, getBookAnalyses } from '../../lib/context.ts';
  import { go, href, route } from '../../lib/route.svelte.ts';
  import AnalysisPane from './AnalysisPane.svelte';
  import { isOffered, kindsAt, type Place, type PlaceKey, placeOf, PLACES } from './places.ts';
  import type { Component } from 'svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import { query } from '../../lib/query.svelte.ts';
  import DrillDownPane from '../firm/DrillDownPane.svelte';
  import HedgePane from '../firm/HedgePane.svelte';
  import LimitsPane from '../firm/LimitsPane.svelte';
  import WhatIfPane from '../firm/WhatIfPane.svelte';
  import RunView from '../runs/RunView.svelte';
  import { judgesAnyScenario, limitsInMoney } from '../../../core/books/limits.ts';
  import PurposeChoice from './PurposeChoice.svelte';

  /** An analysis's kind and perhaps a run's id; or nothing, at a place's own address. */
  let { path }: { path: string[] } = $props();
  const book = getBook();
  const analyses = getBookAnalyses();
  const key = $derived(path[0] ? placeOf(path[0]) : (route.path[2] as PlaceKey));
  const place: Place = $derived(PLACES[key] ?? PLACES.risk);
  const here = $derived(
    analyses().filter(({ kind }) => placeOf(kind) === key && (kind === path[0] || isOffered(kind, book.names.purpose))),
  );
  const tabs = $derived(Object.entries(place.tabs).filter(([kind]) => here.some((one) => one.kind === kind)));
  const rank = (kind: string): number => (kindsAt(place).indexOf(kind) + 100) % 100;
  const others = $derived(here.filter(({ kind }) => !(kind in place.tabs)).sort((a, b) => rank(a.kind) - rank(b.kind)));
  const analysis = $derived(here.find(({ kind }) => kind === (path[0] ?? tabs[0]?.[0])));
  /** These answer as the user works, and show a stored run only when its address is opened. */
  const PANES: Record<string, Component> = {
    limits: LimitsPane,
    breakdown: DrillDownPane,
    'what-if': WhatIfPane,
    hedge: HedgePane,
  };
  const Pane = $derived(analysis && !path[1] ? PANES[analysis.kind] : undefined);
  const stored = query('runs.get', () =>
    analysis && path[1] && PANES[analysis.kind] ? { id: Number(path[1]) } : null,
  );
  const stated = $derived(book.stored.body.book?.limits?.filter(judgesAnyScenario) ?? []);
  // A limit that is a share of the book's value has no amount until the book is valued.
  const summary = query('firm.book', () => (stated.some(({ share }) => share) ? { bookId: book.stored.id } : null));
  const isValuing = $derived(stated.some(({ share }) => share) && !summary.value && !summary.failure);
  const limits = $derived(
    isValuing ? null : limitsInMoney(stated, summary.value?.value ?? null).map(({ loss }) => loss),
  );
  const open = (kind: string): void => go('books', book.stored.id, 'analyses', kind);
</script>

<Page title={place.title} subtitle={place.question}>
  {#snippet actions()}{#if key === 'returns'}<PurposeChoice />{/if}{/snippet}
  <nav class="tabs" aria-label="Views">
    {#if key === 'find'}<a href={href('books', book.stored.id, 'library', 'new')}>Design one</a>{/if}
    {#each tabs as [kind, title] (kind)}
      <a
        href={href('books', book.stored.id, 'analyses', kind)}
        aria-current={kind === analysis?.kind ? 'page' : undefined}
      >
        {title}
      </a>
    {/each}
    {#if others.length}
      {@const inside = others.some(({ kind }) => kind === analysis?.kind)}
      <select
        aria-label="Other methods"
        class:inside
        bind:value={() => (inside ? analysis?.kind : ''), (kind) => kind && open(kind)}
      >
        <option value="" disabled>Other methods</option>
        {#each others as { kind, title } (kind)}<option value={kind}>{title}</option>{/each}
      </select>
    {/if}
  </nav>
  {#if book.stored.body.book && !book.names.parts.length}
    <Empty title="This book is empty" text="Drop a holdings file anywhere, or type in what the book holds.">
      <a class="button primary" href={href('books', book.stored.id, 'setup')}>Set it up</a>
    </Empty>
  {:else if Pane}
    <Pane />
  {:else if analysis && PANES[analysis.kind]}
    <FailureNotice failure={stored.failure} />
    {#if stored.value}<RunView run={stored.value} />{/if}
  {:else if analysis && limits}
    {#key analysis.kind}<AnalysisPane {analysis} {limits} runId={Number(path[1]) || null} />{/key}
  {/if}
</Page>

<style>
  nav {
    align-items: end;
    margin-top: -6px;
    white-space: nowrap;
  }
  select {
    width: auto;
    min-width: 0;
    height: 27px;
    margin: 0 0 4px auto;
    color: var(--muted);
  }
  .inside {
    border-color: var(--accent);
    color: var(--text);
    font-weight: 500;
  }
</style>
