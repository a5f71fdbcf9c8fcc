<script lang="ts">
  import type { Figure } from '../../core/present/presentation.ts';

  let { figures }: { figures: Figure[] } = $props();
  let width = $state(0);
  // Rows of equal length, so that no figure is left alone on the last.
  const rows = $derived(Math.ceil(figures.length / Math.max(1, Math.floor((width || Infinity) / 140))) || 1);
  const share = $derived(Math.floor(100 / Math.ceil(figures.length / rows)));
</script>

{#if figures.length}
  <dl class="card" bind:clientWidth={width}>
    {#each figures as { label, text, exact, detail, tone }, i (i)}
      <div style:flex-basis="{share}%">
        <dt class="hint">{label}</dt>
        <dd class="value {tone ?? ''}" title={exact}>{text}</dd>
        {#if detail}<dd class="hint">{detail}</dd>{/if}
      </div>
    {/each}
  </dl>
{/if}

<style>
  dl {
    display: flex;
    flex-wrap: wrap;
    overflow: hidden;
  }
  div {
    flex-grow: 1;
    min-width: min-content;
    padding: 11px 14px;
    box-shadow:
      -1px 0 var(--line),
      0 -1px var(--line);
  }
  .value {
    font-size: 19px;
    font-weight: 600;
    font-variant-numeric: tabular-nums;
    letter-spacing: -0.02em;
  }
</style>
