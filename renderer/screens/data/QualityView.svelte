<script lang="ts">
  import { presentQuality } from '../../../core/present/quality.ts';
  import DataTable from '../../components/DataTable.svelte';
  import Figures from '../../components/Figures.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import type { ApiOutput } from '../../lib/api.ts';

  let { quality }: { quality: ApiOutput<'data.quality'> } = $props();
  const shown = $derived(presentQuality(quality));

  /** Bars as tall as the share of rows that have a value. */
  const outline = (coverage: string): string =>
    `M0 9${[...coverage].map((digit, x) => `V${9 - Number(digit)}H${x + 1}`).join('')}V9Z`;
</script>

<h2>{shown.headline}</h2>
<Figures figures={shown.figures} />
<Warnings warnings={quality.warnings} />
<DataTable table={shown.factors} visible={10}>
  {#snippet trail(i)}
    {@const { factor, coverage } = shown.order[i]}
    <svg
      role="img"
      aria-label="Coverage of {factor.name} through time"
      viewBox="0 0 {coverage.length} 9"
      preserveAspectRatio="none"
    >
      <path d={outline(coverage)} />
    </svg>
  {/snippet}
</DataTable>
{#if shown.findings.rows.length}<DataTable table={shown.findings} visible={8} />{/if}
<p class="hint">{shown.note}</p>

<style>
  h2 {
    font-size: 15px;
  }
  svg {
    display: block;
    width: 240px;
    height: 14px;
    border-radius: 2px;
    background: var(--line);
    fill: var(--accent);
  }
</style>
