<script lang="ts">
  import { presentHistory } from '../../../core/present/month-end/history.ts';
  import DataTable from '../../components/DataTable.svelte';
  import Empty from '../../components/Empty.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import FileDrop from '../../components/FileDrop.svelte';
  import Page from '../../components/Page.svelte';
  import PresentationView from '../../components/PresentationView.svelte';
  import { attempt } from '../../lib/action.svelte.ts';
  import { type FileRef, upload } from '../../lib/api.ts';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { go } from '../../lib/route.svelte.ts';
  import MonthStatus from './MonthStatus.svelte';
  import MonthView from './MonthView.svelte';
  import RollDialog from './RollDialog.svelte';
  import UndoButton from './UndoButton.svelte';

  /** A valuation date opens that month. */
  let { path }: { path: string[] } = $props();
  const book = getBook();
  const bookId = book.stored.id;
  const history = query('roll.history', () => ({ bookId }));
  let files = $state.raw<FileRef[] | null>(null);
  const take = (chosen: File[]): Promise<void> =>
    attempt(async () => (files = await Promise.all(chosen.map((file) => upload(file)))));
</script>

{#if path[0]}
  <MonthView asOf={path[0] === 'undated' ? null : path[0]} />
{:else}
  <Page title="Month by month" subtitle={book.stored.name}>
    {#snippet actions()}<UndoButton {bookId} />{/snippet}
    <FailureNotice failure={history.failure} />
    <MonthStatus showsClosing />
    <FileDrop
      label="Drop this month’s prices and holdings here"
      hint="You will see what changes first"
      multiple
      onfiles={take}
    />
    {#if history.value?.length}
      {@const months = history.value}
      {@const shown = presentHistory(months)}
      <PresentationView presenter={() => ({ ...shown, tables: shown.tables.slice(1) })}>
        <DataTable
          table={{ ...shown.tables[0], caption: 'Open a date to see the book as it stood.' }}
          onopen={(row) => go('books', bookId, 'history', months[months.length - 1 - row].asOf ?? 'undated')}
        />
      </PresentationView>
    {:else if history.value}
      <Empty
        title="No history yet"
        text="Each month’s files bring every figure up to date, say why it moved, and keep the month before."
      />
    {/if}
  </Page>
{/if}

{#if files}<RollDialog {bookId} {files} onclose={() => (files = null)} />{/if}
