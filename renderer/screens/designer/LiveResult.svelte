<script lang="ts">
  import type { Resolution, ScenarioContent } from '../../../core/scenarios/library.ts';
  import { followsBook, type Recipe, recipeOf } from '../../../core/scenarios/recipe.ts';
  import { coverageWarning } from '../../../core/present/scenarios/coverage.ts';
  import { describeSinceApproval, sinceApprovalTable } from '../../../core/present/scenarios/recipe.ts';
  import { analoguesTable, describePlausibility } from '../../../core/present/scenarios/plausibility.ts';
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
  import { pathChart } from '../../../core/present/scenarios/paths.ts';
  import { byBookTable, severityTable } from '../../../core/present/scenarios/severity.ts';
  import { periodLabel } from '../../../core/scenarios/path.ts';

  interface Props {
    content: ScenarioContent;
    valued: Query<ApiOutput<'scenarios.value'>>;
    atApproval?: Resolution;
    isHouse: boolean;
  }

  let { content, valued, atApproval, isHouse }: Props = $props();
  const bookId = getBook().stored.id;
  const { name, shocks, horizon } = $derived(content);
  const empty = $derived(Object.keys(shocks).length === 0 && !followsBook(content));
  // These take longer than the loss, so they wait for a pause in the typing.
  const PAUSE_MS = 250;
  let recipe = $state.raw<(Recipe & Pick<ScenarioContent, 'horizon'>) | null>(null);
  let waiting = $state(false);
  $effect(() => {
    const latest = empty ? null : $state.snapshot({ ...recipeOf(content), horizon });
    waiting = true;
    const timer = setTimeout(() => ((recipe = latest), (waiting = false)), PAUSE_MS);
    return () => clearTimeout(timer);
  });
  const judged = query('scenarios.plausibility', () => recipe && { bookId, ...recipe }, { keep: true });
  const severity = query('scenarios.severity', () => recipe && { bookId, recipe }, { keep: true });
  const byBook = query('scenarios.byBook', () => (recipe && isHouse ? { recipe } : null), { keep: true });
</script>

<div
  class="stack"
  aria-label="Result"
  role="region"
  aria-busy={valued.loading || waiting || judged.loading || severity.loading || byBook.loading}
>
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
      caveats={valuation.caveats}
      warnings={[coverageWarning({ ...valuation, name: name || 'This scenario' }) ?? []].flat()}
    />
    {@const overTime = pathChart([{ ...valuation, scenario: { ...content, name: 'Loss' } }], frame)}
    {#if overTime}<ChartCard
        chart={{
          ...overTime,
          height: 200,
          caption: `The worst is ${periodLabel(content, valuation.worstPeriod ?? 1)}.`,
        }}
      />{/if}
    {#if byBook.value}<DataTable table={byBookTable(byBook.value)} visible={8} />{/if}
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
      {@const { figures, summary } = describePlausibility(judged.value, judged.value.horizon, frame)}
      <section class="stack tight">
        <h2>Plausibility</h2>
        <Figures {figures} />
        <p class="hint">{summary}</p>
        <Warnings warnings={judged.value.warnings} />
      </section>
      {#if judged.value.analogues.length}<DataTable
          table={analoguesTable(judged.value.analogues, judged.value.horizon, frame)}
          exportable={false}
        />{/if}
    {:else if judged.failure}
      <Warnings warnings={[`Plausibility cannot be judged. ${judged.failure.message}`]} />
    {/if}
    {#if severity.value?.length}<DataTable table={severityTable(severity.value)} />{/if}
    {#each [...groupsTable(valuation, frame), partsTable('Losses', valuation.parts, frame)] as table (table.title)}<DataTable
        {table}
        visible={8}
      />{/each}
  {/if}
</div>
