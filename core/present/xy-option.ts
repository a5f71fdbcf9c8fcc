// Lines, points, areas and bands on two axes, as ECharts options.
import type { EChartsOption, LineSeriesOption, SeriesOption } from 'echarts';
import { baseOption, axisOption, frameOption, markSeries } from './chart-frame.ts';
import type { Axis, Band, Point, Series, XyChart } from './chart.ts';
import { number } from './format.ts';
import { colourOf, type Palette } from './palette.ts';

const BAND_OPACITY = 0.16;

/** A band lies on the wider ones before it, so its key is as dark as they are together. */
const bandKey = ({ name }: Band, place: number): { name: string; icon: string; itemStyle: { opacity: number } } => ({
  name,
  icon: 'roundRect',
  itemStyle: { opacity: 1 - (1 - BAND_OPACITY) ** (place + 1) },
});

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
    { ...edge, data: points.map(([x, low, high]) => [x, high - low]), areaStyle: { color, opacity: BAND_OPACITY } },
  ];
}

function seriesOption(
  { name, type, points, colour, colours, dashed, size, symbol = 'circle' }: Series,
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
      ...(colours && {
        data: points.map((value, k) => ({
          value: value as number[],
          itemStyle: { color: colourOf(colours[k], palette) },
        })),
      }),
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

interface Hovered {
  seriesName: string;
  value: Point;
}

const YEAR_MS = 365 * 86_400_000;

/** Over several years, only the years are named. */
function wholeYears(series: readonly Series[]): object {
  const times = series.flatMap(({ points }) =>
    [points[0], points.at(-1)].flatMap((point) => (point ? new Date(point[0]).getTime() : [])),
  );
  return Math.max(...times) - Math.min(...times) > 4 * YEAR_MS ? { formatter: { year: '{yyyy}', month: '' } } : {};
}

export function xyOption({ x, y, series, bands = [], marks = [] }: XyChart, palette: Palette): EChartsOption {
  const base = baseOption(palette);
  const cloud = x.type !== 'time' && series.some(({ type }) => type === 'scatter' || type === 'path');
  const fromZero = series.some(({ type }) => type === 'bar' || type === 'area');
  const write = (value: string | number | null, { format = number }: Axis): string =>
    typeof value === 'number' ? format(value) : (value ?? '–');
  const frame = frameOption(
    [...series, ...bands].map(({ name }) => name),
    palette,
    marks.some((mark) => mark.x !== undefined) ? 20 : 14,
  );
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
    ...frame,
    legend: { ...frame.legend, data: [...series.map(({ name }) => name), ...bands.map(bandKey)] },
    tooltip: {
      ...base.tooltip,
      trigger: cloud ? 'item' : 'axis',
      formatter: (hovered: unknown) => describe(hovered as Hovered),
    },
    xAxis: {
      ...axisOption(x, palette, false, x.type === 'time' ? wholeYears(series) : {}),
      scale: true,
      splitNumber: x.type === 'time' ? 6 : 4,
    },
    yAxis: { ...axisOption(y, palette, true), scale: !fromZero },
    series: [
      ...bands.flatMap((band) => bandSeries(band, palette)),
      ...series.map((one, i) => seriesOption(one, i, palette)),
      ...markSeries(marks, series.find(({ points }) => points.length)?.points[0], palette),
    ],
  };
}
