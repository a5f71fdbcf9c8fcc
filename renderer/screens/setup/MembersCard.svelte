<script lang="ts">
  import type { Portfolio } from '../../../core/books/book.ts';
  import { capitalise } from '../../../core/present/format.ts';
  import DataTable from '../../components/DataTable.svelte';
  import { getBook } from '../../lib/context.ts';
  import { go } from '../../lib/route.svelte.ts';
  import GroupDialog from '../firm/GroupDialog.svelte';

  const book = getBook();
  const members = $derived((book.stored.body.book as Portfolio).members ?? []);
  let choosing = $state(false);
</script>

<DataTable
  exportable={false}
  onopen={(row) => go('books', book.stored.body.members?.[row].id ?? book.stored.id, 'setup')}
  table={{
    title: 'Books in this group',
    caption:
      'The group holds their positions, and takes the latest of their valuation dates. Edit a position in its own book.',
    columns: ['Book', 'Currency', 'Holdings of', 'History'].map((label) => ({ label })),
    rows: members.map(({ name, currency, holdingsOn, frequency }) => [
      name,
      currency ?? null,
      holdingsOn ?? 'The latest prices',
      capitalise(frequency ?? ''),
    ]),
  }}
>
  {#snippet actions()}<button onclick={() => (choosing = true)}>Choose books…</button>{/snippet}
</DataTable>

{#if choosing}<GroupDialog group={book.stored} onclose={() => (choosing = false)} />{/if}
