<!-- A report's sections, from the same blocks as its PDF. -->
<script lang="ts">
  import type { Chart } from '../../../core/present/chart.ts';
  import type { BoardSection } from '../../../core/present/month-end/board-facts.ts';
  import ChartCanvas from '../../components/ChartCanvas.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import Figures from '../../components/Figures.svelte';

  let { sections }: { sections: BoardSection[] } = $props();
</script>

{#snippet drawn(charts: Chart[])}
  <div class="pairs">
    {#each charts as chart, k (k)}<div><strong class="hint">{chart.title}</strong><ChartCanvas {chart} /></div>{/each}
  </div>
{/snippet}

{#each sections as section (section.title)}
  <h3>{section.title}</h3>
  {#each section.blocks as block, k (k)}
    {#if block.kind === 'figures'}
      <Figures figures={block.figures} />
    {:else if block.kind === 'chart'}
      {@render drawn([block.chart])}
    {:else if block.kind === 'charts'}
      {@render drawn(block.charts)}
    {:else if block.kind === 'table'}
      <DataTable
        table={{ ...block.table, title: block.table.title || 'Books' }}
        visible={block.table.rows.length}
        exportable={false}
      />
    {:else if block.kind === 'item'}
      <div>
        <p><strong>{block.title}</strong> <span class="hint">{block.detail}</span></p>
        <p>{block.text}</p>
        {#if block.caution}<p class="bad">{block.caution}</p>{/if}
      </div>
      {#if block.charts?.length}{@render drawn(block.charts)}{/if}
    {:else}
      <p class={['text', block.tone, { lead: block.kind === 'lead' }]}>{block.text}</p>
    {/if}
  {/each}
{/each}

<style>
  h3 {
    margin-top: 8px;
    color: var(--accent);
    font-size: 16px;
  }
  .text {
    white-space: pre-line;
  }
  .lead {
    font-size: 15px;
  }
</style>
