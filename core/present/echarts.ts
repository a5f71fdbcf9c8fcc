// ECharts with only the modules that our charts use.
import { BarChart, GraphChart, HeatmapChart, LineChart, ScatterChart } from 'echarts/charts';
import {
  GridComponent,
  LegendComponent,
  MarkLineComponent,
  TooltipComponent,
  VisualMapComponent,
} from 'echarts/components';
import { init, use } from 'echarts/core';
import { CanvasRenderer, SVGRenderer } from 'echarts/renderers';
import type { Chart } from './chart.ts';
import { chartHeight, chartOption } from './chart-option.ts';
import { LIGHT } from './palette.ts';

use([BarChart, GraphChart, HeatmapChart, LineChart, ScatterChart]);
use([
  GridComponent,
  LegendComponent,
  MarkLineComponent,
  TooltipComponent,
  VisualMapComponent,
  CanvasRenderer,
  SVGRenderer,
]);

export { init };

/** On white, for files and reports. Needs no browser. */
export function chartToSvg(chart: Chart, width: number, height = chartHeight(chart)): string {
  const drawing = init(null, null, { renderer: 'svg', ssr: true, width, height });
  try {
    drawing.setOption({ ...chartOption(chart, LIGHT), backgroundColor: LIGHT.surface });
    return drawing.renderToSVGString();
  } finally {
    drawing.dispose();
  }
}
