<script lang="ts">
  import { capitalise, plural, timestamp } from '../../../core/present/format.ts';
  import DataTable from '../../components/DataTable.svelte';
  import Empty from '../../components/Empty.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import FormDialog from '../../components/FormDialog.svelte';
  import { attempt } from '../../lib/action.svelte.ts';
  import { type ApiInput, type ApiOutput, call } from '../../lib/api.ts';
  import { query } from '../../lib/query.svelte.ts';

  type Binned = ApiOutput<'bin.list'>;
  const found = query('bin.list', () => ({}));
  const items = $derived(found.value ?? []);
  let purging = $state.raw<Binned>([]);
  const asTargets = (chosen: Binned): ApiInput<'bin.purge'> => ({
    targets: chosen.map(({ kind, id }) => ({ kind, id })),
  });
</script>

<FailureNotice failure={found.failure} />
{#if items.length}
  <DataTable
    table={{
      title: 'Bin',
      columns: ['Kind', 'Name', 'Deleted'].map((label) => ({ label })),
      rows: items.map(({ kind, name, binnedAt }) => [capitalise(kind), name, timestamp(binnedAt)]),
    }}
  >
    {#snippet actions()}<button class="quiet" onclick={() => (purging = items)}>Purge all</button>{/snippet}
    {#snippet trail(i)}
      <button class="quiet" onclick={() => attempt(() => call('bin.restore', asTargets([items[i]])))}>Restore</button>
      <button class="quiet" onclick={() => (purging = [items[i]])}>Purge</button>
    {/snippet}
  </DataTable>
{:else if found.value}
  <Empty title="The bin is empty" text="Deleted books, data sets, scenarios and runs wait here until you purge them." />
{/if}

{#if purging.length}
  <FormDialog
    title="Purge {plural(purging.length, 'item')}"
    verb="Purge for good"
    work={() => call('bin.purge', asTargets(purging))}
    onclose={() => (purging = [])}
  >
    <p>This cannot be undone. A book takes its scenarios with it. Whatever a stored run used cannot be purged.</p>
  </FormDialog>
{/if}
