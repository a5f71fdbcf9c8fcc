<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { untrack } from 'svelte';
  import type { Mapping } from '../../../core/files/scenarios/source.ts';
  import { libraryTable, valuationWarnings } from '../../../core/present/scenarios/library.ts';
  import { countScenarios, pathChart } from '../../../core/present/scenarios/paths.ts';
  import { describeIdle, landingTable } from '../../../core/present/scenarios/recipe.ts';
  import ChartCard from '../../components/ChartCard.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import FileDrop from '../../components/FileDrop.svelte';
  import FormDialog from '../../components/FormDialog.svelte';
  import ImportAccount from '../../components/ImportAccount.svelte';
  import ReadingOptions from '../../form/ReadingOptions.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import type { Values } from '../../form/schema.ts';
  import { attempt } from '../../lib/action.svelte.ts';
  import { call, type FileRef, upload } from '../../lib/api.ts';
  import { announceAdded } from '../../lib/bin.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { go } from '../../lib/route.svelte.ts';
  import MappingEditor from './MappingEditor.svelte';

  let {
    bookId,
    forHouse = false,
    dropped = [],
    onclose,
  }: { bookId: number; forHouse?: boolean; dropped?: FileRef[]; onclose: () => void } = $props();
  const HORIZONS = ['1 day', '5 days', '10 days', '1 month', '3 months', '6 months', '1 year'];
  const FORMATS = {
    fed: 'the Federal Reserve’s tables',
    path: 'a table of history and projections',
    boe: 'the Bank of England’s traded-risk workbook',
    ngfs: 'the NGFS’s climate scenarios',
    ore: 'ORE’s stress tests',
    table: 'a table of shocks',
    breakwater: 'a Breakwater library',
  };

  let files = $state.raw(untrack(() => dropped));
  let options = $state.raw<Values>({});
  let house = $state(untrack(() => forHouse));
  let horizon = $state('1 day');
  const fileIds = $derived(files.map(({ fileId }) => fileId));
  const source = query('scenarioFiles.inspect', () => (files.length ? { bookId, house, fileIds, options } : null));
  let mapping = $derived<Mapping>(source.value?.mapping ?? {});
  const order = $derived({
    bookId,
    house,
    fileIds,
    mapping,
    options: { ...options, ...(source.value?.lacksHorizon && { horizon }) },
    rules: true,
  });
  const preview = query('scenarioFiles.preview', () => (source.value ? order : null), {
    keep: true,
  });

  const rows = $derived(preview.value?.scenarios ?? []);
  const what = $derived(countScenarios(rows.map(({ scenario }) => scenario)));
  const lands = $derived(source.value?.format === 'breakwater' || !!preview.value?.landing.reached.length);

  const add = (given: File[]): Promise<void> =>
    attempt(async () => (files = [...files, ...(await Promise.all(given.map((file) => upload(file))))]));

  async function save(): Promise<void> {
    const text = `Imported ${what}.`;
    const isPath = rows.length === 1 && rows[0].scenario.path;
    const { added } = await call('scenarioFiles.import', order);
    announceAdded(text, added);
    if (isPath || !forHouse) go('books', bookId, 'library', ...(isPath ? [added[0].id] : []));
  }
</script>

<FormDialog
  title="Import scenarios"
  verb="Import"
  width={source.value ? 900 : 620}
  disabled={!preview.value || !lands}
  work={save}
  {onclose}
>
  {#if !source.value}
    <p class="muted">
      Use the Federal Reserve’s scenario CSVs with their historic ones, the Bank of England’s workbooks, the NGFS’s
      climate file, ORE’s stress XML, a library exported from Breakwater, or a table headed “Scenario”, “Factor” or
      “Period” with shocks such as −20% and +150bp.
    </p>
  {/if}
  <FileDrop multiple label="Drop scenario files here" hint="CSV, XLSX, XML or JSON" onfiles={add} />
  {#if files.length}
    <div class="row wrap">
      {#each files as file (file.fileId)}
        <button
          type="button"
          aria-label="Remove {file.name}"
          onclick={() => (files = files.filter((other) => other !== file))}
        >
          <span class="clip">{file.name}</span><X />
        </button>
      {/each}
    </div>
  {/if}
  <FailureNotice failure={source.failure ?? preview.failure} />
  {#if files.length}
    <ReadingOptions
      bind:options
      failure={source.failure}
      more={{
        size: { title: 'Column of sizes', placeholder: 'Detect' },
        model: { title: 'NGFS model', placeholder: 'Such as REMIND' },
      }}
    />
  {/if}
  {#if source.value}
    {@const { format, factors, variables, hasRules, accounts } = source.value}
    <div class="row">
      <label class="check grow">
        <input type="checkbox" bind:checked={house} />For the house: value them on every book
      </label>
      {#if source.value.lacksHorizon}
        <label class="row">
          The file gives no horizon. The shocks take
          <select bind:value={horizon}>
            {#each HORIZONS as one (one)}<option>{one}</option>{/each}
          </select>
        </label>
      {/if}
    </div>
    {#if preview.value}
      {@const { frame, landing, warnings } = preview.value}
      {@const path = pathChart(rows, frame)}
      <p>
        Found {what} in {FORMATS[format]}.
        {lands ? '' : 'Nothing in it reaches the book yet. Choose the variable that drives each factor.'}
      </p>
      {#if lands}
        <DataTable table={libraryTable(rows, frame, 'Preview')} visible={6} exportable={false} />
        <Warnings
          warnings={[
            ...warnings,
            ...valuationWarnings(rows.map((row) => ({ ...row, name: row.scenario.name, unmatched: [] }))),
          ]}
        />
        {#if hasRules}
          <DataTable
            table={{ ...landingTable(landing), caption: describeIdle(landing).at(0) }}
            visible={30}
            exportable={false}
          />
        {/if}
        {#if path}<ChartCard chart={{ ...path, height: 220 }} />{/if}
      {/if}
    {:else if !preview.failure}
      <progress aria-label="Valuing the scenarios"></progress>
    {/if}
    {#if format !== 'breakwater'}
      <details open={!hasRules || (!!preview.value && !lands)}>
        <summary>Choose variables by hand</summary>
        <MappingEditor
          {factors}
          {variables}
          otherwise={hasRules ? 'Follows the rules' : 'Does not move'}
          bind:mapping
        />
      </details>
    {/if}
    <ImportAccount {accounts} />
  {/if}
</FormDialog>

<style>
  button {
    max-width: 100%;
    height: 24px;
    font-size: 12px;
  }
</style>
