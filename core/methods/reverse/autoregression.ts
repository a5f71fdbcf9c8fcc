// A first-order vector autoregression, by least squares on each equation: Glasserman, Kang and Kang, section 7.
import { type Basis, independentBasis } from '../../numerics/basis.ts';
import { choleskySolve, columnMeans } from '../../numerics/matrix.ts';
import { correlationOf, fitMoments, standardScore } from '../../numerics/moments.ts';

export interface Autoregression {
  intercepts: Float64Array;
  /** For each equation, the effect of each variable's last value. */
  coefficients: Float64Array[];
  /** (rows − 1) × width */
  residuals: Float64Array;
  /** For the period after the last row. */
  forecast: Float64Array;
}

/** `values` is rows × width. A lag that is not `free`, or is collinear with earlier ones, has a coefficient of zero. */
export function fitAutoregression(
  values: Float64Array,
  width: number,
  free: (equation: number, lag: number) => boolean,
): Autoregression {
  const before = values.subarray(0, -width);
  const after = values.subarray(width);
  const lagged = fitMoments(before, width);
  const means = columnMeans(after, width);
  const rows = after.length / width;
  const scores = before.map((value, at) => standardScore(lagged, at % width, value));
  const bases = new Map<string, Basis>();
  const coefficients = Array.from(means, (mean, i) => {
    const lags = [...means.keys()].filter((j) => free(i, j));
    const basis = bases.get(lags.join()) ?? independentBasis((a, b) => correlationOf(lagged, 0, a, b), lags);
    bases.set(lags.join(), basis);
    const products = new Float64Array(width);
    for (let at = 0; at < after.length; at += width) {
      const gap = (after[at + i] - mean) / (rows - 1);
      for (let j = 0; j < width; j++) products[j] += gap * scores[at + j];
    }
    const solved = choleskySolve(
      basis.lower,
      Float64Array.from(basis.kept, (j) => products[j]),
    );
    const own = new Float64Array(width);
    basis.kept.forEach((j, k) => (own[j] = solved[k] / lagged.deviations[j]));
    return own;
  });
  const intercepts = means.map((mean, i) => coefficients[i].reduce((rest, b, j) => rest - b * lagged.means[j], mean));
  const predict = (i: number, from: number): number => {
    let total = intercepts[i];
    for (let j = 0; j < width; j++) total += coefficients[i][j] * values[from + j];
    return total;
  };
  return {
    intercepts,
    coefficients,
    residuals: after.map((value, at) => value - predict(at % width, at - (at % width))),
    forecast: means.map((_, i) => predict(i, values.length - width)),
  };
}

export const MIN_BEYOND = 5;

/** `stress`, or the nearest value towards zero that has `MIN_BEYOND` residuals at or beyond it; and their rows, worst first. */
export function reduceStress(residuals: Float64Array, stress: number): { stress: number; rows: number[] } {
  const sign = stress < 0 ? -1 : 1;
  const order = [...residuals.keys()].sort((a, b) => sign * (residuals[b] - residuals[a]));
  const size = Math.min(sign * stress, sign * residuals[order[MIN_BEYOND - 1]]);
  return { stress: sign * size, rows: order.filter((t) => sign * residuals[t] >= size) };
}
