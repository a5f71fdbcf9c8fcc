<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import type { ECElementEvent } from 'echarts/core';
  import type { Chart } from '../../core/present/chart.ts';
  import { chartToSvg } from '../../core/present/echarts.ts';
  import { attempt } from '../lib/action.svelte.ts';
  import { saveFile, upload } from '../lib/api.ts';
  import ChartCanvas from './ChartCanvas.svelte';
  import { cardHeading } from '../lib/headings.ts';

  interface Props {
    chart: Chart;
    oncontrol?: (key: string, value: string) => void;
    onpick?: (event: ECElementEvent) => void;
  }

  let { chart, oncontrol, onpick }: Props = $props();
  const save = async (): Promise<void> =>
    saveFile(await upload(new Blob([chartToSvg(chart, 900)]), `${chart.title}.svg`));
  const heading = cardHeading();
</script>

<section class="card" class:wide={chart.wide}>
  <header>
    <svelte:element this={heading} class="grow">{chart.title}</svelte:element>
    <button
      type="button"
      class="quiet"
      aria-label="Save “{chart.title}” as SVG"
      title="Save as SVG"
      onclick={() => attempt(save)}
    >
      <Download />
    </button>
  </header>
  <div class="body stack tight">
    {#if chart.controls?.length}
      <div class="row wrap">
        {#each chart.controls as { key, label, value, options } (key)}
          <label class="row hint">
            {label}
            <select {value} onchange={({ currentTarget }) => oncontrol?.(key, currentTarget.value)}>
              {#each options as option (option.value)}<option value={option.value}>{option.label}</option>{/each}
            </select>
          </label>
        {/each}
      </div>
    {/if}
    <ChartCanvas {chart} {onpick} />
    {#if chart.caption}<p class="hint">{chart.caption}</p>{/if}
  </div>
</section>

<style>
  .body {
    padding: 0 14px 12px;
  }
  select {
    max-width: 200px;
    height: 26px;
    color: var(--text);
  }
</style>
