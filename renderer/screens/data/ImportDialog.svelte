<script lang="ts">
  import { SvelteMap } from 'svelte/reactivity';
  import { invertPair } from '../../../core/market/currencies.ts';
  import { quoteOf, type ReadOptions } from '../../../core/market/data/data-source.ts';
  import { type Correction, restate, withUsualQuote } from '../../../core/market/identify/restate.ts';
  import { count, number, plural } from '../../../core/present/format.ts';
  import DataTable from '../../components/DataTable.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import Notice from '../../components/Notice.svelte';
  import { listNames } from '../../../core/errors.ts';
  import { Action, toast } from '../../lib/action.svelte.ts';
  import { call, type FileRef, finish } from '../../lib/api.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { go } from '../../lib/route.svelte.ts';
  import FilePreview from './FilePreview.svelte';
  import QuoteFields from './QuoteFields.svelte';
  import { GUESS_HINT, type Preview } from './words.ts';

  type Column = Preview['columns'][number] & { invert?: boolean };

  interface Props {
    file: FileRef;
    /** The names of the workspace's factors. */
    taken: string[];
    /** By default, the new data set is shown. */
    onimported?: (id: number) => void;
    onclose: () => void;
  }

  let { file, taken, onimported = (id) => go('data', id), onclose }: Props = $props();
  let options = $state.raw<ReadOptions>({});
  let name = $derived(file.name.replace(/\.\w+$/, ''));
  const preview = query('data.preview', () => ({ fileId: file.fileId, options }), { keep: true });
  // Edits lie over the suggestions, so that they outlast a change in how the file is read.
  const edits = new SvelteMap<string, ((entry: Column) => Column)[]>();
  const found = $derived(preview.value?.columns ?? []);
  const columns = $derived(
    found.map((entry) => (edits.get(entry.column) ?? []).reduce<Column>((edited, step) => step(edited), entry)),
  );
  const used = $derived(columns.filter((entry) => entry.used));
  const clashes = $derived.by(() => {
    const names = used.map((entry) => entry.name.trim());
    const groups = Map.groupBy([...new Set(taken), ...names], (key) => key);
    return [...new Set(names)].filter((key) => groups.get(key)?.length !== 1);
  });
  const fault = $derived(used.find(({ failure }) => failure)?.failure);
  const action = new Action();
  const ready = $derived(
    used.length > 0 && !clashes.length && !fault && !preview.value?.failure && !preview.loading && !action.busy,
  );

  function apply(entries: Column[], step: (entry: Column) => Column): void {
    for (const { column } of entries) edits.set(column, [...(edits.get(column) ?? []), step]);
  }
  const edit = (entries: Column[], change: Partial<Column>): void =>
    apply(entries, (entry) => ({ ...entry, ...change }));
  const correct = (entries: Column[], change: Correction): void =>
    apply(entries, (entry) => restate(entry, withUsualQuote(entry, change)));

  /** An inverted rate is the opposite pair, and takes its name. */
  function inverted(entry: Column): Column {
    const turned = { ...entry, invert: !entry.invert };
    if (!entry.pair) return turned;
    const pair = invertPair(entry.pair);
    return { ...restate(turned, { pair }), name: entry.name === entry.pair ? pair : entry.name };
  }

  async function save(): Promise<void> {
    const factors = Object.fromEntries(
      used.map((entry) => [entry.name.trim(), { column: entry.column, invert: entry.invert, ...quoteOf(entry) }]),
    );
    const made = await finish(call('data.import', { fileId: file.fileId, name, options: { ...options, factors } }));
    if (!made) return;
    toast(`Imported ${file.name}.`);
    onimported(made.id);
    onclose();
  }
</script>

<Dialog title="Import {file.name}" width={1080} {onclose} onsubmit={() => ready && action.run(save)}>
  {#if preview.value}
    <FilePreview
      preview={preview.value}
      bind:options
      troubled={!!(preview.value.failure ?? fault) || action.failure?.code === 'repeated-date'}
    />
  {:else if !preview.failure}
    <progress aria-label="Reading the file"></progress>
  {/if}
  <FailureNotice failure={preview.failure ?? fault ?? action.failure} />
  {#if clashes.length}
    <Notice tone="warn">
      Each factor needs its own name, and {listNames(clashes, 3)} would stand twice. Rename it here, or append to the data
      set that has it.
    </Notice>
  {/if}
  {#if columns.length}
    <DataTable
      visible={6}
      exportable={false}
      table={{
        title: `Factors: ${count(used.length)} of ${plural(columns.length, 'column')}`,
        caption: GUESS_HINT,
        columns: [
          { label: 'Column' },
          { label: 'Values', format: count },
          { label: 'Latest', format: (value) => number(value, 7) },
        ],
        rows: found.map((entry) => [
          entry.column,
          entry.failure ? { value: null, text: 'Unreadable', tone: 'bad' } : entry.count,
          entry.last,
        ]),
      }}
    >
      {#snippet actions()}
        {#if columns.length > 1}
          <button type="button" class="quiet" onclick={() => edit(columns, { used: used.length < columns.length })}>
            {used.length < columns.length ? 'Tick all' : 'Untick all'}
          </button>
        {/if}
        {#if used.length > 1}
          <QuoteFields of="all ticked" factors={used} onchange={(change) => correct(used, change)} />
        {/if}
      {/snippet}
      {#snippet lead(i)}
        <input
          type="checkbox"
          aria-label="Import {columns[i].column}"
          bind:checked={() => columns[i].used, (used) => edit([columns[i]], { used })}
        />
      {/snippet}
      {#snippet trail(i)}
        {@const entry = columns[i]}
        <div class="row controls" class:unused={!entry.used}>
          <span class="muted">as</span>
          <input
            class="name"
            aria-label="Factor name for {entry.column}"
            required={entry.used}
            bind:value={() => entry.name, (name) => edit([entry], { name })}
          />
          <label class="check" title="Take 1 ÷ the level, as for an exchange rate quoted the other way round">
            <input
              type="checkbox"
              aria-label="Invert {entry.column}"
              bind:checked={() => !!entry.invert, () => apply([entry], inverted)}
            />Invert
          </label>
          <QuoteFields of={entry.column} factors={[entry]} onchange={(change) => correct([entry], change)} />
        </div>
      {/snippet}
    </DataTable>
  {/if}
  {#snippet footer()}
    <label class="row grow">Data set <input class="title" required bind:value={name} /></label>
    <button type="button" onclick={onclose}>Cancel</button>
    <button type="submit" class="primary" disabled={!ready}>Import</button>
  {/snippet}
</Dialog>

<style>
  .name {
    flex: none;
    width: 140px;
    height: 26px;
  }
  .title {
    width: 300px;
  }
  .unused {
    visibility: hidden;
  }
</style>
