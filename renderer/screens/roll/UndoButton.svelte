<script lang="ts">
  import Undo2 from '@lucide/svelte/icons/undo-2';
  import { timestamp } from '../../../core/present/format.ts';
  import { describeUndo } from '../../../core/present/month-end/undo.ts';
  import FormDialog from '../../components/FormDialog.svelte';
  import Notice from '../../components/Notice.svelte';
  import { call } from '../../lib/api.ts';
  import { query } from '../../lib/query.svelte.ts';

  let { bookId, onundone }: { bookId?: number; onundone?: () => void } = $props();
  const last = query('roll.undoPreview', () => ({ bookId }));
  let asking = $state(false);

  async function undo(): Promise<void> {
    await call('roll.undo', { bookId, force: true });
    onundone?.();
  }
</script>

{#if last.value}
  <button type="button" onclick={() => (asking = true)}><Undo2 />Undo last update</button>
  {#if asking}
    {@const { name, savedAt, refusal, editedSince } = last.value}
    <FormDialog
      title="Undo the last update"
      verb="Undo"
      disabled={!!refusal}
      work={undo}
      onclose={() => (asking = false)}
    >
      <p><strong>{name}</strong>, made on {timestamp(savedAt)}.</p>
      <Notice tone={refusal || editedSince.length ? 'warn' : 'info'}>{refusal ?? describeUndo(last.value)}</Notice>
    </FormDialog>
  {/if}
{/if}
