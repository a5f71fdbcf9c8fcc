<script lang="ts" module>
  import type { Book } from '../../../core/books/book.ts';
  import { type ImportMethod, IMPORT_METHODS } from '../../../core/books/build/import-methods.ts';

  export const RECIPE_TITLES: Record<ImportMethod, string> = {
    holdings: 'Import holdings',
    edges: 'From a list of debts',
    matrix: 'From a matrix of debts',
    totals: 'From balance-sheet totals',
    eba: 'From the EBA’s stress-test data',
    template: 'From a template',
  };

  export const RECIPES_FOR: Record<Book['kind'], ImportMethod[]> = {
    portfolio: ['holdings'],
    reinsurance: ['template'],
    clearing: ['edges', 'matrix', 'template'],
    interbank: ['edges', 'matrix', 'totals', 'eba', 'template'],
  };
</script>

<script lang="ts">
  import { type Snippet, untrack } from 'svelte';
  import { z } from 'zod';
  import { partNames, partWord } from '../../../core/books/book.ts';
  import type { Built } from '../../../core/books/build/from-debts.ts';
  import { plural } from '../../../core/present/format.ts';
  import DataTable from '../../components/DataTable.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import FileDrop from '../../components/FileDrop.svelte';
  import FormDialog from '../../components/FormDialog.svelte';
  import ImportAccount from '../../components/ImportAccount.svelte';
  import Notice from '../../components/Notice.svelte';
  import ReadingOptions from '../../form/ReadingOptions.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import { type FieldSchema, initialValue, shownValues, type Values } from '../../form/schema.ts';
  import SchemaForm from '../../form/SchemaForm.svelte';
  import { attempt } from '../../lib/action.svelte.ts';
  import { type FileRef, upload } from '../../lib/api.ts';
  import { setColumns } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';

  interface Props {
    kind: Book['kind'];
    recipe: ImportMethod;
    /** Whether the book already has rows. */
    filled: boolean;
    /** A file that is already held. */
    held?: FileRef;
    /** The other of the EBA’s two files. */
    second?: FileRef;
    /** Settings that are not offered. */
    omit?: string[];
    title?: string;
    verb?: string;
    /** `join` asks for the file to be joined to the balance sheets or the debts that the book has. */
    onbuilt: (built: Built<Book>, join: boolean) => unknown;
    /** Fields of the caller's own, above the rest. It is given the book, once there is one. */
    children?: Snippet<[Book | undefined]>;
    onclose: () => void;
  }

  let { kind, recipe, filled, held, second, omit = [], title, verb, onbuilt, onclose, children }: Props = $props();
  const BALANCE_SHEET = ['interbankShare', 'capitalRatio', 'exposedShare'];
  const fields = untrack((): FieldSchema => {
    const whole = z.toJSONSchema(IMPORT_METHODS[recipe], { io: 'input' }) as FieldSchema;
    const unused = kind === 'interbank' ? ['cover'] : [...BALANCE_SHEET, ...(kind === 'reinsurance' ? ['shape'] : [])];
    return {
      ...whole,
      properties: Object.fromEntries(
        Object.entries(whole.properties ?? {}).filter(([key]) => ![...unused, ...omit].includes(key)),
      ),
    };
  });

  /** Headers that usually mean a field of a network. Who owes whom is guessed only from those very words. */
  const USUAL: Record<string, RegExp> = {
    name: /^(name|bank([ _]name)?)$/i,
    group: /^(group|sector|desk|country([ _]code)?)$/i,
    debtor: /^(debtor|borrower)$/i,
    creditor: /^(creditor|lender)$/i,
    amount: /amount|claims/i,
    totalAssets: /^total[ _]assets$/i,
    capital: /capital|cet1|^equity$/i,
    interbankAssets: /interbank[ _]assets|^institutions$/i,
  };

  let file = $state.raw(untrack(() => held));
  let options = $state.raw<Values>({});
  const canJoin = $derived(filled && kind === 'interbank' && ['edges', 'matrix', 'totals'].includes(recipe));
  let join = $state(false);
  const table = query('books.table', () => (file ? { fileId: file.fileId, options } : null), { keep: true });
  // Banks' figures are usually in millions, so where the file does not say, the question must be answered.
  const schema: FieldSchema = $derived.by(() => {
    const amounts = fields.properties?.amounts;
    if (kind !== 'interbank' || recipe === 'eba' || !amounts || table.value?.statesAmounts) return fields;
    const properties = { ...fields.properties, amounts: { ...amounts, placeholder: undefined } };
    return { ...fields, properties, required: [...(fields.required ?? []), 'amounts'] };
  });
  const layout = $derived({ sheets: table.value?.sheets, tables: table.value?.tables });
  setColumns(() => table.value?.columns ?? []);
  // As text, so that the user's choices outlast a reading that finds the same columns.
  const guesses = $derived(
    JSON.stringify(
      Object.entries(USUAL)
        .filter(([key]) => key in (fields.properties ?? {}))
        .map(([key, usual]) => [key, table.value?.columns.find((header) => usual.test(header))]),
    ),
  );
  let settings: Values = $derived({
    ...(initialValue(fields) as Values),
    ...Object.fromEntries((JSON.parse(guesses) as [string, string | null][]).filter(([, header]) => header)),
  });
  const given = $derived(shownValues(schema, settings));
  const complete = $derived(
    (recipe === 'template' || !!table.value) && (schema.required ?? []).every((key) => given[key] !== undefined),
  );
  const built = query('books.build', () =>
    complete
      ? {
          kind,
          recipe,
          settings: given,
          fileId: file?.fileId,
          secondId: second?.fileId,
          options,
        }
      : null,
  );
  const failure = $derived(built.value ? undefined : (built.failure ?? table.failure));
</script>

{#snippet columns()}
  {#if table.value}
    {@const { columns, rows, sample } = table.value}
    <DataTable
      exportable={false}
      table={{
        title: `${file?.name}: ${plural(rows, 'row')}`,
        columns: columns.slice(0, 40).map((label) => ({ label })),
        rows: sample.slice(0, 2),
      }}
    />
  {/if}
  {#if table.value || recipe === 'template'}
    <div class="fields"><SchemaForm {schema} bind:values={settings} /></div>
  {/if}
{/snippet}

<FormDialog
  title={title ?? RECIPE_TITLES[recipe]}
  verb={verb ?? (join ? 'Join' : filled ? 'Replace' : 'Add')}
  width={file || recipe === 'template' ? 920 : 560}
  disabled={!built.value}
  work={async () => built.value && onbuilt(built.value, join)}
  {onclose}
>
  {@render children?.(built.value?.book)}
  {#if recipe !== 'template' && !held && !table.value && !built.value}
    <FileDrop
      label="Drop a file here, or click to choose"
      hint="CSV or XLSX"
      onfiles={([chosen]) => attempt(async () => ([file, options] = [await upload(chosen), {}]))}
    />
  {/if}
  {@render columns()}
  {#if table.value && !complete}<p class="hint">Answer each question above to go on.</p>{/if}
  <FailureNotice {failure} />
  {#if built.value}
    {@const { book, summary, assumptions, warnings, account } = built.value}
    <Notice>
      <div class="stack tight">
        <strong>{summary ?? `This makes ${plural(partNames(book).length, partWord(book))}.`}</strong>
        {#each assumptions as assumption, i (i)}<p>{assumption}</p>{/each}
      </div>
    </Notice>
    <Warnings {warnings} />
    {#if account}<ImportAccount accounts={[account]} />{/if}
  {:else if file && !failure && complete}
    <progress aria-label="Reading the file"></progress>
  {/if}
  {#if canJoin && file}
    <label class="check">
      <input type="checkbox" bind:checked={join} />Keep the {recipe === 'totals' ? 'debts' : 'balance sheets'} that are already
      there
    </label>
  {/if}
  {#if file}
    {#key file}<ReadingOptions bind:options {...layout} {failure} />{/key}
  {/if}
</FormDialog>

<style>
  strong {
    font-weight: 600;
  }
  .fields {
    grid-template-columns: repeat(4, minmax(0, 1fr));
  }
  /* Lists of settings take a whole row, with each entry's fields side by side. */
  .fields > :global(:has([role='group'])) {
    grid-column: 1 / -1;
  }
  .fields :global(.boxed .stack) {
    display: grid;
    grid-template-columns: 1fr 1fr 1.6fr;
    gap: 12px;
  }
</style>
