<!-- The book's positions, which can be searched, and each of which opens to its detail. -->
<script lang="ts">
  import { cellText, cellValue, type Table } from '../../../core/present/table.ts';
  import DataTable from '../../components/DataTable.svelte';
  import PositionDialog from './PositionDialog.svelte';

  interface Props {
    bookId: number;
    table: Table;
    /** By a position's name: more words by which it can be found, such as its identifier and tags. */
    words: ReadonlyMap<string, string>;
  }

  let { bookId, table, words }: Props = $props();
  let search = $state('');
  let opened = $state<string>();

  const texts = $derived(
    table.rows.map(([name, kind]) =>
      `${cellText(name, table.columns[0])} ${cellText(kind, table.columns[1])} ${words.get(String(cellValue(name))) ?? ''}`.toLowerCase(),
    ),
  );
  const found = $derived.by((): Table => {
    const wanted = search.toLowerCase().split(/\s+/).filter(Boolean);
    if (!wanted.length) return table;
    const rows = table.rows.filter((_, r) => wanted.every((word) => texts[r].includes(word)));
    return { ...table, rows, total: undefined, caption: `${rows.length} of ${table.rows.length} match.` };
  });
</script>

<DataTable table={found} onopen={(index) => (opened = String(cellValue(found.rows[index][0])))}>
  {#snippet actions()}
    <input type="search" aria-label="Search the positions" placeholder="Search" bind:value={search} />
  {/snippet}
</DataTable>
{#if opened !== undefined}<PositionDialog {bookId} name={opened} onclose={() => (opened = undefined)} />{/if}
