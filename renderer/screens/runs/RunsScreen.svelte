<script lang="ts">
  import { timestamp } from '../../../core/present/format.ts';
  import DataTable from '../../components/DataTable.svelte';
  import Empty from '../../components/Empty.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import Page from '../../components/Page.svelte';
  import { getAnalyses, titleOf } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { go } from '../../lib/route.svelte.ts';

  const analyses = getAnalyses();
  const found = query('runs.list', () => ({}));
  const runs = $derived(found.value ?? []);
</script>

<Page title="Runs" subtitle="Every analysis is kept, with the data and the book that it used.">
  <FailureNotice failure={found.failure} />
  {#if runs.length}
    <DataTable
      visible={18}
      onopen={(i) => go('books', runs[i].bookId, 'analyses', runs[i].kind, runs[i].id)}
      table={{
        title: 'Runs',
        columns: ['Analysis', 'Book', 'Result', 'When'].map((label) => ({ label })),
        rows: runs.map((run) => [titleOf(analyses(), run.kind), run.bookName, run.headline, timestamp(run.createdAt)]),
      }}
    />
  {:else if found.value}
    <Empty title="No runs yet" text="Open a book and run one of its analyses." />
  {/if}
</Page>
