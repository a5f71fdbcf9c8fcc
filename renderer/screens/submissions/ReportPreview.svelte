<!-- The report's pages for the board, from the same sections as the PDF. -->
<script lang="ts">
  import { describeValued, presentBoard } from '../../../core/present/month-end/board.ts';
  import type { BoardFacts } from '../../../core/present/month-end/board-facts.ts';
  import { nestHeadings } from '../../lib/headings.ts';
  import ReportSections from './ReportSections.svelte';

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
    <ReportSections sections={presentBoard(facts)} />
  {/each}
  <p class="hint">
    The appendices go on with each scenario and result in full, the methods, the caveats and the approvals. The
    committee paper is a separate document in the pack.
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
  .commentary {
    white-space: pre-line;
  }
  .book {
    font-size: 15px;
    font-weight: 550;
  }
</style>
