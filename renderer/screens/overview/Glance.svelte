<script lang="ts">
  import type { ApiOutput } from '../../lib/api.ts';
  import GlanceCard from './GlanceCard.svelte';

  let { runs }: { runs: ApiOutput<'runs.latest'> } = $props();

  const CARDS = [
    { kind: 'risk', title: 'VaR and ES', figures: 2, empty: 'How much can it lose?' },
    { kind: 'backtest', title: 'Backtest', figures: 2, empty: 'Does the model hold up?' },
    { kind: 'regimes', title: 'Market conditions', figures: 1, empty: 'Which regime is it in today?' },
  ];
</script>

<div class="glance">
  {#each CARDS as card (card.kind)}<GlanceCard
      {...card}
      runId={runs.find(({ kind }) => kind === card.kind)?.id}
    />{/each}
</div>

<style>
  .glance {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: 14px;
  }
</style>
