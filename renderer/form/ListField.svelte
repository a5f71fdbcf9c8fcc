<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { capitalise } from '../../core/present/format.ts';
  import Field from './Field.svelte';
  import { type FieldSchema, initialValue } from './schema.ts';

  let { items, label, entries = $bindable() }: { items: FieldSchema; label: string; entries: unknown[] } = $props();

  function tick(option: string, ticked: boolean): void {
    entries = (items.enum ?? []).filter((other) => (other === option ? ticked : entries.includes(other)));
  }
</script>

<div class="stack tight" role="group" aria-label={label}>
  {#if items.enum}
    {#each items.enum as option (option)}
      <label class="check">
        <input type="checkbox" bind:checked={() => entries.includes(option), (ticked) => tick(option, ticked)} />
        {items.labels?.[option] ?? capitalise(option)}
      </label>
    {/each}
  {:else}
    {#each entries, i (i)}
      <div class="entry" class:boxed={items.properties}>
        <div class="grow">
          <Field
            schema={items}
            label="{label} {i + 1}"
            hideLabel
            bind:value={() => entries[i], (entry) => (entries = entries.with(i, entry))}
          />
        </div>
        <button
          type="button"
          class="quiet"
          aria-label="Remove {label} {i + 1}"
          onclick={() => (entries = entries.toSpliced(i, 1))}
        >
          <X />
        </button>
      </div>
    {/each}
    <div>
      <button
        type="button"
        class="quiet"
        aria-label="Add to {label}"
        onclick={() => (entries = [...entries, initialValue(items)])}
      >
        <Plus />Add
      </button>
    </div>
  {/if}
</div>

<style>
  .entry {
    position: relative;
    display: flex;
    align-items: center;
    gap: 2px;
  }
  .boxed {
    padding: 8px;
    border: 1px solid var(--line);
    border-radius: 6px;
    background: var(--raised);
  }
  .boxed > button {
    position: absolute;
    top: 1px;
    right: 1px;
  }
</style>
