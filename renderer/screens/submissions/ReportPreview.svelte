<!-- The report's pages for the board, from the same sections as the PDF. -->
<script lang="ts">
  import { describeValued, presentBoard } from '../../../core/present/month-end/board.ts';
  import type { BoardFacts } from '../../../core/present/month-end/board-facts.ts';
  import ChartCanvas from '../../components/ChartCanvas.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import Figures from '../../components/Figures.svelte';
  import { nestHeadings } from '../../lib/headings.ts';

  let {
    title,
    preparedBy,
    commentary,
    books,
  }: { title: string; preparedBy: string; commentary: string; books: BoardFacts[] } = $props();
  nestHeadings();
</script>

<article class="card stack" aria-label="Preview of the report">
  <div class="stack tight">
    <h2>{title}</h2>
    {#if preparedBy}<p class="hint">Prepared by {preparedBy}</p>{/if}
    {#if commentary}<p class="commentary">{commentary}</p>{/if}
  </div>
  {#each books as facts, b (b)}
    <p class="book">{describeValued(facts)}</p>
    {#each presentBoard(facts) as section (section.title)}
      <h3>{section.title}</h3>
      {#each section.blocks as block, k (k)}
        {#if block.kind === 'figures'}
          <Figures figures={block.figures} />
        {:else if block.kind === 'chart'}
          <ChartCanvas chart={block.chart} />
        {:else if block.kind === 'table'}
          <DataTable table={block.table} visible={block.table.rows.length} exportable={false} />
        {:else if block.kind === 'item'}
          <div>
            <p><strong>{block.title}</strong> <span class="hint">{block.detail}</span></p>
            <p>{block.text}</p>
            {#if block.caution}<p class="bad">{block.caution}</p>{/if}
          </div>
        {:else}
          <p class={[block.tone, { lead: block.kind === 'lead' }]}>{block.text}</p>
        {/if}
      {/each}
    {/each}
  {/each}
  <p class="hint">
    In the PDF, appendices follow: each scenario and result in full, the methods, the warnings and the approvals.
  </p>
</article>

<style>
  article {
    max-width: 900px;
    padding: 24px 28px;
    overflow-wrap: anywhere;
  }
  h2 {
    font-size: 22px;
  }
  h3 {
    margin-top: 8px;
    color: var(--accent);
    font-size: 16px;
  }
  .commentary {
    white-space: pre-line;
  }
  .book,
  .lead {
    font-size: 15px;
  }
  .book {
    font-weight: 550;
  }
</style>
