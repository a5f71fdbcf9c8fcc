<script lang="ts">
  import type { ScenarioContent } from '../../../core/market/library.ts';
  import { moneyFormats } from '../../../core/present/format.ts';
  import { describePlausibility } from '../../../core/present/scenarios/plausibility.ts';
  import { describeLoss, groupsTable, waterfall } from '../../../core/present/scenarios/valued.ts';
  import { limitFigures, partsTable } from '../../../core/present/shared.ts';
  import ChartCard from '../../components/ChartCard.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import Empty from '../../components/Empty.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import Figures from '../../components/Figures.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import CascadeButton from '../runs/CascadeButton.svelte';

  let { content }: { content: ScenarioContent } = $props();
  const bookId = getBook().stored.id;
  const { name, shocks, horizon } = $derived(content);
  const empty = $derived(Object.keys(shocks).length === 0);
  const valued = query('scenarios.value', () => ({ bookId, shocks: [shocks] }), { keep: true });
  // Asked apart from the loss, because its first fit takes longer.
  const judged = query('scenarios.plausibility', () => (empty ? null : { bookId, shocks, horizon }), { keep: true });
</script>

<div class="stack" aria-label="Result" role="region" aria-busy={valued.loading || judged.loading}>
  <FailureNotice failure={valued.failure} />
  {#if valued.value && empty}
    <Empty title="Type a shock" text="The loss, where it falls and how plausible it is appear here as you type." />
  {:else if valued.value}
    {@const {
      frame,
      value: [valuation],
    } = valued.value}
    <Figures
      figures={[
        {
          label: 'Loss',
          text: moneyFormats(frame).figure(valuation.loss),
          detail: `The book ${describeLoss(valuation.loss, frame)}`,
        },
        ...limitFigures(valuation.loss, 'Loss', frame),
      ]}
    />
    <ChartCard chart={waterfall(valuation, frame)} />
    <CascadeButton scenarios={[{ name: name || 'This scenario', shocks: valuation.moves }]} />
    {#if judged.value}
      {@const { figures, summary } = describePlausibility(judged.value, horizon, frame)}
      <section class="stack tight">
        <h3>Plausibility</h3>
        <Figures {figures} />
        <p class="hint">{summary}</p>
        <Warnings warnings={judged.value.warnings} />
      </section>
    {:else if judged.failure}
      <Warnings warnings={[`Plausibility cannot be judged. ${judged.failure.message}`]} />
    {/if}
    {#each [...groupsTable(valuation, frame), partsTable('Losses', valuation.parts, frame)] as table (table.title)}<DataTable
        {table}
        visible={8}
      />{/each}
  {/if}
</div>
