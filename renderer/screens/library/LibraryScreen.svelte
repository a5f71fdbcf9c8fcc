<script lang="ts">
  import { untrack } from 'svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import Page from '../../components/Page.svelte';
  import { forgetUndos, takeBack } from '../../lib/action.svelte.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { onUndoKey } from '../../lib/undo-key.ts';
  import Designer from '../designer/Designer.svelte';
  import LibraryList from './LibraryList.svelte';

  let { path }: { path: string[] } = $props();
  const id = $derived(Number(path[0] === 'path' ? path[1] : path[0]));
  const stored = query('scenarios.get', () => (id ? { id } : null));
  // The designer undoes its own edits.
  const designing = $derived(path[0] === 'new' || !!id);
  $effect(() => {
    if (!designing) untrack(forgetUndos);
  });
</script>

<svelte:window onkeydown={(event) => designing || onUndoKey(event, (redo) => redo || takeBack())} />

{#if path[0] === 'new'}
  <Designer stored={null} forHouse={path[1] === 'house'} />
{:else if !id}
  <LibraryList />
{:else if stored.value}
  {#key id}<Designer stored={stored.value} />{/key}
{:else if stored.failure}
  <Page title="Scenario"><FailureNotice failure={stored.failure} /></Page>
{/if}
