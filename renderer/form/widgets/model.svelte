<!-- The usual VaR models, with the rest one step in. -->
<script lang="ts">
  import type { WidgetProps } from '../schema.ts';

  const USUAL = ['historical', 'filtered', 'normal', 'student-t'];
  const MORE = 'more';

  let { id, schema, value = $bindable() }: WidgetProps<string> = $props();
  let showsAll = $state(false);
  const offered = $derived((schema.enum ?? []).filter((model) => showsAll || model === value || USUAL.includes(model)));

  function choose({ currentTarget: select }: { currentTarget: HTMLSelectElement }): void {
    if (select.value !== MORE) return void (value = select.value);
    showsAll = true;
    select.value = value ?? '';
  }
</script>

<select {id} {value} onchange={choose}>
  {#each offered as model (model)}<option value={model}>{schema.labels?.[model] ?? model}</option>{/each}
  {#if !showsAll}<option value={MORE}>Show all {schema.enum?.length} models…</option>{/if}
</select>
