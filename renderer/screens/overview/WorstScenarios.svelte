<script lang="ts">
  import { libraryTable } from '../../../core/present/scenarios/library.ts';
  import DataTable from '../../components/DataTable.svelte';
  import type { ApiOutput } from '../../lib/api.ts';
  import { getBook } from '../../lib/context.ts';
  import { go, href } from '../../lib/route.svelte.ts';

  type Valued = ApiOutput<'scenarios.losses'>;

  /** Worst first. */
  let { scenarios, frame }: { scenarios: Valued['scenarios']; frame: Valued['frame'] } = $props();
  const bookId = getBook().stored.id;
  const rows = $derived(scenarios.slice(0, 6).map((valued) => ({ ...valued, scenario: valued.body })));
</script>

<DataTable
  table={libraryTable(rows, frame, 'Worst scenarios')}
  onopen={(i) => go('books', bookId, 'library', rows[i].id)}
>
  {#snippet actions()}<a href={href('books', bookId, 'library')}>All {scenarios.length}</a>{/snippet}
</DataTable>
