<script lang="ts">
  import { SvelteMap } from 'svelte/reactivity';
  import type { ReadOptions } from '../../../core/market/data/data-source.ts';
  import { count, number, percent } from '../../../core/present/format.ts';
  import DataTable from '../../components/DataTable.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import Figures from '../../components/Figures.svelte';
  import FormDialog from '../../components/FormDialog.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import { toast } from '../../lib/action.svelte.ts';
  import { call, type FileRef, finish } from '../../lib/api.ts';
  import { query } from '../../lib/query.svelte.ts';
  import FilePreview from './FilePreview.svelte';
  import type { SetInfo } from './words.ts';

  let { set, file, onclose }: { set: SetInfo; file: FileRef; onclose: () => void } = $props();
  let options = $state.raw<ReadOptions>({});
  let keepOld = $state(false);
  const preview = query('data.preview', () => ({ fileId: file.fileId, options }), { keep: true });
  const chosen = new SvelteMap<string, string>();
  const columns = $derived(preview.value?.columns.map(({ column }) => column) ?? []);
  const sources = $derived.by(() => {
    const byKey = new Map(columns.map((column) => [column.toLowerCase(), column]));
    return set.series.map(
      ({ name, column }) => chosen.get(name) ?? byKey.get(column.toLowerCase()) ?? byKey.get(name.toLowerCase()) ?? '',
    );
  });
  const reading = $derived({
    fileId: file.fileId,
    options: {
      ...options,
      factors: Object.fromEntries(
        set.series.flatMap(({ name }, j) => (sources[j] ? [[name, { column: sources[j] }]] : [])),
      ),
    },
  });
  const changes = query('data.previewAppend', () => (sources.some(Boolean) ? { ...reading, id: set.id } : null));
  const exact = (value: number): string => number(value, 12);

  async function append(): Promise<void> {
    const made = await finish(
      call('data.append', { ...reading, base: { id: set.id, revision: set.revision }, keepOld }),
    );
    if (made) toast(`Saved revision ${made.revision} of ${set.name}.`);
  }
</script>

<FormDialog
  title="Append {file.name} to {set.name}"
  verb="Append"
  width={900}
  disabled={!changes.value}
  work={append}
  {onclose}
>
  {#if preview.value}
    <FilePreview preview={preview.value} bind:options troubled={!!(preview.value.failure ?? changes.failure)} />
  {:else if !preview.failure}
    <progress aria-label="Reading the file"></progress>
  {/if}
  <FailureNotice failure={preview.failure ?? changes.failure} />
  {#if changes.value}
    {@const { rows, filled, restated, restatements, warnings } = changes.value}
    <Figures
      figures={[
        { label: 'New rows', text: count(rows) },
        { label: 'Gaps filled', text: count(filled) },
        { label: 'Values restated', text: count(restated), tone: restated ? 'warn' : undefined },
      ]}
    />
    <Warnings warnings={warnings.filter((text) => !preview.value?.warnings.includes(text))} />
    {#if restated}
      <DataTable
        visible={4}
        table={{
          title: 'Restated values',
          caption:
            restated > restatements.length
              ? `The first ${count(restatements.length)}.`
              : 'Earlier runs keep the values that they used.',
          columns: [
            { label: 'Factor' },
            { label: 'Date' },
            { label: 'Stored', format: exact },
            { label: 'In the file', format: exact },
            { label: 'Change', format: (value) => percent(value, 2) },
          ],
          rows: restatements.map(({ factor, date, before, after }) => [
            factor,
            date,
            before,
            after,
            before ? (after - before) / Math.abs(before) : null,
          ]),
        }}
      >
        {#snippet actions()}
          <label class="check"><input type="checkbox" bind:checked={keepOld} />Keep the stored values</label>
        {/snippet}
      </DataTable>
    {/if}
  {/if}
  {#if columns.length}
    <DataTable
      visible={4}
      exportable={false}
      table={{
        title: 'The file’s column for each factor',
        columns: [{ label: 'Factor' }, { label: 'Stored up to' }],
        rows: set.series.map(({ name, last }) => [name, last]),
      }}
    >
      {#snippet trail(j)}
        <select
          aria-label="Column for {set.series[j].name}"
          bind:value={() => sources[j], (column) => chosen.set(set.series[j].name, column)}
        >
          <option value="">Not in this file</option>
          {#each columns as column (column)}<option value={column}>{column}</option>{/each}
        </select>
      {/snippet}
    </DataTable>
  {/if}
</FormDialog>

<style>
  select {
    width: 240px;
    height: 26px;
    padding-block: 0;
  }
</style>
