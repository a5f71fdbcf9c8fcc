<script lang="ts">
  import FailureNotice from '../../components/FailureNotice.svelte';
  import Page from '../../components/Page.svelte';
  import { query } from '../../lib/query.svelte.ts';
  import Designer from '../designer/Designer.svelte';
  import LibraryList from './LibraryList.svelte';

  let { path }: { path: string[] } = $props();
  const id = $derived(Number(path[0]));
  const stored = query('scenarios.get', () => (id ? { id } : null));
</script>

{#if path[0] === 'new'}
  <Designer stored={null} />
{:else if !id}
  <LibraryList />
{:else if stored.value}
  {#key id}<Designer stored={stored.value} />{/key}
{:else if stored.failure}
  <Page title="Scenario"><FailureNotice failure={stored.failure} /></Page>
{/if}
