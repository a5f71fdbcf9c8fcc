<script lang="ts">
  import type { RollRecord } from '../../../core/analyses/month-end/record.ts';
  import { presentChange } from '../../../core/present/month-end/change.ts';
  import PresentationView from '../../components/PresentationView.svelte';

  let { record }: { record: RollRecord } = $props();
</script>

<PresentationView presenter={(view) => presentChange(record, view)} warnings={record.warnings}>
  {#snippet byline({ dates })}<p class="hint">{dates}</p>{/snippet}
</PresentationView>
