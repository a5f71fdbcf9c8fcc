<script lang="ts">
  import { type Move, moveSchema, type Unit, unitSchema } from '../../../core/market/factor.ts';
  import { capitalise, plural } from '../../../core/present/format.ts';
  import DataTable from '../../components/DataTable.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import { Action, toast } from '../../lib/action.svelte.ts';
  import { call, type FileRef, finish } from '../../lib/api.ts';
  import { query } from '../../lib/query.svelte.ts';

  let { file, onclose }: { file: FileRef; onclose: () => void } = $props();
  const preview = query('data.preview', () => ({ fileId: file.fileId }));
  let columns = $state<{ column: string; name: string; used: boolean; move: Move; unit?: Unit }[]>([]);
  $effect(
    () =>
      void (columns = (preview.value?.numeric ?? []).map((column) => ({
        column,
        name: column,
        used: true,
        move: 'relative',
      }))),
  );
  const action = new Action();

  async function save(): Promise<void> {
    const factors = Object.fromEntries(
      columns.filter(({ used }) => used).map(({ name, column, move, unit }) => [name, { column, move, unit }]),
    );
    if (await finish(call('data.import', { fileId: file.fileId, name: file.name, options: { factors } })))
      toast(`Imported ${file.name}.`);
    onclose();
  }
</script>

<Dialog title="Import {file.name}" width={760} {onclose} onsubmit={() => action.run(save)}>
  {#if preview.value}
    <DataTable
      table={{
        title: 'Preview',
        caption: plural(preview.value.rows, 'row'),
        columns: preview.value.header.map((label) => ({ label })),
        rows: preview.value.sample,
      }}
    />
    {#each columns as entry, i (i)}
      <div class="row">
        <label class="check grow"><input type="checkbox" bind:checked={entry.used} />{entry.column}</label>
        <input aria-label="Factor name for {entry.column}" bind:value={entry.name} />
        <select aria-label="Move for {entry.column}" bind:value={entry.move}>
          {#each moveSchema.options as move (move)}<option value={move}>{capitalise(move)}</option>{/each}
        </select>
        <select aria-label="Unit for {entry.column}" bind:value={entry.unit}>
          <option value={undefined}>No unit</option>
          {#each unitSchema.options as unit (unit)}<option>{unit}</option>{/each}
        </select>
      </div>
    {/each}
  {/if}
  <FailureNotice failure={preview.failure ?? action.failure} />
  {#snippet footer()}
    <button type="button" onclick={onclose}>Cancel</button>
    <button type="submit" class="primary" disabled={action.busy || !columns.some(({ used }) => used)}>Import</button>
  {/snippet}
</Dialog>
