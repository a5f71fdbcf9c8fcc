<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import NumberInput from '../../components/NumberInput.svelte';
  import { getBook } from '../../lib/context.ts';
  import type { WidgetProps } from '../schema.ts';

  let {
    id,
    schema,
    anyFactor = false,
    value = $bindable(),
  }: WidgetProps<Record<string, unknown>> & { anyFactor?: boolean } = $props();
  const book = getBook();
  const numbers = $derived(value ?? {});
  const names = $derived([
    ...book.names.factors.flatMap(({ name, inUse }) => (inUse || anyFactor ? name : [])),
    ...book.names.missing,
  ]);
  const without = (name: string): typeof numbers =>
    Object.fromEntries(Object.entries(numbers).filter(([other]) => other !== name));
</script>

{#each Object.keys(numbers) as name (name)}
  <div class="row">
    <span class="grow clip" title={name}>{name}</span>
    <span class="size">
      <NumberInput
        aria-label="{schema.title}: {name}"
        bind:value={() => numbers[name], (size) => (value = { ...numbers, [name]: size ?? '' })}
      />
    </span>
    <button type="button" class="quiet" aria-label="Remove {name}" onclick={() => (value = without(name))}>
      <X />
    </button>
  </div>
{/each}
<select {id} bind:value={() => '', (name) => name && (value = { ...numbers, [name]: '' })}>
  <option value="">Add a factor</option>
  {#each names.filter((name) => !Object.hasOwn(numbers, name)) as name (name)}<option value={name}>
      {name}
    </option>{/each}
</select>

<style>
  .row {
    gap: 2px;
  }
  .size {
    width: 110px;
  }
</style>
