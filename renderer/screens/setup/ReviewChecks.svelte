<!-- A file's own figures beside ours. -->
<script lang="ts">
  import type { Check } from '../../../core/books/build/review.ts';
  import { count } from '../../../core/present/format.ts';
  import DataTable from '../../components/DataTable.svelte';

  let { checks }: { checks: Check[] } = $props();
</script>

<DataTable
  exportable={false}
  table={{
    title: 'Reconciliation',
    columns: [{ label: 'Check' }, { label: 'In the file', format: count }, { label: 'Here', format: count }],
    rows: checks.map(({ label, file, ours }) => [label, file, ours]),
  }}
>
  {#snippet trail(i)}
    <span class="badge {checks[i].agrees ? 'good' : 'warn'}">{checks[i].agrees ? 'Agrees' : 'Differs'}</span>
  {/snippet}
</DataTable>
