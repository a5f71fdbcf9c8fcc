<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Mapping } from '../../../core/files/scenarios/source.ts';
  import { plural } from '../../../core/present/format.ts';
  import { libraryTable, pathChart } from '../../../core/present/scenarios/library.ts';
  import ChartCard from '../../components/ChartCard.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import FileDrop from '../../components/FileDrop.svelte';
  import FormDialog from '../../components/FormDialog.svelte';
  import ImportAccount from '../../components/ImportAccount.svelte';
  import ReadingOptions from '../../components/ReadingOptions.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import type { Values } from '../../form/schema.ts';
  import { attempt, toast } from '../../lib/action.svelte.ts';
  import { call, type FileRef, upload } from '../../lib/api.ts';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { valuationWarnings } from '../../../core/present/scenarios/library.ts';

  let { onclose }: { onclose: () => void } = $props();
  const bookId = getBook().stored.id;
  const FORMATS = {
    fed: 'the Federal Reserve’s tables',
    path: 'a table of history and projections',
    boe: 'the Bank of England’s traded-risk workbook',
    table: 'a table of shocks',
    breakwater: 'a Breakwater library',
  };

  let files = $state.raw<FileRef[]>([]);
  let options = $state.raw<Values>({});
  const fileIds = $derived(files.map(({ fileId }) => fileId));
  const source = query('scenarioFiles.inspect', () => (files.length ? { bookId, fileIds, options } : null));
  let mapping = $derived<Mapping>(source.value?.mapping ?? {});
  const ready = $derived(source.value?.format === 'breakwater' || Object.keys(mapping).length > 0);
  const preview = query(
    'scenarioFiles.preview',
    () => (source.value && ready ? { bookId, fileIds, mapping, options } : null),
    {
      keep: true,
    },
  );

  const entryOf = (factor: string): Mapping[string] =>
    Object.hasOwn(mapping, factor) ? mapping[factor] : { variable: '', invert: false };
  function change(factor: string, entry: Partial<Mapping[string]>): void {
    mapping = Object.fromEntries(
      Object.entries({ ...mapping, [factor]: { ...entryOf(factor), ...entry } }).filter(([, { variable }]) => variable),
    );
  }

  const add = (given: File[]): Promise<void> =>
    attempt(async () => (files = [...files, ...(await Promise.all(given.map((file) => upload(file))))]));

  async function save(): Promise<void> {
    const { added } = await call('scenarioFiles.import', { bookId, fileIds, mapping, options });
    toast(`Imported ${plural(added.length, 'scenario')}.`);
  }
</script>

<FormDialog
  title="Import scenarios"
  verb="Import"
  width={source.value ? 1060 : 620}
  disabled={!preview.value}
  work={save}
  {onclose}
>
  {#if !source.value}
    <p class="muted">
      Use the Federal Reserve’s scenario CSVs with their historic ones, the Bank of England’s workbooks, a library
      exported from Breakwater, or a table headed “Scenario” or “Factor” with shocks such as −20% and +150bp.
    </p>
  {/if}
  <FileDrop multiple label="Drop scenario files here" hint="CSV, XLSX or JSON" onfiles={add} />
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
      more={{ size: { title: 'Column of sizes', placeholder: 'Detect' } }}
    />
  {/if}
  {#if source.value}
    {@const { format, count, factors, variables, accounts } = source.value}
    <p>
      Found {plural(count, 'scenario')} in {FORMATS[format]}.{format === 'breakwater'
        ? ''
        : ' Choose the variable that drives each factor; your choices are kept for next time.'}
    </p>
    <div class="pairs">
      {#if format !== 'breakwater'}
        <div class="mapping">
          {#each factors as factor (factor)}
            <span class="clip" title={factor}>{factor}</span>
            <select
              aria-label="Variable for {factor}"
              bind:value={() => entryOf(factor).variable, (variable) => change(factor, { variable })}
            >
              <option value="">Does not move</option>
              {#each variables as variable (variable)}<option value={variable}>{variable}</option>{/each}
            </select>
            <label class="check hint" title="For an exchange rate that the file quotes the other way up">
              <input
                type="checkbox"
                disabled={!entryOf(factor).variable}
                bind:checked={() => entryOf(factor).invert, (invert) => change(factor, { invert })}
              />Invert
            </label>
          {/each}
        </div>
      {/if}
      <div class="stack">
        {#if preview.value}
          {@const { scenarios, frame, warnings } = preview.value}
          {@const path = format === 'fed' || format === 'path' ? pathChart(scenarios, frame) : null}
          {#if path}<ChartCard chart={{ ...path, height: 220 }} />{:else}<DataTable
              table={libraryTable(scenarios, frame, 'Preview')}
              visible={6}
              exportable={false}
            />{/if}
          <Warnings
            warnings={[
              ...warnings,
              ...valuationWarnings(
                scenarios.map(({ scenario, problem }) => ({ name: scenario.name, problem, unmatched: [] })),
              ),
            ]}
          />
        {/if}
        <ImportAccount {accounts} />
      </div>
    </div>
  {/if}
</FormDialog>

<style>
  .mapping {
    display: grid;
    grid-template-columns: minmax(80px, 130px) minmax(0, 1fr) auto;
    align-content: start;
    align-items: center;
    gap: 6px 10px;
    max-height: 400px;
    overflow: auto;
  }
  button {
    max-width: 100%;
    height: 24px;
    font-size: 12px;
  }
</style>
