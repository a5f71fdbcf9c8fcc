<script lang="ts">
  import type { Scenario } from '../../../core/market/scenario.ts';

  let { bookId, revision, scenarios }: { bookId: number; revision?: number; scenarios: Scenario[] } = $props();
</script>

<span hidden>{bookId} {revision} {scenarios.length}</span>
