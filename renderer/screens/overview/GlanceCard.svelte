<script lang="ts">
  import { present } from '../../../core/present/index.ts';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { href } from '../../lib/route.svelte.ts';

  /** Shows the first so many `figures` of a run, or the question that running it would answer. */
  let {
    kind,
    title,
    figures,
    empty,
    runId,
  }: { kind: string; title: string; figures: number; empty: string; runId?: number } = $props();
  const book = getBook();
  const run = query('runs.get', () => (runId ? { id: runId } : null));
  const shown = $derived(run.value && present(run.value.outcome));
</script>

<a class="card padded stack tight" href={href('books', book.stored.id, 'analyses', kind)}>
  <div class="row">
    <h2>{title}</h2>
    <span class="hint grow clip label">{shown?.label}</span>
    {#if run.value?.outOfDate}<span class="badge warn">Out of date</span>{/if}
  </div>
  {#if shown}
    <dl>
      {#each shown.figures.slice(0, figures) as { label, text, detail, tone }, i (i)}
        <div class="grow">
          <dt class="hint">{label}</dt>
          <dd class="value {tone ?? ''}">{text}</dd>
          {#if detail}<dd class="hint">{detail}</dd>{/if}
        </div>
      {/each}
    </dl>
  {:else if run.failure}
    <p class="bad">{run.failure.message}</p>
  {:else if !runId}
    <p class="muted">{empty}</p>
    <span class="link">Run it</span>
  {/if}
</a>

<style>
  a {
    min-height: 116px;
    color: inherit;
    text-decoration: none;
  }
  a:hover {
    border-color: var(--accent);
  }
  .label {
    text-align: right;
  }
  dl {
    display: flex;
    gap: 12px;
  }
  .value {
    font-size: 21px;
    font-weight: 600;
    letter-spacing: -0.02em;
  }
  .link {
    color: var(--accent);
  }
</style>
