<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Caveat } from '../../core/caveat.ts';
  import type { Presentation, View } from '../../core/present/presentation.ts';
  import { nestHeadings } from '../lib/headings.ts';
  import ChartCard from './ChartCard.svelte';
  import DataTable from './DataTable.svelte';
  import Figures from './Figures.svelte';
  import Warnings from './Warnings.svelte';

  interface Props {
    /** Called again with the reader's choices whenever a chart's control changes. */
    presenter: (view: View) => Presentation;
    warnings?: string[];
    caveats?: Caveat[];
    /** Beneath the headline. */
    byline?: Snippet<[Presentation]>;
    /** Between the figures and the charts. */
    children?: Snippet;
    /** Among the details for experts. */
    details?: Snippet;
  }

  let { presenter, warnings = [], caveats = [], byline, children, details }: Props = $props();
  const view = $state<View>({});
  const shown = $derived(presenter(view));
  nestHeadings();
  let open = $state(false);
  const only = <Piece extends { expert?: boolean }>(pieces: Piece[], expert: boolean): Piece[] =>
    pieces.filter((piece) => !!piece.expert === expert);
</script>

{#snippet body(expert: boolean)}
  {@const charts = only(shown.charts, expert)}
  {#if charts.length}
    <div class="pairs">
      {#each charts as chart, i (i)}<ChartCard {chart} oncontrol={(key, value) => (view[key] = value)} />{/each}
    </div>
  {/if}
  {#each only(shown.tables, expert) as table, i (i)}<DataTable {table} />{/each}
{/snippet}

<article class="stack">
  <div class="stack tight">
    <h2>{shown.headline}</h2>
    {@render byline?.(shown)}
  </div>
  <Figures figures={only(shown.figures, false)} />
  <Warnings {warnings} {caveats} />
  {@render children?.()}
  {@render body(false)}
  <details bind:open>
    <summary>Details for experts</summary>
    {#if open}
      <div class="stack">
        <p class="hint note">{shown.note}</p>
        <Figures figures={only(shown.figures, true)} />
        {@render details?.()}
        {@render body(true)}
      </div>
    {/if}
  </details>
</article>

<style>
  h2 {
    max-width: 90ch;
    font-size: 17px;
    font-weight: 550;
    line-height: 1.35;
    letter-spacing: -0.012em;
  }
  summary {
    width: fit-content;
    color: var(--muted);
    font-weight: 500;
    cursor: pointer;
  }
  details > div {
    margin-top: 12px;
  }
  .note {
    max-width: 110ch;
  }
</style>
