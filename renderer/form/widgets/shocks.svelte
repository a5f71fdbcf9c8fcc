<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Shocks } from '../../../core/scenarios/shocks.ts';
  import { getBook } from '../../lib/context.ts';
  import { writeShock } from '../../../core/scenarios/shocks.ts';
  import { readShock } from '../../lib/typed-shock.ts';
  import type { WidgetProps } from '../schema.ts';

  let { id, value = $bindable() }: WidgetProps<Shocks> = $props();
  const book = getBook();
  const shocks = $derived(value ?? {});
  const factors = $derived(new Map(book.names.factors.map((factor) => [factor.name, factor])));
  const unused = $derived([...factors.keys(), ...book.names.missing].filter((name) => !Object.hasOwn(shocks, name)));

  function add({ currentTarget: select }: { currentTarget: HTMLSelectElement }): void {
    value = { ...shocks, [select.value]: '' };
    select.value = '';
  }
</script>

{#each Object.entries(shocks) as [name, shock] (name)}
  <div class="row">
    <span class="grow clip" title={name}>{name}</span>
    <input
      aria-label="Shock to {name}"
      placeholder={factors.get(name)?.move === 'absolute' ? '+150bp' : '-20%'}
      value={writeShock(shock, factors.get(name))}
      onchange={({ currentTarget }) =>
        (value = { ...shocks, [name]: readShock(currentTarget.value, factors.get(name)) })}
    />
    <button
      type="button"
      class="quiet"
      aria-label="Remove {name}"
      onclick={() => (value = Object.fromEntries(Object.entries(shocks).filter(([other]) => other !== name)))}
    >
      <X />
    </button>
  </div>
{/each}
<select {id} onchange={add}>
  <option value="">Add a shock</option>
  {#each unused as name (name)}<option value={name}>{name}</option>{/each}
</select>

<style>
  .row {
    gap: 2px;
  }
  input {
    width: 84px;
    text-align: right;
  }
</style>
