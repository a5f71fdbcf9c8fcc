import type { EChartsOption, LineSeriesOption, SeriesOption } from 'echarts';
import type { Axis, Band, BarChart, Chart, HeatChart, Mark, Point, Series, XyChart } from './chart.ts';
import { number } from './format.ts';
import { colourOf, type Palette } from './palette.ts';

export const CHART_FONT = "'Inter Variable', Roboto, sans-serif";

interface Hovered {
  seriesName: string;
  value: Point;
}

/** Tooltips are drawn as text on the chart, never as HTML, so that users' names stay text. */
export function baseOption(palette: Palette): EChartsOption & { tooltip: object } {
  return {
    animation: false,
    useUTC: true,
    color: palette.series,
    textStyle: { fontFamily: CHART_FONT, color: palette.muted, fontSize: 11 },
    tooltip: {
      renderMode: 'richText',
      confine: true,
      backgroundColor: palette.surface,
      borderColor: palette.grid,
      textStyle: { color: palette.text, fontSize: 12, fontFamily: CHART_FONT },
    },
  };
}

function axisOption(
  { label, type = 'value', format = number, min, max }: Axis,
  palette: Palette,
  vertical: boolean,
): object {
  const numeric = type === 'value' || type === 'log';
  return {
    type,
    min,
    max,
    name: label,
    nameLocation: 'middle',
    nameGap: vertical ? 12 : 26,
    nameMoveOverlap: true,
    nameTruncate: { maxWidth: 240 },
    nameTextStyle: { color: palette.muted },
    axisLine: { show: !vertical, onZero: false, lineStyle: { color: palette.grid } },
    axisTick: { show: false },
    axisLabel: {
      color: palette.muted,
      hideOverlap: true,
      fontSize: 11,
      textMargin: [0, 6],
      ...(numeric && { formatter: (value: number) => format(value) }),
    },
    splitLine: { show: numeric, lineStyle: { color: palette.grid } },
  };
}

function categoryAxis(names: string[], palette: Palette, label: object = {}): object {
  const axisLabel = { color: palette.text, width: 150, fontSize: 11, overflow: 'truncate', ...label };
  return {
    type: 'category',
    data: names,
    axisLabel,
    axisTick: { show: false },
    axisLine: { lineStyle: { color: palette.grid } },
  };
}

function frameOption(names: string[], palette: Palette, top = 14): EChartsOption {
  const show = names.length > 1;
  return {
    legend: {
      show,
      data: names,
      type: 'scroll',
      top: 0,
      left: 0,
      itemWidth: 14,
      itemHeight: 8,
      textStyle: { color: palette.muted },
      pageTextStyle: { color: palette.muted },
    },
    grid: {
      left: 4,
      right: 18,
      bottom: 4,
      top: top + (show ? 22 : 0),
      outerBoundsMode: 'same',
      outerBoundsContain: 'all',
    },
  };
}

/** Rules, on an unseen series that also stretches the axes to hold them. */
function markSeries(
  marks: Mark[],
  anchor: Point | undefined,
  palette: Palette,
  top: 'start' | 'end' = 'end',
): SeriesOption[] {
  if (!marks.length || !anchor) return [];
  const upright = marks.filter(({ x }) => x !== undefined).sort((a, b) => ((a.x ?? 0) < (b.x ?? 0) ? -1 : 1));
  // The first of several upright labels hangs to the left and the rest to the right, stepping down, so that none collide.
  const beside = (place: number): object =>
    upright.length === 1
      ? { position: top, distance: 2 }
      : { position: top, distance: 2 - 17 * (Math.max(0, place - 1) % 4), align: place ? 'left' : 'right' };
  const data = marks.map(({ label, x, y, colour = 'text' }, i) => ({
    ...(x === undefined ? { yAxis: y } : { xAxis: x }),
    lineStyle: { color: colourOf(colour, palette), type: 'dashed' as const, width: 1.2 },
    label: {
      formatter: () => label,
      color: palette.text,
      fontSize: 11,
      backgroundColor: palette.surface,
      padding: [1, 3],

      ...(x === undefined
        ? { position: 'insideEndTop' as const, backgroundColor: `${palette.surface}cc` }
        : beside(upright.indexOf(marks[i]))),
    },
  }));
  const points = marks.map(({ x, y }) => [x ?? anchor[0], y ?? anchor[1]]);
  return [
    {
      type: 'scatter',
      symbolSize: 0,
      silent: true,
      tooltip: { show: false },
      data: points,
      markLine: { silent: true, symbol: 'none', precision: -1, data },
    },
  ];
}

function bandSeries({ name, points, colour = 0 }: Band, palette: Palette): SeriesOption[] {
  const color = colourOf(colour, palette);
  const edge: LineSeriesOption = {
    type: 'line',
    name,
    color,
    stack: `band ${name}`,
    stackStrategy: 'all',
    symbol: 'none',
    silent: true,
    lineStyle: { opacity: 0 },
    tooltip: { show: false },
  };
  // With a value on both axes ECharts stacks by index, which is what is wanted.
  return [
    { ...edge, data: points.map(([x, low]) => [x, low]) },
    { ...edge, data: points.map(([x, low, high]) => [x, high - low]), areaStyle: { color, opacity: 0.16 } },
  ];
}

function seriesOption(
  { name, type, points, colour, dashed, size, symbol = 'circle' }: Series,
  i: number,
  palette: Palette,
): SeriesOption {
  const common = {
    name,
    data: points as (string | number)[][],
    color: colourOf(colour ?? i, palette),
    encode: { x: 0, y: 1 },
  };
  if (type === 'bar')
    return {
      ...common,
      type,
      barWidth: '92%',
      barGap: '-100%',
      large: points.length > 2000,
      itemStyle: { opacity: 0.85 },
    };
  if (type === 'scatter') {
    return {
      ...common,
      type,
      symbol,
      symbolSize: size ?? 5,
      // Markers stand above lines, and clouds of points below them.
      z: (size ?? 5) > 6 ? 4 : 2,
      large: points.length > 3000,
      progressive: 0,
      itemStyle: { opacity: (size ?? 5) > 6 ? 1 : 0.7 },
    };
  }
  return {
    ...common,
    type: 'line',
    showSymbol: points.length === 1,
    symbol: 'circle',
    symbolSize: 4,
    step: type === 'step' && 'end',
    sampling: type === 'line' && points.length > 4000 ? 'minmax' : undefined,
    lineStyle: { width: size ?? (type === 'area' ? 0 : 1.6), type: dashed ? 'dashed' : 'solid' },
    ...(type === 'area' && { stack: 'area', areaStyle: { opacity: 0.8 } }),
  };
}

function xyOption({ x, y, series, bands = [], marks = [] }: XyChart, palette: Palette): EChartsOption {
  const base = baseOption(palette);
  const cloud = x.type !== 'time' && series.some(({ type }) => type === 'scatter' || type === 'path');
  const fromZero = series.some(({ type }) => type === 'bar' || type === 'area');
  const write = (value: string | number | null, { format = number }: Axis): string =>
    typeof value === 'number' ? format(value) : (value ?? '–');
  const describe = (hovered: Hovered | Hovered[]): string => {
    if (Array.isArray(hovered)) {
      return [
        write(hovered[0].value[0], x),
        ...hovered.map(({ seriesName, value }) => `${seriesName}: ${write(value[1], y)}`),
      ].join('\n');
    }
    const [across, up, name] = hovered.value;
    return `${name ?? hovered.seriesName}\n${x.label}: ${write(across, x)}\n${y.label}: ${write(up, y)}`;
  };
  return {
    ...base,
    ...frameOption(
      [...series, ...bands].map(({ name }) => name),
      palette,
      marks.some((mark) => mark.x !== undefined) ? 20 : 14,
    ),
    tooltip: {
      ...base.tooltip,
      trigger: cloud ? 'item' : 'axis',
      formatter: (hovered: unknown) => describe(hovered as Hovered),
    },
    xAxis: { ...axisOption(x, palette, false), scale: true, splitNumber: x.type === 'time' ? 6 : 4 },
    yAxis: { ...axisOption(y, palette, true), scale: !fromZero },
    series: [
      ...bands.flatMap((band) => bandSeries(band, palette)),
      ...series.map((one, i) => seriesOption(one, i, palette)),
      ...markSeries(marks, series.find(({ points }) => points.length)?.points[0], palette),
    ],
  };
}

function barsOption(
  { categories, axis, series, stacked, starts, marks = [] }: BarChart,
  palette: Palette,
): EChartsOption {
  const base = baseOption(palette);
  const format = axis.format ?? number;
  const text = (s: number, i: number): string => series[s].labels?.[i] ?? format(series[s].values[i] ?? NaN);
  const bySign = series.length === 1 && series[0].colour === undefined;
  const bars = series.map(({ name, values, colour }, s): SeriesOption => ({
    type: 'bar',
    name,
    color: colourOf(colour ?? s, palette),
    stack: stacked || starts ? 'all' : undefined,
    stackStrategy: starts ? 'all' : 'samesign',
    barMaxWidth: 18,
    label: {
      show: !stacked && series.length < 3,
      position: 'right',
      color: palette.text,
      fontSize: 11,
      formatter: ({ dataIndex }) => text(s, dataIndex),
    },
    data: values.map((value) => ({
      value: value ?? '-',
      itemStyle: {
        borderRadius: stacked ? 0 : 2,
        ...(bySign && { color: (value ?? 0) > 0 ? palette.loss : palette.gain }),
      },
    })),
  }));
  const offsets: SeriesOption[] = starts
    ? [{ type: 'bar', stack: 'all', data: starts, color: 'transparent', silent: true, barMaxWidth: 18 }]
    : [];
  const frame = frameOption(
    series.map(({ name }) => name),
    palette,
    marks.length ? 18 : 4,
  );
  const describe = (i: number): string =>
    [categories[i], ...series.map(({ name }, s) => `${name}: ${text(s, i)}`)].join('\n');
  return {
    ...base,
    ...frame,
    grid: { ...frame.grid, right: stacked ? 18 : 56 },
    tooltip: {
      ...base.tooltip,
      formatter: (hovered: unknown) => describe((hovered as { dataIndex: number }).dataIndex),
    },
    xAxis: { ...axisOption(axis, palette, false), splitNumber: 4 },
    yAxis: { ...categoryAxis(categories, palette), inverse: true },
    series: [...offsets, ...bars, ...markSeries(marks, [0, 0], palette, 'start')],
  };
}

function heatOption({ rows, columns, values, format, extent, wide }: HeatChart, palette: Palette): EChartsOption {
  const base = baseOption(palette);
  const cells = values.flatMap((row, i) => row.flatMap((value, j) => (value === null ? [] : [[j, i, value]])));
  const reach = extent ?? (cells.reduce((most, cell) => Math.max(most, Math.abs(cell[2])), 0) || 1);
  const cellOf = (hovered: unknown): number[] => (hovered as { value: number[] }).value;
  const describe = ([j, i, value]: number[]): string => `${rows[i]}\n${columns[j]}\n${format(value)}`;
  // A half-width card has room for about 30 characters across.
  const room = (wide ? 84 : 30) / columns.length;
  const slanted = columns.some((name) => name.length > room);
  return {
    ...base,
    ...frameOption([], palette, 4),
    tooltip: { ...base.tooltip, formatter: (hovered: unknown) => describe(cellOf(hovered)) },
    xAxis: categoryAxis(columns, palette, {
      width: slanted ? 100 : 7 * room,
      rotate: slanted ? 40 : 0,
      interval: columns.length > 24 ? 'auto' : 0,
    }),
    yAxis: { ...categoryAxis(rows, palette), inverse: true },
    visualMap: {
      show: false,
      min: -reach,
      max: reach,
      inRange: { color: [`${palette.gain}b0`, `${palette.neutral}10`, `${palette.loss}b0`] },
    },
    series: {
      type: 'heatmap',
      data: cells,
      progressive: 0,
      itemStyle: { borderColor: palette.surface, borderWidth: columns.length > 40 ? 0 : 1 },
      label: {
        show: columns.length <= 10 && rows.length <= 30,
        color: palette.text,
        fontSize: 11,
        formatter: (cell) => format(cellOf(cell)[2]),
      },
    },
  };
}

export function chartOption(chart: Chart, palette: Palette): EChartsOption {
  switch (chart.kind) {
    case 'xy':
      return xyOption(chart, palette);
    case 'bars':
      return barsOption(chart, palette);
    case 'heat':
      return heatOption(chart, palette);
    case 'custom':
      return { ...baseOption(palette), ...chart.option(palette) };
  }
}

/** Pixels. */
export function chartHeight(chart: Chart): number {
  if (chart.height) return chart.height;
  if (chart.kind === 'bars') {
    const each = chart.stacked ? 26 : 12 + 14 * chart.series.length;
    return Math.min(620, Math.max(130, 64 + (chart.series.length > 1 ? 22 : 0) + each * chart.categories.length));
  }
  return chart.kind === 'heat' ? Math.min(560, Math.max(160, 80 + 28 * chart.rows.length)) : 280;
}
