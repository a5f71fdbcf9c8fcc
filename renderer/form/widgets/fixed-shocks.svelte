<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import ScenarioInput from './scenario.svelte';

  let { id, schema, value = $bindable() }: ComponentProps<typeof ScenarioInput> = $props();
</script>

<!-- Completion infers afresh, so from a library scenario it takes only the shocks that were typed. -->
<ScenarioInput {id} {schema} typedOnly bind:value />
