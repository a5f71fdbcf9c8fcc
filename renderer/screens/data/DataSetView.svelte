<script lang="ts">
  import { dateAxis, zip } from '../../../core/present/chart.ts';
  import { describeFactor } from '../../../core/present/factors.ts';
  import { count, level, plural, timestamp } from '../../../core/present/format.ts';
  import ChartCard from '../../components/ChartCard.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import { attempt } from '../../lib/action.svelte.ts';
  import { type FileRef, upload } from '../../lib/api.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { href } from '../../lib/route.svelte.ts';
  import AppendDialog from './AppendDialog.svelte';
  import EditDialog from './EditDialog.svelte';
  import QualityView from './QualityView.svelte';
  import { MOVES, type SetInfo, UNITS } from './words.ts';
  import BinDataSet from './BinDataSet.svelte';
  import BreaksNotice from './BreaksNotice.svelte';
  import FactorActions from './FactorActions.svelte';
  import { revise } from './revise.ts';

  let { set, tab = 'series' }: { set: SetInfo; tab?: string } = $props();
  const TABS = { series: 'Series', quality: 'Quality', revisions: 'Revisions' };
  let current = $state(0);
  let editing = $state(false);
  let appending = $state.raw<FileRef>();
  let picker = $state<HTMLInputElement>();
  const series = query(
    'data.series',
    () => (tab === 'series' ? { id: set.id, factor: set.series[current].name } : null),
    { keep: true },
  );
  const quality = query('data.quality', () => (tab === 'quality' ? { id: set.id } : null));
  const revisions = query('data.revisions', () => (tab === 'revisions' ? { id: set.id } : null));

  async function pick(input: HTMLInputElement): Promise<void> {
    if (input.files?.length) appending = await upload(input.files[0]);
    input.value = '';
  }
</script>

<div class="row">
  <div class="grow">
    <h2 class="clip">{set.name}</h2>
    <p class="hint clip">{plural(set.rows, 'row')} · revision {set.revision} · {set.source}</p>
  </div>
  <input
    type="file"
    hidden
    aria-label="File to append"
    bind:this={picker}
    onchange={({ currentTarget }) => attempt(() => pick(currentTarget))}
  />
  <button onclick={() => picker?.click()}>Append rows</button>
  <button onclick={() => (editing = true)}>Edit</button>
  <BinDataSet id={set.id} name={set.name} />
</div>
<nav class="tabs" aria-label="Views of the data set">
  {#each Object.entries(TABS) as [key, title] (key)}
    <a href={href('data', set.id, key)} aria-current={key === tab ? 'page' : undefined}>{title}</a>
  {/each}
</nav>
<FailureNotice failure={series.failure ?? quality.failure ?? revisions.failure} />

{#if series.value}
  {@const { factor, dates, values } = series.value}
  {@const given = factor.move === 'given'}
  <BreaksNotice {set} />
  <Warnings warnings={set.warnings} />
  <ChartCard
    chart={{
      kind: 'xy',
      title: factor.name,
      height: 230,
      x: dateAxis(dates),
      y: { label: given ? 'Move' : 'Level', format: (value) => level(value, factor) },
      series: [{ name: factor.name, type: 'line', size: given ? 0.7 : 1.3, points: zip(dates, values) }],
    }}
  />
  <DataTable
    {current}
    onopen={(i) => (current = i)}
    table={{
      title: 'Factors',
      columns: [
        ...['Factor', 'What it is', 'Move', 'First', 'Last'].map((label) => ({ label })),
        { label: 'Values', format: count },
      ],
      rows: set.series.map((factor) => [
        factor.name,
        describeFactor(factor) + (factor.guessed ? ' (guessed)' : ''),
        factor.unit ? { value: MOVES[factor.move], note: UNITS[factor.unit] } : MOVES[factor.move],
        factor.first,
        factor.last,
        factor.count,
      ]),
    }}
  >
    {#snippet actions()}<FactorActions {set} factor={set.series[current]} />{/snippet}
  </DataTable>
{:else if quality.value}
  <QualityView quality={quality.value} />
{:else if revisions.value}
  <DataTable
    table={{
      title: 'Revisions',
      caption: 'A run keeps the revision that it used.',
      columns: [
        { label: 'Revision', format: count },
        { label: 'Saved' },
        { label: 'Source' },
        { label: 'Rows', format: count },
        { label: 'Notes' },
      ],
      rows: revisions.value.map(({ revision, savedAt, source, rows, warnings }) => [
        revision,
        timestamp(savedAt),
        source,
        rows,
        warnings.join(' ') || null,
      ]),
    }}
  >
    {#snippet trail(i)}
      {@const revision = revisions.value?.[i].revision ?? set.revision}
      {#if revision !== set.revision}
        <button
          class="quiet"
          aria-label="Restore revision {revision}"
          onclick={() => attempt(() => revise(set, `Restored revision ${revision}.`, 'data.restore', { revision }))}
        >
          Restore
        </button>
      {/if}
    {/snippet}
  </DataTable>
{:else if quality.loading}
  <progress aria-label="Checking the data"></progress>
{/if}

{#if editing}<EditDialog {set} onclose={() => (editing = false)} />{/if}
{#if appending}<AppendDialog {set} file={appending} onclose={() => (appending = undefined)} />{/if}

<style>
  h2 {
    font-size: 15px;
  }
</style>
