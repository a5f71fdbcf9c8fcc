// Least squares of each free factor's moves on those of the fixed factors, over all the windows that they share.
// There is no intercept, because a market's past drift says nothing about a scenario. A small ridge, (k − 1) ÷ n on
// the correlations of k regressors, keeps nearly collinear ones, such as the points of a curve, from offsetting wildly.
import { type Basis, independentBasis, squaredLength, whiten } from '../../numerics/basis.ts';
import { choleskySolve } from '../../numerics/matrix.ts';
import { dot } from '../../numerics/statistics.ts';
import { NU_MAX } from '../../numerics/student-fit.ts';
import { nuOfDistances } from '../reverse/elliptical.ts';

/** The fewest windows from which anything is inferred. */
export const MIN_WINDOWS = 10;

/** The regressors on one set of rows. */
export interface Design {
  rows: number[];
  /** Each regressor's root mean square. */
  scales: Float64Array;
  /** Regressors × regressors, without the ridge. */
  correlation: Float64Array;
  /** Of the regressors that are not collinear with earlier ones, with the ridge. */
  basis: Basis;
  /** The rows, counting overlapping ones only for what they add. */
  effectiveRows: number;
}

export interface TargetFit {
  design: Design;
  /** One for each regressor. */
  betas: Float64Array;
  /** The mean square of its moves over one window, and of what the regressors leave unexplained. */
  variance: number;
  residualVariance: number;
}

export class Regression {
  readonly #columns: readonly Float64Array[];
  readonly #overlap: number;
  readonly #designs = new Map<string, Design>();
  #nu?: number;
  /** On the rows in which every regressor has a move. */
  readonly shared: Design;

  /** Each column is one regressor's moves over `length` windows, with NaN where it has none. */
  constructor(columns: readonly Float64Array[], length: number, overlap: number) {
    this.#columns = columns;
    this.#overlap = overlap;
    const rows = Array.from({ length }, (_, t) => t);
    this.shared = this.#designOn(rows.filter((t) => columns.every((column) => !Number.isNaN(column[t]))));
  }

  #designOn(rows: number[]): Design {
    const key = [rows.length, rows[0], rows.at(-1), rows.reduce((total, t) => total + t * t, 0)].join();
    const known = this.#designs.get(key);
    if (known) return known;
    const packed = this.#columns.map((column) => Float64Array.from(rows, (t) => column[t]));
    const width = packed.length;
    const scales = Float64Array.from(packed, (column) => Math.sqrt(dot(column, column) / (rows.length || 1)));
    const correlation = new Float64Array(width * width);
    for (let i = 0; i < width; i++) {
      for (let j = 0; j <= i; j++) {
        const scale = rows.length * scales[i] * scales[j];
        correlation[i * width + j] = correlation[j * width + i] = scale ? dot(packed[i], packed[j]) / scale : 0;
      }
    }
    const effectiveRows = rows.length / this.#overlap;
    const { kept } = independentBasis((i, j) => correlation[i * width + j], [...scales.keys()]);
    const ridge = kept.length > 1 ? (kept.length - 1) / effectiveRows : 0;
    const basis = independentBasis((i, j) => correlation[i * width + j] + (i === j ? ridge : 0), kept);
    const design = { rows, scales, correlation, basis, effectiveRows };
    this.#designs.set(key, design);
    return design;
  }

  /** The degrees of freedom of a multivariate t on the regressors. */
  get nu(): number {
    const { rows, basis } = this.shared;
    if (!basis.kept.length) return NU_MAX;
    const squareOn = (t: number): number => squaredDistance(this.shared, (i) => this.#columns[i][t]);
    return (this.#nu ??= nuOfDistances(Float64Array.from(rows, squareOn), basis.kept.length));
  }

  /** Null where the target shares too few windows with the regressors. */
  fit(target: Float64Array): TargetFit | null {
    const rows = this.shared.rows.filter((t) => !Number.isNaN(target[t]));
    if (rows.length < MIN_WINDOWS) return null;
    const design = rows.length === this.shared.rows.length ? this.shared : this.#designOn(rows);
    const { basis, scales, effectiveRows } = design;
    const meanProduct = (column: Float64Array): number => {
      let total = 0;
      for (const t of rows) total += column[t] * target[t];
      return total / rows.length;
    };
    const products = Float64Array.from(basis.kept, (i) => meanProduct(this.#columns[i]) / scales[i]);
    const solved = choleskySolve(basis.lower, products.slice());
    const betas = new Float64Array(scales.length);
    basis.kept.forEach((i, k) => (betas[i] = solved[k] / scales[i]));
    const variance = meanProduct(target);
    const unexplained = Math.max(0, variance - dot(products, solved));
    const freedom = Math.max(1, effectiveRows - basis.kept.length) / Math.max(1, effectiveRows);
    return { design, betas, variance, residualVariance: Math.min(variance, unexplained / freedom) };
  }

  /**
   * The target's residuals, 0 in rows without one, and scaled so that the product of two targets' is their covariance.
   * That is exact where they have the same rows, and understates it otherwise.
   */
  residuals(target: Float64Array, { design: { rows }, betas }: TargetFit): Float64Array {
    const residuals = new Float64Array(target.length);
    const scale = 1 / Math.sqrt(rows.length);
    for (const t of rows) residuals[t] = scale * target[t];
    betas.forEach((beta, i) => {
      const column = this.#columns[i];
      for (const t of rows) residuals[t] -= scale * beta * column[t];
    });
    return residuals;
  }
}

/** The squared Mahalanobis distance of the regressors' moves over one window. */
export const squaredDistance = ({ basis, scales }: Design, move: (regressor: number) => number): number =>
  squaredLength(whiten(basis, (i) => move(i) / scales[i]));

/** The regressors whose moves break a relation that held exactly in every window. */
export function conflicts({ basis, scales, correlation }: Design, moves: Float64Array): number[] {
  const width = scales.length;
  const exact = independentBasis((i, j) => correlation[i * width + j], basis.kept);
  const white = whiten(exact, (i) => moves[i] / scales[i]);
  return [...scales.keys()].filter((j) => {
    if (basis.kept.includes(j)) return false;
    const loadings = whiten(exact, (i) => correlation[i * width + j]);
    return Math.abs(moves[j] - scales[j] * dot(loadings, white)) > 1e-3 * (scales[j] || Math.abs(moves[j]));
  });
}
