<script lang="ts">
  import { timestamp } from '../../../core/present/format.ts';
  import { statusCell } from '../../../core/present/scenarios/library.ts';
  import { differenceTable } from '../../../core/present/scenarios/revisions.ts';
  import DataTable from '../../components/DataTable.svelte';
  import FormDialog from '../../components/FormDialog.svelte';
  import { call } from '../../lib/api.ts';
  import { query } from '../../lib/query.svelte.ts';

  let { id, onclose }: { id: number; onclose: () => void } = $props();
  const found = query('scenarios.revisions', () => ({ id }));
  const revisions = $derived(found.value ?? []);
  let earlier = $derived(Math.min(1, revisions.length - 1));
  let later = $state(0);

  const restore = (): Promise<unknown> =>
    call('scenarios.restore', { base: { id, revision: revisions[0].revision }, revision: revisions[earlier].revision });
</script>

{#snippet options()}
  {#each revisions as { revision, savedAt, body }, i (revision)}<option value={i}>
      {revision}: {statusCell(body).value}, {timestamp(savedAt)}
    </option>{/each}
{/snippet}

<FormDialog
  title="Revisions"
  width={720}
  verb="Restore revision {revisions[earlier]?.revision ?? ''}"
  disabled={earlier < 1}
  work={restore}
  {onclose}
>
  {#if revisions.length}
    <div class="row">
      <label class="field grow"><span>Compare</span><select bind:value={earlier}>{@render options()}</select></label>
      <label class="field grow"><span>With</span><select bind:value={later}>{@render options()}</select></label>
    </div>
    <DataTable table={differenceTable(revisions[earlier], revisions[later])} />
    <p class="hint">Restoring adds a new revision, as a draft. No revision is ever lost.</p>
  {/if}
</FormDialog>
