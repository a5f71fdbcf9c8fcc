// What every kind of chart shares: type, tooltip, axes, legend and marks.
import type { EChartsOption, SeriesOption } from 'echarts';
import type { Axis, Mark, Point } from './chart.ts';
import { number } from './format.ts';
import { colourOf, type Palette } from './palette.ts';

export const CHART_FONT = "'Inter Variable', Roboto, sans-serif";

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

export function axisOption(
  { label, type = 'value', format = number, min, max }: Axis,
  palette: Palette,
  vertical: boolean,
  labels: object = {},
): object {
  const numeric = type === 'value' || type === 'log';
  return {
    type,
    min,
    max,
    // Bars on a log scale would otherwise start at 1.
    ...(type === 'log' && { startValue: min }),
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
      ...labels,
    },
    splitLine: { show: numeric, lineStyle: { color: palette.grid } },
  };
}

/** Pixels, a little over the mean at the size of labels. */
const CHARACTER_WIDTH = 6.2;

export const charactersIn = (width: number): number => Math.floor(width / CHARACTER_WIDTH);

/** Too long a label loses its middle, since names that start alike differ at the end. */
function shorten(name: string, room: number): string {
  const half = Math.floor((room - 1) / 2);
  return name.length > room && half > 2 ? `${name.slice(0, half).trimEnd()}…${name.slice(-half).trimStart()}` : name;
}

function onTwoLines(name: string, room: number): string {
  if (name.length <= room) return name;
  const space = name.lastIndexOf(' ', room);
  const cut = space > room / 3 ? space : room;
  return `${name.slice(0, cut)}\n${shorten(name.slice(cut).trimStart(), room)}`;
}

export function categoryAxis(
  names: string[],
  palette: Palette,
  { lines = 1, width = 150, ...label }: { width?: number; lines?: 1 | 2 } & Record<string, unknown> = {},
): object {
  const formatter = (name: string): string => (lines === 2 ? onTwoLines : shorten)(name, charactersIn(width));
  const axisLabel = {
    color: palette.text,
    fontSize: 11,
    lineHeight: 13,
    formatter,
    ...(lines === 2 && { interval: 0 }),
    ...label,
  };
  return {
    type: 'category',
    data: names,
    axisLabel,
    axisTick: { show: false },
    axisLine: { lineStyle: { color: palette.grid } },
  };
}

export function frameOption(names: string[], palette: Palette, top = 14): EChartsOption {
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
export function markSeries(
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

      ...(x === undefined ? { position: 'insideEndTop' as const } : beside(upright.indexOf(marks[i]))),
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
