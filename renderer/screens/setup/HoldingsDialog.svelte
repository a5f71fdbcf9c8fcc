<!-- The review of a holdings file: what each row and column was taken for, the file's own figures beside ours, and corrections. -->
<script lang="ts">
  import { type Snippet, untrack } from 'svelte';
  import { z } from 'zod';
  import { IMPORT_METHODS } from '../../../core/books/build/import-methods.ts';
  import { plural } from '../../../core/present/format.ts';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import FileDrop from '../../components/FileDrop.svelte';
  import FormDialog from '../../components/FormDialog.svelte';
  import ImportAccount from '../../components/ImportAccount.svelte';
  import Notice from '../../components/Notice.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import ReadingOptions from '../../form/ReadingOptions.svelte';
  import type { FieldSchema, Values } from '../../form/schema.ts';
  import SchemaForm from '../../form/SchemaForm.svelte';
  import { attempt } from '../../lib/action.svelte.ts';
  import { type ApiOutput, call, type FileRef, upload } from '../../lib/api.ts';
  import { query } from '../../lib/query.svelte.ts';
  import type { HoldingsReading } from './new-book.ts';
  import ReviewChecks from './ReviewChecks.svelte';
  import ReviewColumns from './ReviewColumns.svelte';
  import ReviewRows from './ReviewRows.svelte';

  interface Props {
    /** Whether the book already has positions. It then keeps its currency and its valuation date. */
    filled: boolean;
    bookId?: number;
    /** A file that is already held. */
    held?: FileRef;
    title?: string;
    verb?: string;
    onbuilt: (built: ApiOutput<'books.build'>, add: boolean, reading: HoldingsReading) => unknown;
    /** Fields of the caller's own, in the first row. */
    children?: Snippet;
    onclose: () => void;
  }

  let { filled, bookId, held, title = 'Import holdings', verb, onbuilt, onclose, children }: Props = $props();
  const TABS = { summary: 'Summary', rows: 'Rows', columns: 'Columns', units: 'Units and reading' };
  const UNITS = ['valuesIn', 'coupons', 'amounts', 'fundValue', 'deposits', 'unvalued', 'type', 'sign'];
  const { properties = {} } = z.toJSONSchema(IMPORT_METHODS.holdings, { io: 'input' }) as FieldSchema;
  const unitsForm: FieldSchema = { properties: Object.fromEntries(UNITS.map((key) => [key, properties[key]])) };

  let file = $state.raw(untrack(() => held));
  let options = $state.raw<Values>({});
  let corrected = $state.raw<Values>({});
  let valuedOn = $state('');
  let add = $state(false);
  let tab = $state<keyof typeof TABS>('summary');

  const table = query('books.table', () => (file ? { fileId: file.fileId, options } : null), { keep: true });
  const kept = query('books.layout', () => (table.value ? { layout: table.value.layout } : null));
  const remembered = $derived(Object.keys(kept.value?.settings ?? {}).length > 0);
  let forgotten = $state(false);
  const settings: Values = $derived({ ...(!forgotten && kept.value?.settings), ...corrected });
  const built = query(
    'books.build',
    () =>
      file && (kept.value || table.failure)
        ? {
            kind: 'portfolio',
            recipe: 'holdings',
            settings,
            fileId: file.fileId,
            options,
            fit: { bookId, valuedOn: valuedOn || undefined },
          }
        : null,
    { keep: true },
  );
  const review = $derived(built.value?.review);
  const failure = $derived(built.failure);
  const correct = (change: Values): void => void (corrected = { ...corrected, ...change });
  // A refusal is answered among the columns or the units, so those come into view.
  $effect(() => {
    if (failure && untrack(() => tab) === 'summary') tab = failure.code === 'no-column' ? 'columns' : 'units';
  });

  function setCurrency(text: string): void {
    if (/^([A-Za-z]{3})?$/.test(text)) correct({ baseCurrency: text.toUpperCase() || undefined });
  }

  async function work(): Promise<void> {
    const result = built.value;
    if (!result) return;
    const layout = table.value?.layout;
    const reading = { settings, options };
    if (layout) await call('books.keepLayout', { layout, settings });
    await onbuilt(result, add, reading);
  }
</script>

<FormDialog
  {title}
  verb={verb ?? (filled && !add ? 'Replace' : 'Add')}
  width={file ? 980 : 560}
  disabled={!built.value || built.loading}
  {work}
  {onclose}
>
  {#if !file}
    <FileDrop
      label="Drop a file here, or click to choose"
      hint="CSV, XLSX, or an N-PORT, 13F or Flex statement"
      onfiles={([chosen]) => attempt(async () => (file = await upload(chosen)))}
    />
  {:else}
    {#if !filled}
      <div class="row">
        {@render children?.()}
        <label class="field short">
          <span>Base currency</span>
          <input
            pattern={'[A-Za-z]{3}'}
            placeholder={built.value?.book.currency ?? 'Such as USD'}
            oninput={({ currentTarget }) => setCurrency(currentTarget.value)}
          />
        </label>
        <label class="field short">
          <span>Valuation date</span>
          <input
            type="date"
            bind:value={() => valuedOn || (built.value?.valuedOn ?? ''), (date) => (valuedOn = date ?? '')}
          />
        </label>
      </div>
    {/if}
    <FailureNotice {failure} />
    {#if built.value}
      {@const { book, summary, warnings, caveats } = built.value}
      <Notice>
        <strong>
          {summary ?? `This makes ${plural(book.kind === 'portfolio' ? book.positions.length : 0, 'position')}.`}
        </strong>
      </Notice>
      <Warnings {warnings} caveats={caveats?.map((caveat) => ({ ...caveat, action: undefined }))} />
    {:else if !failure}
      <progress aria-label="Reading the file"></progress>
    {/if}
    {#if built.value || failure}
      <div class="tabs">
        {#each Object.entries(TABS) as [key, label] (key)}
          {#if key !== 'rows' || review}
            <button type="button" aria-pressed={tab === key} onclick={() => (tab = key as typeof tab)}>{label}</button>
          {/if}
        {/each}
        {#if remembered && !forgotten}
          <span class="hint grow remembered">Your corrections to the last file like this are applied.</span>
          <button type="button" class="quiet" onclick={() => (forgotten = true)}>Forget them</button>
        {/if}
      </div>
    {/if}
    {#if tab === 'summary' && built.value}
      {@const { assumptions, account, asOf, impliedAsOf } = built.value}
      {#if review?.checks.length}<ReviewChecks checks={review.checks} />{/if}
      <div class="stack tight">
        {#if asOf}<p>The holdings are of {asOf}.</p>{/if}
        {#if impliedAsOf}<p>The file has no date. By its bonds’ durations, it is of about {impliedAsOf}.</p>{/if}
        {#each assumptions as assumption, i (i)}<p>{assumption}</p>{/each}
      </div>
      {#if account}<ImportAccount accounts={[account]} />{/if}
    {:else if tab === 'rows' && review}
      <ReviewRows {review} onchange={(types) => correct({ types: { ...(settings.types as Values), ...types } })} />
    {:else if tab === 'columns'}
      <ReviewColumns
        columns={review?.columns}
        table={table.value}
        chosen={(settings.columns ?? {}) as Record<string, string>}
        onchange={(columns) => correct({ columns })}
      />
    {/if}
    <div class="stack" hidden={tab !== 'units'}>
      <div class="fields">
        <SchemaForm
          schema={unitsForm}
          bind:values={
            (): Values => ({ type: 'linear', ...settings }),
            (values) => correct(Object.fromEntries(UNITS.map((key) => [key, values[key]])))
          }
        />
      </div>
      <ReadingOptions
        bind:options
        sheets={table.value?.sheets}
        tables={table.value?.tables}
        {failure}
        more={{
          dateOrder: {
            title: 'Order of dates',
            placeholder: 'Detect',
            enum: ['day-first', 'month-first', 'year-first'],
          },
        }}
      />
    </div>
    {#if filled}
      <label class="check"><input type="checkbox" bind:checked={add} />Keep the positions that are already there</label>
    {/if}
  {/if}
</FormDialog>

<style>
  strong {
    font-weight: 600;
  }
  .short {
    width: 150px;
  }
  .tabs {
    flex: none;
    align-items: center;
  }
  .remembered {
    text-align: right;
  }
  .fields {
    grid-template-columns: repeat(4, minmax(0, 1fr));
  }
  [hidden] {
    display: none;
  }
</style>
