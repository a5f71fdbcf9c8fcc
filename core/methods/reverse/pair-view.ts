// The paper's figures: two factors, with history, the tail, and the 50% and 99% regions.
import { z } from 'zod';
import { InputError } from '../../errors.ts';
import { type Factor, factorIndex } from '../../market/factor.ts';
import { column } from '../../numerics/matrix.ts';
import { descendingOrder, mean } from '../../numerics/statistics.ts';
import { factorNameSchema } from '../../schema.ts';
import { cloudColumns, forChart } from './cloud.ts';
import { meanContour, type Pair } from './regions.ts';

const LEVELS = [0.5, 0.99];

export const pairSchema = z.array(factorNameSchema).length(2, 'Name two factors.').optional().meta({
  title: 'Factors to chart',
  widget: 'factors',
  placeholder: 'The two that weigh most',
  advanced: true,
});

/** The named columns, or else the two of greatest `importance`. Null when there is only one factor. */
export function choosePair(
  factors: readonly Factor[],
  named: string[] | undefined,
  importance: Float64Array,
): Pair | null {
  if (named && named[0] === named[1]) throw new InputError('invalid', 'Choose two different factors.', 'pair');
  const columns = named?.map((name) => factorIndex(factors, name, 'pair')) ?? descendingOrder(importance.map(Math.abs));
  return columns.length > 1 ? [columns[0], columns[1]] : null;
}

export interface Region {
  mean: Pair;
  scenario: Pair;
  contours: { level: number; mean: Pair[]; scenario: Pair[] }[];
}

export interface PairView {
  factors: [string, string];
  /** Thinned. */
  history: Pair[];
  tail: Pair[];
  /** One for each way to fail. */
  regions: Region[];
}

/** Tail rows (rows × factors) whose mean maps to the scenario by origin + κ(mean − origin). */
export interface ScaledRows {
  rows: Float64Array;
  origin: Float64Array;
  kappa: number;
}

export function viewPair(
  factors: readonly Factor[],
  pair: Pair,
  moves: Float64Array,
  tail: Float64Array,
  groups: ScaledRows[],
): PairView {
  const columns = (data: Float64Array): Float64Array[] => pair.map((j) => column(data, factors.length, j));
  const points = (data: Float64Array): Pair[] => {
    const [x, y] = cloudColumns(columns(data));
    return x.map((value, i) => [value, y[i]]);
  };
  const regions = groups.map(({ rows, origin, kappa }): Region => {
    const [x, y] = columns(rows);
    const scaled = (point: Pair, by: number): Pair =>
      point.map((value, k) => forChart(origin[pair[k]] + by * (value - origin[pair[k]]))) as Pair;
    const centre: Pair = [mean(x), mean(y)];
    const contours = (x.length > 1 ? LEVELS : []).map((level) => {
      const edge = meanContour(x, y, level);
      return {
        level,
        mean: edge.map((point) => scaled(point, 1)),
        scenario: edge.map((point) => scaled(point, kappa)),
      };
    });
    return { mean: centre, scenario: scaled(centre, kappa), contours };
  });
  return {
    factors: [factors[pair[0]].name, factors[pair[1]].name],
    history: points(moves),
    tail: points(tail),
    regions,
  };
}
