<script lang="ts">
  import type { Resolution, ScenarioContent } from '../../../core/scenarios/library.ts';
  import { followsBook, recipeOf } from '../../../core/scenarios/recipe.ts';
  import { coverageWarning } from '../../../core/present/scenarios/coverage.ts';
  import { describeSinceApproval, sinceApprovalTable } from '../../../core/present/scenarios/recipe.ts';
  import { describePlausibility } from '../../../core/present/scenarios/plausibility.ts';
  import { groupsTable, lossFigures, waterfall } from '../../../core/present/scenarios/valued.ts';
  import { partsTable } from '../../../core/present/shared.ts';
  import ChartCard from '../../components/ChartCard.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import Empty from '../../components/Empty.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import Figures from '../../components/Figures.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import type { ApiOutput } from '../../lib/api.ts';
  import { getBook } from '../../lib/context.ts';
  import { type Query, query } from '../../lib/query.svelte.ts';
  import CascadeButton from '../runs/CascadeButton.svelte';

  interface Props {
    content: ScenarioContent;
    valued: Query<ApiOutput<'scenarios.value'>>;
    atApproval?: Resolution;
  }

  let { content, valued, atApproval }: Props = $props();
  const bookId = getBook().stored.id;
  const { name, shocks, horizon } = $derived(content);
  const empty = $derived(Object.keys(shocks).length === 0 && !followsBook(content));
  // Asked apart from the loss, because its first fit takes longer.
  const judged = query('scenarios.plausibility', () => (empty ? null : { bookId, ...recipeOf(content), horizon }), {
    keep: true,
  });
</script>

<div class="stack" aria-label="Result" role="region" aria-busy={valued.loading || judged.loading}>
  <FailureNotice failure={valued.failure} />
  {#if valued.value && empty}
    <Empty
      title="Add a rule, or type a shock"
      text="The loss, where it falls and how plausible it is appear here as you type."
    />
  {:else if valued.value}
    {@const {
      frame,
      value: [valuation],
    } = valued.value}
    <Figures figures={lossFigures(valuation, frame)} />
    <Warnings
      warnings={[coverageWarning({ ...valuation, name: name || 'This scenario' }) ?? [], valuation.warnings].flat()}
    />
    {#if atApproval}
      {@const table = sinceApprovalTable(atApproval, valuation, frame)}
      <DataTable
        table={{ ...table, caption: `${describeSinceApproval(atApproval, valuation, frame)} ${table.caption ?? ''}` }}
        visible={8}
        exportable={false}
      />
    {/if}
    <ChartCard chart={waterfall(valuation, frame)} />
    <CascadeButton scenarios={[{ name: name || 'This scenario', shocks: valuation.moves }]} />
    {#if judged.value}
      {@const { figures, summary } = describePlausibility(judged.value, horizon, frame)}
      <section class="stack tight">
        <h2>Plausibility</h2>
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
