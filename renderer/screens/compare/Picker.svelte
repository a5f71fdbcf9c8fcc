<script lang="ts">
  import X from '@lucide/svelte/icons/x';

  interface Props {
    /** "a run" */
    what: string;
    options: { id: number; label: string; short?: string }[];
    ids: number[];
    most: number;
    onchange: (ids: number[]) => void;
  }

  let { what, options, ids, most, onchange }: Props = $props();

  function add({ currentTarget: select }: { currentTarget: HTMLSelectElement }): void {
    onchange([...ids, Number(select.value)]);
    select.value = '';
  }
</script>

<select aria-label="Add {what}" disabled={ids.length >= most} onchange={add}>
  <option value="">Add {what}</option>
  {#each options.filter(({ id }) => !ids.includes(id)) as { id, label } (id)}<option value={id}>{label}</option>{/each}
</select>
{#each ids as id (id)}
  {@const { label = String(id), short = label } = options.find((option) => option.id === id) ?? {}}
  <button aria-label="Remove {short}" title={label} onclick={() => onchange(ids.filter((other) => other !== id))}>
    <span class="clip">{short}</span><X />
  </button>
{/each}

<style>
  select {
    width: 180px;
  }
  button {
    max-width: 100%;
  }
</style>
