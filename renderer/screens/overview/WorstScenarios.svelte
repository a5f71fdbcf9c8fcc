<script lang="ts">
  import { libraryTable, worstChart } from '../../../core/present/scenarios/library.ts';
  import ChartCard from '../../components/ChartCard.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import Empty from '../../components/Empty.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { go, href } from '../../lib/route.svelte.ts';
  import { valuationWarnings } from '../../../core/present/scenarios/library.ts';

  const book = getBook();
  const bookId = book.stored.id;
  const valued = query('scenarios.losses', () => (book.stored.body.book ? { bookId } : null));
  const inForce = $derived(valued.value?.scenarios.filter(({ body }) => body.status !== 'retired') ?? []);
  const worst = $derived(
    inForce
      .flatMap(({ id, body, loss }) => (loss === null ? [] : [{ id, scenario: body, loss }]))
      .sort((a, b) => b.loss - a.loss)
      .slice(0, 6),
  );
</script>

<FailureNotice failure={valued.failure}>
  {#snippet action()}<a class="button" href={href('books', bookId, 'setup')}>Open Set-up</a>{/snippet}
</FailureNotice>
{#if valued.value && worst.length}
  {@const { frame } = valued.value}
  <div class="pairs">
    <ChartCard chart={worstChart(worst, frame)} />
    <DataTable
      table={libraryTable(worst, frame, 'Worst library scenarios')}
      onopen={(i) => go('books', bookId, 'library', worst[i].id)}
    />
  </div>
{:else if valued.value}
  <Empty
    title="No scenarios yet"
    text="“Stress this book” runs a battery of analyses and proposes a starter library."
  />
{/if}
<Warnings warnings={valuationWarnings(inForce)} />
