<script lang="ts">
  import type { SvelteSet } from 'svelte/reactivity';

  /** A tick box for some members of a selection. */
  let { chosen, ids, label }: { chosen: SvelteSet<number>; ids: number[]; label: string } = $props();
  const count = $derived(ids.filter((id) => chosen.has(id)).length);
</script>

<input
  type="checkbox"
  aria-label={label}
  indeterminate={count > 0 && count < ids.length}
  bind:checked={
    () => count > 0 && count === ids.length,
    (ticked) => ids.forEach((id) => (ticked ? chosen.add(id) : chosen.delete(id)))
  }
/>
