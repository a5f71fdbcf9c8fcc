<script lang="ts">
  import { POSITIONS } from '../../../core/present/basics/valuation.ts';
  import { describeDates } from '../../../core/present/format.ts';
  import { present } from '../../../core/present/index.ts';
  import type { Presentation } from '../../../core/present/presentation.ts';
  import Empty from '../../components/Empty.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import Page from '../../components/Page.svelte';
  import PresentationView from '../../components/PresentationView.svelte';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { href } from '../../lib/route.svelte.ts';
  import BankDialog from '../bank/BankDialog.svelte';
  import PositionsTable from './PositionsTable.svelte';

  const book = getBook();
  const setup = href('books', book.stored.id, 'setup');
  const valued = query('runs.preview', () =>
    book.names.parts.length ? { bookId: book.stored.id, kind: 'valuation' } : null,
  );
  const dates = $derived(valued.value && describeDates({ ...valued.value.frame, first: null }));
  const positions = $derived(valued.value && present(valued.value).tables.find(({ title }) => title === POSITIONS));
  const withoutPositions = (shown: Presentation): Presentation => ({
    ...shown,
    tables: shown.tables.filter(({ title }) => title !== POSITIONS),
  });
  const words = $derived(
    new Map(
      (book.stored.body.book?.kind === 'portfolio' ? book.stored.body.book.positions : []).map(
        ({ name, id, group, tags = {} }) => [name, [id, group, ...Object.values(tags)].join(' ')],
      ),
    ),
  );
  const isBank = $derived(book.stored.body.book?.kind === 'portfolio' && !!book.stored.body.book.bank);
  let editingBank = $state(false);
</script>

<Page title="Holdings" subtitle={[book.stored.name, dates].filter(Boolean).join(' · ')}>
  {#snippet actions()}
    {#if !book.stored.body.members && book.names.parts.length}<button
        class="quiet"
        onclick={() => (editingBank = true)}
      >
        {isBank ? 'Edit the bank’s figures' : 'Set up as a bank'}
      </button>{/if}<a class="button" href={setup}>Edit holdings</a>{/snippet}
  <FailureNotice failure={valued.failure}>
    {#snippet action()}<a class="button" href={setup}>Open Set-up</a>{/snippet}
  </FailureNotice>
  {#if valued.value}
    {@const outcome = valued.value}
    <PresentationView
      presenter={(view) => withoutPositions(present(outcome, view))}
      warnings={outcome.warnings}
      caveats={outcome.caveats}
    >
      {#if positions}<PositionsTable bookId={book.stored.id} table={positions} {words} />{/if}
    </PresentationView>
  {:else if !book.names.parts.length}
    <Empty title="This book is empty" text="Drop a holdings file anywhere, or type in what the book holds.">
      <a class="button primary" href={setup}>Set it up</a>
    </Empty>
  {:else if !valued.failure}
    <progress aria-label="Valuing the book"></progress>
  {/if}
</Page>

{#if editingBank}<BankDialog onclose={() => (editingBank = false)} />{/if}
