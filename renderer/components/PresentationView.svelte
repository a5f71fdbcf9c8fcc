<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Presentation, View } from '../../core/present/presentation.ts';
  import ChartCard from './ChartCard.svelte';
  import DataTable from './DataTable.svelte';
  import Figures from './Figures.svelte';
  import Warnings from './Warnings.svelte';

  interface Props {
    /** Called again with the reader's choices whenever a chart's control changes. */
    presenter: (view: View) => Presentation;
    warnings?: string[];
    /** Beneath the headline. */
    byline?: Snippet<[Presentation]>;
    /** Between the figures and the charts. */
    children?: Snippet;
  }

  let { presenter, warnings = [], byline, children }: Props = $props();
  const view = $state<View>({});
  const shown = $derived(presenter(view));
</script>

<article class="stack">
  <div class="stack tight">
    <h2>{shown.headline}</h2>
    {@render byline?.(shown)}
  </div>
  <Figures figures={shown.figures} />
  <Warnings {warnings} />
  {@render children?.()}
  {#if shown.charts.length}
    <div class="pairs">
      {#each shown.charts as chart, i (i)}<ChartCard {chart} oncontrol={(key, value) => (view[key] = value)} />{/each}
    </div>
  {/if}
  {#each shown.tables as table, i (i)}<DataTable {table} />{/each}
  <p class="hint note">{shown.note}</p>
</article>

<style>
  h2 {
    max-width: 90ch;
    font-size: 17px;
    font-weight: 550;
    line-height: 1.35;
    letter-spacing: -0.012em;
  }
  .note {
    max-width: 110ch;
  }
</style>
