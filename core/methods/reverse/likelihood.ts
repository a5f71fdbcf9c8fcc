// Owen's empirical likelihood for a mean, by damped Newton on the dual: maximise Σ log(1 + λ·(zᵢ − mean)) over λ.

/** The squared Newton decrement at which to stop. It is added to the statistic, which leaves an error near its 3/2 power. */
const CONVERGED = 1e-6;
/** On the hull's edge λ doubles for ever. Inside it, this many steps reach statistics far beyond any quantile. */
const MOST_STEPS = 80;

/** Holds the work space for `rows` points in `width` dimensions, so that a solve allocates nothing. */
export class MeanLikelihood {
  private readonly rows: number;
  private readonly width: number;
  /** width × rows: (zᵢ − mean)/(1 + λ·(zᵢ − mean)). Newton's step is the regression of 1 on these. */
  private readonly gaps: Float64Array;
  /** For each point, the relative change in 1 + λ·(zᵢ − mean) under a full step. */
  private readonly changes: Float64Array;
  private readonly hessian: Float64Array;
  private readonly step: Float64Array;

  constructor(rows: number, width: number) {
    this.rows = rows;
    this.width = width;
    this.gaps = new Float64Array(rows * width);
    this.changes = new Float64Array(rows);
    this.hessian = new Float64Array(width * width);
    this.step = new Float64Array(width);
  }

  /**
   * −2 log of the likelihood ratio at `mean`; infinite outside the points' convex hull. `points` holds rows × width
   * from `start`. The solve stops early, with a lower bound, once the statistic is known to be above `enough`.
   */
  statistic(points: Float64Array, mean: ArrayLike<number>, start = 0, enough = Infinity): number {
    const { rows, width, gaps, changes } = this;
    for (let j = 0; j < width; j++) {
      const centre = mean[j];
      for (let i = 0, at = start + j, to = j * rows; i < rows; i++, at += width) gaps[to + i] = points[at] - centre;
    }
    let objective = 0;
    for (let iteration = 0; iteration < MOST_STEPS; iteration++) {
      this.accumulate();
      const decrement = this.solve();
      if (decrement < CONVERGED) return 2 * objective + decrement;
      const least = this.project();
      // A direction in which no point lies behind the mean separates it from the hull.
      if (least >= 0) return Infinity;
      let size = Math.min(1, -0.8 / least);
      let gain = this.gain(size);
      while (gain < 0.1 * size * decrement && size > 1e-9) gain = this.gain((size /= 2));
      objective += gain;
      if (2 * objective > enough) return 2 * objective;
      for (let i = 0; i < rows; i++) changes[i] = 1 / (1 + size * changes[i]);
      for (let at = 0; at < gaps.length; at += rows) for (let i = 0; i < rows; i++) gaps[at + i] *= changes[i];
    }
    return Infinity;
  }

  /** The gradient, into `step`, and the lower triangle of minus the Hessian. */
  private accumulate(): void {
    const { rows, width, gaps, hessian, step } = this;
    for (let j = 0; j < width; j++) {
      const a = j * rows;
      let [total, square] = [0, 0];
      for (let i = 0; i < rows; i++) {
        const x = gaps[a + i];
        total += x;
        square += x * x;
      }
      step[j] = total;
      hessian[j * width + j] = square;
      for (let k = 0; k < j; k++) {
        const b = k * rows;
        let product = 0;
        for (let i = 0; i < rows; i++) product += gaps[a + i] * gaps[b + i];
        hessian[j * width + k] = product;
      }
    }
  }

  /** Turns the gradient into Newton's step, passing over collinear coordinates, and gives the squared decrement. */
  private solve(): number {
    const { width, hessian, step } = this;
    let decrement = 0;
    // Cholesky in place, with the reciprocal of each pivot on the diagonal.
    for (let j = 0; j < width; j++) {
      const a = j * width;
      let rest = hessian[a + j];
      let value = step[j];
      for (let k = 0; k < j; k++) {
        let entry = hessian[a + k];
        for (let m = 0; m < k; m++) entry -= hessian[a + m] * hessian[k * width + m];
        hessian[a + k] = entry *= hessian[k * width + k];
        rest -= entry * entry;
        value -= entry * step[k];
      }
      hessian[a + j] = rest > 1e-14 * hessian[a + j] ? 1 / Math.sqrt(rest) : 0;
      step[j] = value *= hessian[a + j];
      decrement += value * value;
    }
    for (let j = width - 1; j >= 0; j--) {
      let value = step[j];
      for (let k = j + 1; k < width; k++) value -= hessian[k * width + j] * step[k];
      step[j] = value * hessian[j * width + j];
    }
    return decrement;
  }

  /** Fills `changes`, and gives the least. */
  private project(): number {
    const { rows, width, gaps, changes, step } = this;
    let least = Infinity;
    for (let i = 0; i < rows; i++) {
      let change = 0;
      for (let j = 0, at = i; j < width; j++, at += rows) change += step[j] * gaps[at];
      changes[i] = change;
      if (change < least) least = change;
    }
    return least;
  }

  /** The rise in the objective under `size` times the step. One logarithm serves many points. */
  private gain(size: number): number {
    const { rows, changes } = this;
    let logs = 0;
    let product = 1;
    for (let i = 0; i < rows; i++) {
      product *= 1 + size * changes[i];
      if (product > 1e200 || product < 1e-200) {
        logs += Math.log(product);
        product = 1;
      }
    }
    return logs + Math.log(product);
  }
}

/** For a single solve. `points` is rows × the length of `mean`. */
export const meanStatistic = (points: Float64Array, mean: ArrayLike<number>): number =>
  new MeanLikelihood(points.length / mean.length, mean.length).statistic(points, mean);
