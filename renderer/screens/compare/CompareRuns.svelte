<script lang="ts">
  import { presentComparison } from '../../../core/present/compare.ts';
  import Empty from '../../components/Empty.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import PresentationView from '../../components/PresentationView.svelte';
  import { getAnalyses, titleOf } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { go } from '../../lib/route.svelte.ts';
  import Picker from './Picker.svelte';

  let { ids }: { ids: number[] } = $props();
  const analyses = getAnalyses();
  const recent = query('runs.list', () => ({ limit: 500 }));
  const compared = query('runs.compare', () => (ids.length > 1 ? { ids } : null));
  const options = $derived(
    (recent.value ?? []).map(({ id, kind, bookName, label }) => ({
      id,
      short: `Run ${id}`,
      label: `Run ${id} · ${bookName} · ${titleOf(analyses(), kind)}: ${label}`,
    })),
  );
</script>

<div class="row wrap">
  <Picker what="a run" {options} {ids} most={8} onchange={(chosen) => go('compare', 'runs', chosen.join('-'))} />
</div>
<FailureNotice failure={compared.failure} />
{#if compared.value}
  {@const runs = compared.value}
  <PresentationView presenter={() => presentComparison(runs)} />
{:else if ids.length < 2}
  <Empty
    title="Choose two or more runs"
    text="Add them above, or tick them on Runs. You will see what differs in their data, books, settings and results."
  />
{/if}
