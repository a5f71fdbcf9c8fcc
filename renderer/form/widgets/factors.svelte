<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { getBook } from '../../lib/context.ts';
  import type { WidgetProps } from '../schema.ts';

  let { id, schema, value = $bindable() }: WidgetProps<string[]> = $props();
  const book = getBook();
  const chosen = $derived(value ?? []);

  function add({ currentTarget: select }: { currentTarget: HTMLSelectElement }): void {
    value = [...chosen, select.value];
    select.value = '';
  }
</script>

<select {id} onchange={add}>
  <option value="">{(!chosen.length && schema.placeholder) || 'Add a factor'}</option>
  {#each book.names.factors.filter(({ name }) => !chosen.includes(name)) as { name } (name)}<option value={name}>
      {name}
    </option>{/each}
</select>
{#if chosen.length}
  <div class="row wrap">
    {#each chosen as name, i (i)}
      <button
        type="button"
        aria-label="Remove {name}"
        onclick={() => (value = chosen.length > 1 ? chosen.toSpliced(i, 1) : undefined)}
      >
        <span class="clip">{name}</span><X />
      </button>
    {/each}
  </div>
{/if}

<style>
  div {
    gap: 4px;
    max-height: 170px;
    overflow: auto;
  }
  button {
    max-width: 100%;
    height: 24px;
    padding: 0 4px 0 8px;
    font-size: 12px;
  }
</style>
