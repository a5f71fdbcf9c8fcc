<script lang="ts" module>
  export const expert = true;
</script>

<script lang="ts">
  import type { macro } from '../../../../core/analyses/reverse/macro.ts';
  import type { Presented } from '../../../../core/present/presentation.ts';
  import { macroRegions } from '../../../../core/present/reverse/macro.ts';
  import { withAxis } from '../../../../core/present/reverse/pair-charts.ts';
  import ChartCard from '../../../components/ChartCard.svelte';
  import FailureNotice from '../../../components/FailureNotice.svelte';
  import type { ApiOutput } from '../../../lib/api.ts';
  import { query } from '../../../lib/query.svelte.ts';

  type Outcome = Presented<typeof macro>;

  let { run }: { run: ApiOutput<'runs.get'> } = $props();
  const stored = $derived(run.outcome as unknown as Outcome);
  let pair = $state<string[]>();
  let zoom = $state<string>();
  const preview = query(
    'runs.preview',
    () => (pair ? { bookId: run.bookId, runId: run.id, kind: run.kind, settings: { ...stored.settings, pair } } : null),
    { keep: true },
  );
  const axes = $derived(pair ?? stored.result.regions.factors);
  const chart = $derived(macroRegions((preview.value as unknown as Outcome | undefined) ?? stored, zoom));
</script>

<FailureNotice failure={preview.failure} />
<ChartCard
  {chart}
  oncontrol={(key, value) => (key === 'zoom' ? (zoom = value) : (pair = withAxis(axes, key, value)))}
/>
