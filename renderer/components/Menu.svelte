<script lang="ts" module>
  export interface MenuItem {
    label: string;
    hint?: string;
    run: () => unknown;
  }
</script>

<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import { attempt } from '../lib/action.svelte.ts';

  let { label, items, primary = false }: { label: string; items: MenuItem[]; primary?: boolean } = $props();
  const id = $props.id();
  let list = $state<HTMLElement>();
  let place = $state({ top: 0, right: 0 });

  function aim({ currentTarget }: { currentTarget: HTMLElement }): void {
    const { bottom, right } = currentTarget.getBoundingClientRect();
    place = { top: bottom + 4, right: innerWidth - right };
  }

  function choose({ run }: MenuItem): void {
    list?.hidePopover();
    void attempt(async () => run());
  }
</script>

<button type="button" class:primary popovertarget={id} onclick={aim}>{label}<ChevronDown /></button>
<div {id} popover bind:this={list} style:top="{place.top}px" style:right="{place.right}px">
  {#each items as item (item.label)}
    <button type="button" onclick={() => choose(item)}>
      {item.label}{#if item.hint}<span class="hint">{item.hint}</span>{/if}
    </button>
  {/each}
</div>

<style>
  [popover] {
    inset: auto;
    min-width: 170px;
    margin: 0;
    padding: 4px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  [popover] button {
    display: grid;
    justify-content: start;
    gap: 0;
    width: 100%;
    height: auto;
    padding: 6px 10px;
    border: 0;
    text-align: left;
  }
  .hint {
    font-weight: 400;
  }
</style>
