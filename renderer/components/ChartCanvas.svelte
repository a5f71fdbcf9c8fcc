<script lang="ts">
  import type { ECElementEvent, ECharts } from 'echarts/core';
  import type { Chart } from '../../core/present/chart.ts';
  import { chartHeight, chartOption } from '../../core/present/chart-option.ts';
  import { init } from '../../core/present/echarts.ts';
  import { theme } from '../lib/theme.svelte.ts';

  let { chart, onpick }: { chart: Chart; onpick?: (event: ECElementEvent) => void } = $props();
  let drawing = $state.raw<ECharts>();

  function draw(element: HTMLElement): () => void {
    const created = init(element).on('click', (event) => onpick?.(event as ECElementEvent)) as ECharts;
    const observer = new ResizeObserver(() => created.resize());
    observer.observe(element);
    drawing = created;
    return () => {
      observer.disconnect();
      created.dispose();
    };
  }

  $effect(() => drawing?.setOption(chartOption(chart, theme.palette), true));
</script>

<div role="img" aria-label={chart.title} style:height="{chartHeight(chart)}px" {@attach draw}></div>

<style>
  div {
    overflow: hidden;
  }
</style>
