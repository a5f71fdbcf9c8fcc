// A copula over the rate components and every other factor (Quillas, section 2.3).
import { listNames, type Warn } from '../../errors.ts';
import { minMoves } from '../../market/bounds.ts';
import type { Factor } from '../../market/factor.ts';
import { tCdf } from '../../numerics/distributions.ts';
import { column } from '../../numerics/matrix.ts';
import { extent } from '../../numerics/statistics.ts';
import { fitStudentT, type StudentFit } from '../../numerics/student-fit.ts';
import { type Curve, type CurveOptions, curveScores, fitCurve } from './curve.ts';
import { type CorrelationMethod, type Dependence, fitDependence } from './dependence.ts';

export interface Margin {
  name: string;
  /** The factor's column, or null for a rate component. Components come last, in their order. */
  column: number | null;
  /** A Student-t, or the sorted moves themselves. */
  distribution: StudentFit | Float64Array;
  floor: number;
}

export interface Copula extends Dependence {
  margins: Margin[];
  curve: Curve | null;
  /** One row of moves: what the factors without a margin do. */
  constants: Float64Array;
}

export interface CopulaOptions extends CurveOptions {
  margins: 'student-t' | 'empirical';
  correlation: CorrelationMethod;
}

export function fitCopula(
  moves: Float64Array,
  factors: readonly Factor[],
  student: boolean,
  options: CopulaOptions,
  warn?: Warn,
): Copula {
  const width = factors.length;
  const curve = fitCurve(moves, factors, options);
  const columns = factors.map((_, j) => column(moves, width, j));
  const constant = columns.map(extent).map(([min, max]) => max - min <= 1e-12 * Math.abs(max));
  const variables = [
    ...factors.flatMap(({ name }, j) => {
      const floor = minMoves(factors)[j];
      return constant[j] || curve?.columns.includes(j) ? [] : [{ name, column: j, floor, values: columns[j] }];
    }),
    ...(curve ? curveScores(moves, width, curve) : []).map((values, k) => ({
      name: `Rates PC${k + 1}`,
      column: null,
      floor: -Infinity,
      values,
    })),
  ];
  const margins = variables.map(({ values, ...margin }): Margin => {
    const fit = options.margins === 'student-t' ? fitStudentT(values) : null;
    return { ...margin, distribution: fit ?? values.toSorted() };
  });

  const report = (named: readonly { name: string }[], text: (names: string) => string): void => {
    if (named.length) warn?.(text(listNames(named.map(({ name }) => name))));
  };
  const chanceBelow = ({ distribution }: Margin, level: number): number =>
    distribution instanceof Float64Array || level === -Infinity
      ? 0
      : tCdf((level - distribution.location) / distribution.scale, distribution.nu);
  report(
    factors.filter((_, j) => constant[j]),
    (names) => `Constant factors (${names}) are left out of the copula and keep their one move in every draw.`,
  );
  report(
    margins.filter(({ distribution }) => options.margins === 'student-t' && distribution instanceof Float64Array),
    (names) => `Most moves of ${names} are equal, so no Student-t fits. Their empirical margins are used.`,
  );
  report(
    margins.filter((margin, i) => extent(variables[i].values)[0] >= 0 && chanceBelow(margin, 0) > 0.01),
    (names) =>
      `The moves of ${names} are never negative, but a Student-t margin is symmetric. Empirical margins suit them better.`,
  );
  report(
    margins.filter((margin) => chanceBelow(margin, margin.floor) > 1e-4),
    (names) => `The Student-t margins of ${names} allow falls of over 100%. Such draws stop at a fall of 99.99%.`,
  );

  const dependence = fitDependence(
    variables.map(({ values }) => values),
    variables.map(({ name }) => name),
    { student, method: options.correlation },
    warn,
  );
  return { ...dependence, margins, curve, constants: moves.slice(0, width) };
}

/** History's own margins, joined by the correlation of their normal scores. It has no tail dependence. */
export const fitEmpiricalGaussian = (moves: Float64Array, factors: readonly Factor[]): Copula =>
  fitCopula(moves, factors, false, { rates: [], components: 0, margins: 'empirical', correlation: 'normal-scores' });
