<script lang="ts">
  import { dateAxis, zip } from '../../../core/present/chart.ts';
  import { capitalise, count, level } from '../../../core/present/format.ts';
  import ChartCard from '../../components/ChartCard.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import FileDrop from '../../components/FileDrop.svelte';
  import Page from '../../components/Page.svelte';
  import { attempt } from '../../lib/action.svelte.ts';
  import { type FileRef, upload } from '../../lib/api.ts';
  import { query } from '../../lib/query.svelte.ts';
  import ImportDialog from './ImportDialog.svelte';

  const sets = query('data.list', () => ({}));
  const all = $derived((sets.value ?? []).flatMap((set) => set.series.map((series) => ({ set, series }))));
  let current = $state(0);
  const shown = query(
    'data.series',
    () => (all[current] ? { id: all[current].set.id, factor: all[current].series.name } : null),
    { keep: true },
  );
  let waiting = $state.raw<FileRef[]>([]);
</script>

<Page title="Market data" subtitle="Prices, rates and other histories, shared by all books.">
  <FileDrop
    multiple
    label="Drop files here, or click to choose"
    hint="CSV"
    onfiles={(files) => attempt(async () => (waiting = await Promise.all(files.map((file) => upload(file)))))}
  />
  <FailureNotice failure={sets.failure ?? shown.failure} />
  {#if shown.value}
    {@const { factor, dates, values } = shown.value}
    <ChartCard
      chart={{
        kind: 'xy',
        title: factor.name,
        x: dateAxis(dates),
        y: { label: 'Level', format: (value) => level(value, factor) },
        series: [{ name: factor.name, type: 'line', points: zip(dates, values) }],
      }}
    />
    <DataTable
      {current}
      onopen={(i) => (current = i)}
      table={{
        title: 'Factors',
        columns: [
          ...['Factor', 'Data set', 'Move', 'First', 'Last'].map((label) => ({ label })),
          { label: 'Values', format: count },
        ],
        rows: all.map(({ set, series }) => [
          series.name,
          set.name,
          capitalise(series.move),
          series.first,
          series.last,
          series.count,
        ]),
      }}
    />
  {/if}
</Page>

{#each waiting.slice(0, 1) as file (file.fileId)}<ImportDialog
    {file}
    onclose={() => (waiting = waiting.filter((other) => other !== file))}
  />{/each}
