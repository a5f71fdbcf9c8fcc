<script lang="ts">
  import { capitalise, timestamp } from '../../../core/present/format.ts';
  import DataTable from '../../components/DataTable.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import Page from '../../components/Page.svelte';
  import Tabs from '../../components/Tabs.svelte';
  import { query } from '../../lib/query.svelte.ts';
  import { href } from '../../lib/route.svelte.ts';
  import Backup from './Backup.svelte';
  import Bin from './Bin.svelte';

  let { path }: { path: string[] } = $props();
  const TABS = { audit: 'Audit log', bin: 'Bin', backup: 'Backup and studies' };
  const tab = $derived(path[0] ?? 'audit');
  const audit = query('audit.list', () => (tab === 'audit' ? {} : null));
</script>

<Page title="Records" subtitle="What has happened in this workspace, what was deleted, and copies of it.">
  <Tabs section="records" tabs={TABS} current={tab} />
  <FailureNotice failure={audit.failure} />
  {#if tab === 'bin'}
    <Bin />
  {:else if tab === 'backup'}
    <Backup />
  {:else if audit.value}
    <DataTable
      visible={16}
      table={{
        title: 'Audit log',
        caption:
          'Each entry’s hash covers the one before, so verifying the workspace finds any that was changed or taken out.',
        columns: ['Entry', 'When', 'User', 'Action', 'Of', 'Name', 'Hash'].map((label) => ({ label })),
        rows: audit.value.map(({ sequence, at, actor, action, subject, name, hash }) => [
          sequence,
          { value: at, text: timestamp(at) },
          actor,
          capitalise(action),
          capitalise(subject.replace('@', ', revision ')),
          name,
          { value: hash, text: hash.slice(0, 10), tone: 'muted' },
        ]),
      }}
    >
      {#snippet actions()}<a class="button quiet" href={href('submissions', 'verify')}>Verify</a>{/snippet}
    </DataTable>
  {/if}
</Page>
