<!-- A supervisor's path as one entry. `id` is any of its periods. -->
<script lang="ts">
  import { resolvableOf } from '../../../core/scenarios/library.ts';
  import { valuationWarnings } from '../../../core/present/scenarios/library.ts';
  import { countEntries, foldPaths, pathChart, stepOf, stepsTable } from '../../../core/present/scenarios/paths.ts';
  import { describeLoss, lossFigures, shocksTable, waterfall } from '../../../core/present/scenarios/valued.ts';
  import ChartCard from '../../components/ChartCard.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import Empty from '../../components/Empty.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import Figures from '../../components/Figures.svelte';
  import Page from '../../components/Page.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { go, href } from '../../lib/route.svelte.ts';
  import ApproveDialog from '../designer/ApproveDialog.svelte';

  let { id }: { id: number } = $props();
  const book = getBook();
  const bookId = book.stored.id;
  const library = query('scenarios.losses', () => ({ bookId }));
  const entry = $derived(
    foldPaths(library.value?.scenarios.map((one) => ({ ...one, scenario: one.body })) ?? []).find(({ steps }) =>
      steps.some((step) => step.id === id),
    ),
  );
  const atWorst = query('scenarios.value', () =>
    entry ? { bookId, recipes: [resolvableOf(entry.worst.body)] } : null,
  );
  const when = $derived((entry && stepOf(entry.worst.body)?.label) ?? '');
  let approving = $state(false);
</script>

<Page
  title={entry?.name ?? 'Path'}
  subtitle={entry ? `${book.stored.name} · ${countEntries([entry])}` : book.stored.name}
>
  {#snippet actions()}
    <a class="button" href={href('books', bookId, 'library')}>All scenarios</a>
    {#if entry?.steps.some(({ body }) => body.status !== 'approved')}
      <button class="primary" onclick={() => (approving = true)}>Approve</button>
    {/if}
  {/snippet}
  <FailureNotice failure={library.failure ?? atWorst.failure} />
  {#if entry && atWorst.value}
    {@const { frame, value } = atWorst.value}
    {@const chart = pathChart([entry], frame)}
    <h2>At its worst, in {when}, the book {describeLoss(value[0].loss, frame)}.</h2>
    <Figures figures={lossFigures(value[0], frame)} />
    <Warnings warnings={[...valuationWarnings([{ ...entry.worst, name: entry.name }]), ...value[0].warnings]} />
    <div class="pairs">
      {#if chart}<ChartCard {chart} />{/if}
      <ChartCard chart={{ ...waterfall(value[0], frame), title: `How the loss builds up in ${when}` }} />
    </div>
    <DataTable
      table={stepsTable(entry, frame)}
      visible={24}
      onopen={(i) => go('books', bookId, 'library', entry.steps[i].id)}
    />
    <DataTable table={shocksTable([{ ...value[0], name: when }], frame)} />
  {:else if library.value && !entry}
    <Empty title="This path is not in the library" text="It may be in the bin, under Records." />
  {:else if !library.failure && !atWorst.failure}
    <progress aria-label="Valuing the path"></progress>
  {/if}
</Page>

{#if entry && approving}<ApproveDialog scenarios={entry.steps} onclose={() => (approving = false)} />{/if}

<style>
  h2 {
    font-size: 17px;
    font-weight: 550;
  }
</style>
