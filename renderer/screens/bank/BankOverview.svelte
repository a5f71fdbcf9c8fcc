<!-- What a bank's overview adds: its balance sheet, CET1, repricing gap and the two outlier tests. -->
<script lang="ts">
  import { looksLikeBank } from '../../../core/books/bank/segments.ts';
  import { present } from '../../../core/present/index.ts';
  import type { Figure } from '../../../core/present/presentation.ts';
  import ChartCard from '../../components/ChartCard.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import Figures from '../../components/Figures.svelte';
  import Notice from '../../components/Notice.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { href } from '../../lib/route.svelte.ts';
  import BankDialog from './BankDialog.svelte';

  /** The test of economic value prices every loan, so a longer tape is left to a job. */
  const MAX_PRICED = 5000;

  const open = getBook();
  const bookId = open.stored.id;
  const book = $derived(
    open.stored.body.book?.kind === 'portfolio' && !open.stored.body.members ? open.stored.body.book : undefined,
  );
  const tier1 = $derived(book?.bank?.tier1 ?? book?.bank?.cet1);
  const sheet = query('runs.preview', () => (tier1 ? { bookId, kind: 'balance-sheet' } : null));
  const income = query('runs.preview', () => (tier1 ? { bookId, kind: 'nii-outlier', settings: { tier1 } } : null));
  const value = query('runs.preview', () =>
    tier1 && open.names.parts.length <= MAX_PRICED ? { bookId, kind: 'irrbb-outlier', settings: { tier1 } } : null,
  );
  const shown = $derived(sheet.value && present(sheet.value));
  let editing = $state(false);

  function testFigure(label: string, { value: outcome, failure }: typeof income): Figure {
    const figure = outcome && present(outcome).figures.find((one) => one.label === 'Of Tier 1');
    if (figure) return { ...figure, label, text: `${figure.text} of Tier 1` };
    return { label, text: '–', detail: failure?.message ?? 'Run it among the regulatory tests' };
  }
</script>

{#snippet edit()}<button onclick={() => (editing = true)}>Edit the bank’s figures</button>{/snippet}

{#if book?.bank}
  <section class="stack" aria-label="Bank">
    <div class="row">
      <h2 class="grow">{shown?.headline ?? 'Balance sheet'}</h2>
      {@render edit()}
      <a class="button primary" href={href('books', bookId, 'capital')}>Project capital</a>
    </div>
    <FailureNotice failure={sheet.failure} />
    {#if shown && sheet.value}
      <Figures
        figures={[
          ...shown.figures,
          testFigure('Fall in economic value', value),
          testFigure('Fall in a year’s income', income),
        ]}
      />
      <Warnings caveats={sheet.value.caveats} />
      <div class="pairs">
        <DataTable table={{ ...shown.tables[0], caption: undefined }} />
        <ChartCard chart={{ ...shown.charts[0], wide: false, height: 420 }} />
      </div>
    {/if}
  </section>
{:else if book && looksLikeBank(book.positions)}
  <Notice>
    This looks like a bank’s balance sheet. Give its capital, income and expenses to project its CET1 ratio.
    {#snippet action()}<button class="primary" onclick={() => (editing = true)}>Set up as a bank</button>{/snippet}
  </Notice>
{/if}
{#if editing}<BankDialog onclose={() => (editing = false)} />{/if}

<style>
  h2 {
    font-size: 17px;
    font-weight: 550;
  }
</style>
