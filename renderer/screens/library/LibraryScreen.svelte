<script lang="ts">
  import { capitalise } from '../../../core/present/format.ts';
  import DataTable from '../../components/DataTable.svelte';
  import Page from '../../components/Page.svelte';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';

  const book = getBook();
  const scenarios = query('scenarios.list', () => ({ bookId: book.stored.id }));
  const rows = $derived(
    (scenarios.value ?? []).map(({ body }) => [
      body.name,
      body.narrative,
      body.origin.description,
      capitalise(body.status),
    ]),
  );
</script>

<Page title="Scenario library" subtitle={book.stored.name}>
  <DataTable
    table={{ title: 'Scenarios', columns: ['Name', 'Narrative', 'Origin', 'Status'].map((label) => ({ label })), rows }}
  />
</Page>
