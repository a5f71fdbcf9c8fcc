<!-- What has changed in a scenario since a reviewer last approved or rejected it. -->
<script lang="ts">
  import { differenceTable } from '../../../core/present/scenarios/revisions.ts';
  import DataTable from '../../components/DataTable.svelte';
  import { query } from '../../lib/query.svelte.ts';

  let { id }: { id: number } = $props();
  const revisions = query('scenarios.revisions', () => ({ id }));
  const table = $derived.by(() => {
    const [latest, ...earlier] = revisions.value ?? [];
    const judged = earlier.find(({ body }) => body.status === 'approved' || body.stage === 'rejected');
    if (!judged) return null;
    const changes = differenceTable(judged, latest, `Changes since it was ${judged.body.stage ?? 'approved'}`);
    const rows = changes.rows.filter(([label]) => label !== 'Status');
    return { ...changes, rows, caption: rows.length ? undefined : 'Nothing has changed.' };
  });
</script>

{#if table}<DataTable {table} visible={8} exportable={false} />{/if}
