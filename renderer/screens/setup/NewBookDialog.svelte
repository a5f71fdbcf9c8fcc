<script lang="ts">
  import Dialog from '../../components/Dialog.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import { Action } from '../../lib/action.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { go } from '../../lib/route.svelte.ts';

  let { onclose }: { onclose: () => void } = $props();
  let name = $state('');
  let currency = $state('USD');
  const action = new Action();

  async function create(): Promise<void> {
    const { id } = await call('books.create', {
      body: { name, book: { kind: 'portfolio', currency: currency.toUpperCase() || undefined, positions: [] } },
    });
    go('books', id, 'setup');
    onclose();
  }
</script>

<Dialog title="New book" {onclose} onsubmit={() => action.run(create)}>
  <label class="field"><span>Name</span><input required bind:value={name} /></label>
  <label class="field"><span>Base currency</span><input bind:value={currency} /></label>
  <FailureNotice failure={action.failure} />
  {#snippet footer()}
    <button type="button" onclick={onclose}>Cancel</button>
    <button type="submit" class="primary" disabled={action.busy}>Create</button>
  {/snippet}
</Dialog>
