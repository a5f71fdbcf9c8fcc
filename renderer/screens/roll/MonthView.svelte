<script lang="ts">
  import { presentMonth } from '../../../core/present/month-end/history.ts';
  import DataTable from '../../components/DataTable.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import Page from '../../components/Page.svelte';
  import PresentationView from '../../components/PresentationView.svelte';
  import { getAnalyses, getBook, titleOf } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { go, href } from '../../lib/route.svelte.ts';
  import Explanation from './Explanation.svelte';
  import { attempt } from '../../lib/action.svelte.ts';
  import { call } from '../../lib/api.ts';

  let { asOf }: { asOf: string | null } = $props();
  const book = getBook();
  const analyses = getAnalyses();
  const bookId = book.stored.id;
  const month = query('roll.month', () => ({ bookId, asOf }));
  const roll = query('roll.get', () => (month.value?.rollId ? { id: month.value.rollId } : null));
  let chosen = $state<'change' | 'stood'>('change');
  const tab = $derived(month.value?.rollId ? chosen : 'stood');
</script>

<Page title={book.stored.name} subtitle="As it stood{asOf ? ` on ${asOf}` : ''}">
  {#snippet actions()}{#if month.value && !month.value.closed}<button
        onclick={() => attempt(() => call('roll.close', { bookId, asOf: asOf ?? undefined }))}
      >
        Close this month
      </button>{/if}<a class="button" href={href('books', bookId, 'history')}>All months</a>{/snippet}
  <FailureNotice failure={month.failure ?? roll.failure} />
  {#if month.value}
    {@const stood = month.value}
    {#if stood.rollId}
      <div class="tabs">
        <button aria-pressed={tab === 'change'} onclick={() => (chosen = 'change')}>What changed</button>
        <button aria-pressed={tab === 'stood'} onclick={() => (chosen = 'stood')}>The book</button>
      </div>
    {/if}
    {#if tab === 'stood'}
      <PresentationView presenter={() => presentMonth(stood)} />
      {#if stood.runs.length}
        <DataTable
          onopen={(k) => go('books', bookId, 'analyses', stood.runs[k].kind, stood.runs[k].id)}
          table={{
            title: 'Findings at the time',
            columns: [{ label: 'Analysis' }, { label: 'Finding' }],
            rows: stood.runs.map(({ kind, headline }) => [titleOf(analyses(), kind), headline]),
          }}
        />
      {/if}
    {:else if roll.value}
      <Explanation record={roll.value.body} />
    {/if}
  {/if}
</Page>
