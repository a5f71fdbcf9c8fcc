<script lang="ts">
  import { presentPosition } from '../../../core/present/basics/position-detail.ts';
  import ChartCard from '../../components/ChartCard.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import Figures from '../../components/Figures.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import { query } from '../../lib/query.svelte.ts';
  import { href } from '../../lib/route.svelte.ts';

  let { bookId, name, onclose }: { bookId: number; name: string; onclose: () => void } = $props();
  const detail = query('positions.detail', () => ({ bookId, name }));
  const shown = $derived(detail.value && presentPosition(detail.value));
</script>

<Dialog title={name} width={960} {onclose}>
  <FailureNotice failure={detail.failure} />
  {#if detail.value && shown}
    <Figures figures={shown.figures} />
    {#if detail.value.assumptions.length}
      <ul aria-label="Assumptions">
        {#each detail.value.assumptions as assumption (assumption)}<li>{assumption}</li>{/each}
      </ul>
    {/if}
    <Warnings
      caveats={detail.value.caveats.filter(({ severity }) => severity !== 'low' || !detail.value?.assumptions.length)}
    />
    <div class="pairs">
      {#each shown.charts as chart (chart.title)}<ChartCard {chart} />{/each}
    </div>
    <div class="pairs">
      {#each shown.tables as table (table.title)}<DataTable {table} exportable={table.title !== 'Terms'} />{/each}
    </div>
  {:else if !detail.failure}
    <progress aria-label="Valuing the position"></progress>
  {/if}
  {#snippet footer()}<a class="button" href={href('books', bookId, 'setup')}>Edit holdings</a>{/snippet}
</Dialog>

<style>
  ul {
    margin: 0;
    padding-left: 20px;
  }
</style>
