<script lang="ts">
  import DataTable from '../../components/DataTable.svelte';
  import Page from '../../components/Page.svelte';
  import { getAnalyses, getBook, titleOf } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { go } from '../../lib/route.svelte.ts';

  const book = getBook();
  const analyses = getAnalyses();
  const found = query('runs.list', () => ({ bookId: book.stored.id, limit: 10 }));
  const runs = $derived(found.value ?? []);
</script>

<Page title={book.stored.name}>
  <DataTable
    onopen={(i) => go('books', book.stored.id, 'analyses', runs[i].kind, runs[i].id)}
    table={{
      title: 'Latest runs',
      columns: [{ label: 'Analysis' }, { label: 'Result' }],
      rows: runs.map((run) => [titleOf(analyses(), run.kind), run.headline]),
    }}
  />
</Page>
