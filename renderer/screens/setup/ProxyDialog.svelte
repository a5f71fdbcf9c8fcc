<script lang="ts">
  import { listNames } from '../../../core/errors.ts';
  import { plural } from '../../../core/present/format.ts';
  import FormDialog from '../../components/FormDialog.svelte';
  import Field from '../../form/Field.svelte';
  import type { Row } from '../../grid/grid.ts';
  import type { BookEditor } from './editor.svelte.ts';
  import { typeOf } from './position-columns.ts';

  let { editor, known, onclose }: { editor: BookEditor; known: ReadonlySet<string>; onclose: () => void } = $props();
  const { sheets, notes } = $derived(editor.value);
  const lacks = (row: Row): boolean =>
    typeOf(row) === 'linear' && typeof row.factor === 'string' && !known.has(row.factor);
  const missing = $derived([...new Set(sheets.parts.filter(lacks).map(({ factor }) => factor as string))]);
  let proxy = $state<unknown>();

  async function apply(): Promise<void> {
    const note = `For want of history, "${String(proxy)}" stands in for ${listNames(missing, 500)}.`;
    editor.change({
      notes: [notes, note].filter(Boolean).join('\n'),
      sheets: { ...sheets, parts: sheets.parts.map((row) => (lacks(row) ? { ...row, factor: proxy } : row)) },
    });
  }
</script>

<FormDialog title="Use a proxy" verb="Use it" disabled={!proxy || !missing.length} work={apply} {onclose}>
  <p>
    Linear positions name {plural(missing.length, 'factor')} with no history. They will move with the proxy instead, and the
    book’s notes will say so. Change other types of position in the grid.
  </p>
  <Field schema={{ widget: 'factor' }} label="Proxy" bind:value={proxy} />
</FormDialog>
