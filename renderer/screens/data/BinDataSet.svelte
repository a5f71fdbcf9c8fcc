<!-- Moves a data set to the bin, after saying which books could not be valued without it. -->
<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash';
  import FormDialog from '../../components/FormDialog.svelte';
  import { attempt } from '../../lib/action.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { moveToBin } from '../../lib/bin.ts';
  import { go } from '../../lib/route.svelte.ts';

  let { id, name }: { id: number; name: string } = $props();
  let users = $state.raw<string[]>([]);
  const remove = (): Promise<void> => moveToBin('data set', [id], `“${name}”`).then(() => go('data'));

  async function ask(): Promise<void> {
    users = (await call('data.users', { id })).map((book) => `“${book.name}”`);
    if (!users.length) await remove();
  }
</script>

<button
  type="button"
  class="quiet"
  aria-label="Move “{name}” to the bin"
  title="Move to the bin"
  onclick={() => attempt(ask)}
>
  <Trash />
</button>
{#if users.length}
  <FormDialog title="Move “{name}” to the bin?" verb="Move it to the bin" work={remove} onclose={() => (users = [])}>
    <p>
      {new Intl.ListFormat('en').format(users)}
      {users.length > 1 ? 'use' : 'uses'} it, and cannot be analysed until it is restored or loaded again. Earlier runs are
      kept.
    </p>
  </FormDialog>
{/if}
