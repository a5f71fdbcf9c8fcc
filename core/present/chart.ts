// Presenters describe charts in these terms, and `chart-option.ts` alone decides how they look.
import type { EChartsOption } from 'echarts';
import type { Factor } from '../market/factor.ts';
import type { Histogram } from '../numerics/statistics.ts';
import { count, type Format, move } from './format.ts';
import type { Colour, Palette } from './palette.ts';
import type { Control } from './presentation.ts';

export interface Axis {
  label: string;
  /** `time` takes ISO dates. */
  type?: 'value' | 'log' | 'time' | 'category';
  format?: Format;
  min?: number;
  max?: number;
}

/** x, y, and perhaps a name for the tooltip. A null y breaks a line. */
export type Point = [x: number | string, y: number | null, name?: string];

export interface Series {
  name: string;
  /** `area`s stack. A `path` joins its points in their own order, as a contour does. */
  type: 'line' | 'step' | 'area' | 'path' | 'scatter' | 'bar';
  points: Point[];
  colour?: Colour;
  dashed?: boolean;
  /** Line width or symbol size, in pixels. */
  size?: number;
  /** Of each bar. */
  colours?: Colour[];
  symbol?: 'circle' | 'diamond' | 'triangle' | 'rect';
}

/** A shaded range. */
export interface Band {
  name: string;
  points: [x: number | string, low: number, high: number][];
  colour?: Colour;
}

/** A labelled rule at an x or a y. */
export interface Mark {
  label: string;
  x?: number | string;
  y?: number;
  colour?: Colour;
}

interface Common {
  title: string;
  caption?: string;
  /** Takes a whole row rather than half of one. */
  wide?: boolean;
  /** Pixels. */
  height?: number;
  controls?: Control[];
  /** A diagnostic: the window keeps it one step in. */
  expert?: boolean;
}

export interface XyChart extends Common {
  kind: 'xy';
  x: Axis;
  y: Axis;
  series: Series[];
  bands?: Band[];
  marks?: Mark[];
}

/** Horizontal bars, the first category on top. A lone series without a colour is coloured by sign, as losses. */
export interface BarChart extends Common {
  kind: 'bars';
  categories: string[];
  axis: Axis;
  series: { name: string; values: (number | null)[]; colour?: Colour; colours?: Colour[]; labels?: string[] }[];
  stacked?: boolean;
  /** Where each bar of a lone series starts, which makes a waterfall. */
  starts?: number[];
  marks?: Mark[];
}

/** Green below zero, orange above. `values` is rows × columns. */
export interface HeatChart extends Common {
  kind: 'heat';
  rows: string[];
  columns: string[];
  values: (number | null)[][];
  format: Format;
  /** The size at which colour saturates; by default the largest. */
  extent?: number;
}

export interface CustomChart extends Common {
  kind: 'custom';
  option(palette: Palette): EChartsOption;
}

export type Chart = XyChart | BarChart | HeatChart | CustomChart;

export const moveAxis = (factor: Factor): Axis => ({ label: factor.name, format: (value) => move(value, factor) });

/** An axis for row labels, which are dates unless the data has none. */
export const dateAxis = (labels: readonly string[]): Axis =>
  /^\d{4}-/.test(labels[0] ?? '') ? { label: 'Date', type: 'time' } : { label: 'Row', type: 'category' };

export const zip = (xs: readonly (number | string)[], ys: readonly (number | null)[]): Point[] =>
  xs.map((x, i) => [x, ys[i]]);

export const histogramPoints = ({ start, width, counts }: Histogram): Point[] =>
  counts.map((n, i) => [start + (i + 0.5) * width, n || null]);

/** For histograms of losses. On a linear scale the tail's few moves cannot be seen. */
export const COUNT_AXIS: Axis = {
  label: 'Count, on a log scale',
  type: 'log',
  min: 0.5,
  format: (n) => (n < 1 ? '' : count(n)),
};
