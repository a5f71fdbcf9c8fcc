<script lang="ts">
  import type { Figure } from '../../core/present/presentation.ts';

  let { figures }: { figures: Figure[] } = $props();
</script>

{#if figures.length}
  <dl class="card">
    {#each figures as { label, text, detail, tone }, i (i)}
      <div>
        <dt class="hint">{label}</dt>
        <dd class="value {tone ?? ''}">{text}</dd>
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
    flex: 1 1 140px;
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
