import type { EChartsOption, SeriesOption } from 'echarts';
import { baseOption, axisOption, categoryAxis, charactersIn, frameOption, markSeries } from './chart-frame.ts';
import type { BarChart, Chart, HeatChart } from './chart.ts';
import { number } from './format.ts';
import { colourOf, type Palette } from './palette.ts';
import { xyOption } from './xy-option.ts';

/** About how much of the axis a bar's label covers. */
const LABEL_SHARE = 0.2;

/** Pixels. */
const labelWidth = (wide = false): number => (wide ? 260 : 160);

function barsOption(
  { categories, axis, series, stacked, starts, marks = [], wide }: BarChart,
  palette: Palette,
): EChartsOption {
  const base = baseOption(palette);
  const format = axis.format ?? number;
  const text = (s: number, i: number): string => series[s].labels?.[i] ?? format(series[s].values[i] ?? NaN);
  const bySign = series.length === 1 && series[0].colour === undefined;
  const sizes = series.flatMap(({ values }) => values.map((value) => value ?? 0));
  const reach = LABEL_SHARE * (Math.max(0, ...sizes) - Math.min(0, ...sizes));
  // A label that a mark would strike through moves inside its bar.
  const isStruck = (value: number | null): boolean =>
    !starts &&
    value !== null &&
    value > reach &&
    marks.some(({ x }) => typeof x === 'number' && x > value && x < value + reach);
  const bars = series.map(({ name, values, colour, colours }, s): SeriesOption => ({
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
      backgroundColor: palette.surface,
      padding: [1, 2],
      formatter: ({ dataIndex }) => text(s, dataIndex),
    },
    data: values.map((value, i) => ({
      value: value ?? '-',
      ...(isStruck(value) && {
        label: { position: 'insideRight' as const, color: palette.surface, backgroundColor: 'transparent' },
      }),
      itemStyle: {
        borderRadius: stacked ? 0 : 2,
        ...(bySign && { color: (value ?? 0) > 0 ? palette.loss : palette.gain }),
        ...(colours && { color: colourOf(colours[i], palette) }),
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
    yAxis: { ...categoryAxis(categories, palette, { width: labelWidth(wide), lines: 2 }), inverse: true },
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
    const wraps = chart.categories.some((name) => name.length > charactersIn(labelWidth(chart.wide)));
    const each = Math.max(wraps ? 32 : 26, chart.stacked ? 0 : 12 + 14 * chart.series.length);
    return Math.min(620, Math.max(130, 64 + (chart.series.length > 1 ? 22 : 0) + each * chart.categories.length));
  }
  return chart.kind === 'heat' ? Math.min(560, Math.max(160, 80 + 28 * chart.rows.length)) : 280;
}
