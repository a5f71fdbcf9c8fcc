<script lang="ts">
  import { listNames } from '../../../core/errors.ts';
  import { valuationWarnings } from '../../../core/present/scenarios/library.ts';
  import FormDialog from '../../components/FormDialog.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import { call, saveFile } from '../../lib/api.ts';
  import { announceAdded } from '../../lib/bin.ts';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';

  let { ids, what, onclose }: { ids: number[]; what: string; onclose: () => void } = $props();
  const books = query('books.list', () => ({}));
  const { id: own, name: bookName } = getBook().stored;
  /** Null for another workspace. */
  let bookId = $state<number | null>(own);
  const preview = query('scenarios.copy', () => (bookId ? { ids, bookId, preview: true } : null));
  const there = query('scenarios.losses', () => (bookId && bookId !== own ? { ids, bookId } : null));
  const unmatched = $derived(preview.value?.unmatched ?? []);

  async function copy(): Promise<void> {
    if (bookId) return announceAdded(`Copied ${what}.`, (await call('scenarios.copy', { ids, bookId })).copies);
    await saveFile(await call('scenarioFiles.export', { ids, name: `${bookName} scenarios`, format: 'json' }));
  }
</script>

<FormDialog title="Copy {what}" verb={bookId ? 'Copy' : 'Save a file'} work={copy} {onclose}>
  <label class="field">
    <span>To the library of</span>
    <select bind:value={bookId}>
      {#each books.value ?? [] as { id, name } (id)}<option value={id}>{name}</option>{/each}
      <option value={null}>A book in another workspace</option>
    </select>
  </label>
  <Warnings
    warnings={unmatched.length
      ? [`That book does not follow ${listNames(unmatched, 30)}. Those shocks are kept, but do not affect its loss.`]
      : []}
  />
  <Warnings warnings={valuationWarnings(there.value?.scenarios.map((one) => ({ ...one, unmatched: [] })) ?? [])} />
  <p class="hint">
    {bookId ? 'Copies start as drafts.' : 'Open that workspace, and drop the file on the book.'} Rules and replays apply to
    whatever it holds.
  </p>
</FormDialog>
