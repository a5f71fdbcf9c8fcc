<script lang="ts">
  import { listNames } from '../../../core/errors.ts';
  import { plural } from '../../../core/present/format.ts';
  import FormDialog from '../../components/FormDialog.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import { toast } from '../../lib/action.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';

  let { ids, onclose }: { ids: number[]; onclose: () => void } = $props();
  const books = query('books.list', () => ({}));
  let bookId = $state(getBook().stored.id);
  const preview = query('scenarios.copy', () => ({ ids, bookId, preview: true }));
  const unmatched = $derived(preview.value?.unmatched ?? []);

  async function copy(): Promise<void> {
    await call('scenarios.copy', { ids, bookId });
    toast(`Copied ${plural(ids.length, 'scenario')}.`);
  }
</script>

<FormDialog title="Copy {plural(ids.length, 'scenario')}" verb="Copy" work={copy} {onclose}>
  <label class="field">
    <span>To the library of</span>
    <select bind:value={bookId}>
      {#each books.value ?? [] as { id, name } (id)}<option value={id}>{name}</option>{/each}
    </select>
  </label>
  <Warnings
    warnings={unmatched.length
      ? [`That book does not follow ${listNames(unmatched, 30)}. Those shocks are kept, but do not affect its loss.`]
      : []}
  />
  <p class="hint">Copies start as drafts.</p>
</FormDialog>
