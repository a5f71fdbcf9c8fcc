<!-- The book's limits as they stand, and every breach by month with what was said of it. -->
<script lang="ts">
  import type { Breach } from '../../../core/analyses/month-end/summary.ts';
  import { breachLog, describeLimits } from '../../../core/present/firm/limits.ts';
  import DataTable from '../../components/DataTable.svelte';
  import Empty from '../../components/Empty.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import FormDialog from '../../components/FormDialog.svelte';
  import Notice from '../../components/Notice.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import { Action } from '../../lib/action.svelte.ts';
  import { call, finish } from '../../lib/api.ts';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { href } from '../../lib/route.svelte.ts';
  import LimitBars from './LimitBars.svelte';

  const bookId = getBook().stored.id;
  const summary = query('firm.book', () => ({ bookId }));
  const action = new Action();
  const runVar = (): Promise<void> => action.run(() => finish(call('firm.stress', { bookId })));
  let editing = $state<Breach>();
  const save = ({ asOf, name, comment }: Breach): Promise<unknown> =>
    call('limits.comment', { bookId, asOf, limit: name, text: comment });
</script>

<FailureNotice failure={summary.failure ?? action.failure} />
{#if summary.value}
  {@const { limits, currency, breaches, caveats, problem } = summary.value}
  {#if problem}<Notice tone="bad">{problem}</Notice>{/if}
  <Warnings caveats={caveats.filter(({ code }) => /^(limit|untagged|no-benchmark)/.test(code))} />
  {#if limits.length}
    <div class="row">
      <h2 class="grow">{describeLimits(limits)}</h2>
      {#if summary.value.var === null}<button class="primary" disabled={action.busy} onclick={runVar}>
          Run VaR
        </button>{/if}
      <a class="button" href={href('books', bookId, 'setup')}>Edit limits</a>
    </div>
    <LimitBars uses={limits} {currency} />
  {:else if !problem}
    <Empty
      title="No limits yet"
      text="Limit VaR, expected shortfall, scenario losses, tracking error or concentration."
    >
      <a class="button primary" href={href('books', bookId, 'setup')}>Set limits</a>
    </Empty>
  {/if}
  {#if breaches.length}
    <DataTable
      table={{ ...breachLog(breaches, currency), caption: 'Open a breach to comment on it.' }}
      onopen={(row) => (editing = { ...breaches[row] })}
    />
  {/if}
{:else if !summary.failure}
  <progress aria-label="Valuing the book"></progress>
{/if}

{#if editing}
  {@const breach = editing}
  <FormDialog
    title="{breach.name}{breach.asOf ? `, ${breach.asOf}` : ''}"
    verb="Save"
    work={() => save(breach)}
    onclose={() => (editing = undefined)}
  >
    <label class="field">
      <span>Comment</span><textarea rows="4" placeholder="The cause, and what was decided" bind:value={editing.comment}
      ></textarea>
    </label>
  </FormDialog>
{/if}

<style>
  h2 {
    font-size: 17px;
    font-weight: 550;
  }
</style>
