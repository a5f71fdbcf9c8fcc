<!-- The choices behind the reading of a table of holdings, banks or shocks. It opens when one of them is asked for. -->
<script lang="ts">
  import type { Failure } from '../../core/errors.ts';
  import type { FieldSchema, Values } from './schema.ts';
  import SchemaForm from './SchemaForm.svelte';

  interface Props {
    options: Values;
    /** Without these, the sheet and the table are typed. */
    sheets?: string[];
    tables?: string[];
    failure?: Failure | null;
    /** Further fields. */
    more?: Record<string, FieldSchema>;
  }

  let { options = $bindable(), sheets, tables, failure, more }: Props = $props();
  const detected = (title: string, rest: FieldSchema = {}): FieldSchema => ({ title, placeholder: 'Detect', ...rest });
  const numbered = $derived((tables ?? ['1', '2', '3', '4', '5', '6']).map((name, k) => [String(k + 1), name]));
  const schema: FieldSchema = $derived({
    properties: {
      ...(sheets?.length !== 0 && { sheet: detected('Sheet', sheets && { enum: sheets }) }),
      ...((numbered.length > 1 || options.table !== undefined) && {
        table: detected('Table', {
          enum: [...numbered.map(([key]) => key), 'all'],
          labels: { ...Object.fromEntries(numbered), all: 'All of them' },
        }),
      }),
      ...more,
      headerRow: detected('Header row', { type: 'integer' }),
      skipRows: { title: 'Skip rows', placeholder: 'Such as 4, 9' },
      keepRows: { title: 'Keep rows', placeholder: 'Such as 4, 9' },
      decimal: detected('Decimal mark', { enum: ['.', ','], labels: { '.': 'Point', ',': 'Comma' } }),
      separator: detected('Separator', {
        enum: [',', ';', '\t', '|'],
        labels: { ',': 'Comma', ';': 'Semicolon', '\t': 'Tab', '|': 'Bar' },
      }),
      encoding: detected('Encoding'),
    },
  });

  let typed = $state.raw<Values>({});
  function change(values: Values): void {
    // Another sheet has other tables and rows, so choices among them lapse.
    const { sheet, decimal, separator, encoding } = values;
    typed = sheet === typed.sheet ? values : { sheet, decimal, separator, encoding };
    const rowsIn = (text: unknown): number[] | undefined =>
      (text as string | undefined)?.match(/[1-9]\d*/g)?.map(Number);
    const { table, skipRows, keepRows } = typed;
    options = { ...typed, table: Number(table) || table, skipRows: rowsIn(skipRows), keepRows: rowsIn(keepRows) };
  }

  let open = $state(false);
  $effect(() => {
    if (failure && Object.keys(schema.properties ?? {}).some((key) => failure.message.includes(`"${key}"`)))
      open = true;
  });
</script>

<details bind:open>
  <summary class="hint">How the file is read</summary>
  <div class="fields"><SchemaForm {schema} bind:values={() => typed, change} /></div>
</details>

<style>
  .fields {
    grid-template-columns: repeat(auto-fill, minmax(170px, 1fr));
    margin-top: 8px;
  }
  summary {
    cursor: pointer;
  }
</style>
