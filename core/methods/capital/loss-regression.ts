// A segment's charge-off rate as yₜ = a + b·yₜ₋₁ + c·xₜ, by least squares on quarters, as in the CLASS model.
import { cholesky, choleskySolve, columnMeans, covariance } from '../../numerics/matrix.ts';

/** A series by the number of its quarter, 4 × year + (0 to 3). Undefined where it has no value. */
export type Quarterly = (quarter: number) => number | undefined;

/** NaN where a value that it needs is missing. */
export function driverAt(levels: Quarterly, as: 'level' | 'change' | 'fall', quarter: number): number {
  const now = levels(quarter) ?? NaN;
  if (as === 'level') return now;
  if (as === 'change') return now - (levels(quarter - 1) ?? NaN);
  return Math.min(0, Math.log(now / (levels(quarter - 4) ?? NaN)));
}

export interface LossRegression {
  intercept: number;
  persistence: number;
  coefficients: number[];
  /** Of the persistence, and then of each coefficient. */
  standardErrors: number[];
  rSquared: number;
  /** The quarters explained, and the fitted rate for each. */
  quarters: number[];
  fitted: number[];
}

export const MIN_QUARTERS = 20;

/** `drivers` gives the regressors of a quarter. Null with too few quarters, or regressors that do not vary apart. */
export function fitLossRegression(
  rates: Quarterly,
  drivers: (quarter: number) => number[],
  candidates: readonly number[],
): LossRegression | null {
  const all = candidates.map((quarter) => ({
    quarter,
    row: [rates(quarter - 1) ?? NaN, ...drivers(quarter), rates(quarter) ?? NaN],
  }));
  const rows = all.filter(({ row }) => row.every(Number.isFinite));
  if (rows.length < MIN_QUARTERS) return null;
  const width = rows[0].row.length;
  const size = width - 1;
  const data = Float64Array.from(rows.flatMap(({ row }) => row));
  const means = columnMeans(data, width);
  const moments = covariance(data, width, means);
  // Standardised, so that the test for collinearity does not depend on units.
  const deviations = Array.from(means, (_, j) => Math.sqrt(moments[j * width + j]));
  if (!deviations.every((deviation, j) => deviation > 1e-9 * Math.abs(means[j]))) return null;
  const correlation = (i: number, j: number): number => moments[i * width + j] / deviations[i] / deviations[j];
  const lower = cholesky(
    Float64Array.from({ length: size * size }, (_, at) => correlation(Math.floor(at / size), at % size)),
    size,
    1e-9,
  );
  if (!lower) return null;
  const standardised = choleskySolve(
    lower,
    Float64Array.from({ length: size }, (_, j) => correlation(j, size)),
  );
  const slopes = Array.from(standardised, (slope, j) => (slope * deviations[size]) / deviations[j]);
  const intercept = slopes.reduce((rest, slope, j) => rest - slope * means[j], means[size]);
  const rSquared = Math.min(
    1,
    standardised.reduce((total, slope, j) => total + slope * correlation(j, size), 0),
  );
  const standardErrors = slopes.map((_, j) => {
    const inflation = choleskySolve(
      lower,
      Float64Array.from(slopes, (__, k) => Number(k === j)),
    )[j];
    return (Math.sqrt((inflation * (1 - rSquared)) / (rows.length - width)) * deviations[size]) / deviations[j];
  });
  return {
    intercept,
    persistence: slopes[0],
    coefficients: slopes.slice(1),
    standardErrors,
    rSquared,
    quarters: rows.map(({ quarter }) => quarter),
    fitted: rows.map(({ row }) => slopes.reduce((rate, slope, j) => rate + slope * row[j], intercept)),
  };
}

/** From the rate `start`, with the regressors of each quarter to come. No rate is below zero or above 100%. */
export function projectRates(
  { intercept, persistence, coefficients }: LossRegression,
  start: number,
  drivers: readonly number[][],
): number[] {
  let rate = start;
  return drivers.map((row) => {
    const next = row.reduce((total, value, j) => total + coefficients[j] * value, intercept + persistence * rate);
    return (rate = Math.min(1, Math.max(0, next)));
  });
}
