<!-- Opens or creates a workspace. -->
<script lang="ts">
  import Dialog from '../components/Dialog.svelte';
  import FailureNotice from '../components/FailureNotice.svelte';
  import { Action } from '../lib/action.svelte.ts';
  import { query } from '../lib/query.svelte.ts';
  import { openWorkspace } from './open-workspace.ts';

  let { current, onclose }: { current: string; onclose: () => void } = $props();
  const list = query('workspace.list', () => ({}));
  const others = $derived(list.value?.paths.filter((one) => one !== current) ?? []);
  const action = new Action();
  let path = $state('');
  const open = (chosen: string, create = false): unknown => action.run(() => openWorkspace(chosen, create));
  const nameOf = (file: string): string => file.replace(/.*[/\\]|\.breakwater$/g, '');
</script>

<Dialog title="Workspaces" width={620} {onclose} onsubmit={() => open(path)}>
  <label class="field"><span>Name or path</span><input required bind:value={path} /></label>
  {#if list.value}<p class="hint">A name alone is in {list.value.folder}.</p>{/if}
  <FailureNotice failure={action.failure} />
  {#if others.length}
    <h3>Recent</h3>
    <div class="stack tight">
      {#each others as other (other)}
        <button type="button" class="quiet" disabled={action.busy} onclick={() => open(other)}>
          <strong>{nameOf(other)}</strong><span class="hint clip">{other}</span>
        </button>
      {/each}
    </div>
  {/if}
  {#snippet footer()}
    <button type="button" onclick={onclose}>Cancel</button>
    <button type="button" disabled={!path.trim() || action.busy} onclick={() => open(path, true)}>Create</button>
    <button type="submit" class="primary" disabled={!path.trim() || action.busy}>Open</button>
  {/snippet}
</Dialog>

<style>
  .quiet {
    justify-content: start;
    gap: 10px;
  }
  strong {
    flex: none;
    font-weight: 600;
  }
</style>
