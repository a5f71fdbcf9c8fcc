// Owen's empirical likelihood for a mean, by damped Newton on the dual: maximise Σ log(1 + λ·(zᵢ − mean)) over λ.
// Owen (2001), Empirical Likelihood, section 3.14. Points are rows × dimensions.

/** The squared Newton decrement at which to stop. It is added to the statistic, which leaves an error near its 3/2 power. */
const CONVERGED = 1e-6;
/** On the hull's edge λ doubles for ever. Inside it, this many steps reach statistics far beyond any quantile. */
const MAX_STEPS = 80;

/** Holds the work space for `rows` points in `width` dimensions, so that a solve allocates nothing. */
export class MeanLikelihood {
  private readonly rows: number;
  private readonly width: number;
  /** Columns come in threes, whose sums of products all fit in registers. */
  private readonly stride: number;
  /** rows × stride: zᵢ − mean, then the term 1 + λ·(zᵢ − mean), then zeros. */
  private readonly table: Float64Array;
  /** The reciprocal of each term. */
  private readonly weights: Float64Array;
  /** The relative change in each term under a full step. */
  private readonly changes: Float64Array;
  /** stride × stride, lower triangle, of the weighted columns: minus the Hessian, with the gradient as its next row. */
  private readonly products: Float64Array;
  private readonly step: Float64Array;

  constructor(rows: number, width: number) {
    this.rows = rows;
    this.width = width;
    this.stride = 3 * Math.ceil((width + 1) / 3);
    this.table = new Float64Array(rows * this.stride);
    this.weights = new Float64Array(rows);
    this.changes = new Float64Array(rows);
    this.products = new Float64Array(this.stride ** 2);
    this.step = new Float64Array(this.stride);
  }

  /**
   * −2 log of the likelihood ratio at `mean`; infinite outside the points' convex hull. `points` holds rows × width
   * from `start`. The solve stops early, with a lower bound, once the statistic is known to be above `enough`.
   */
  statistic(points: Float64Array, mean: ArrayLike<number>, start = 0, enough = Infinity): number {
    this.load(points, mean, start);
    let objective = 0;
    for (let iteration = 0; iteration < MAX_STEPS; iteration++) {
      for (let a = 0; a < this.stride; a += 3) {
        this.sumWithin(a);
        for (let b = 0; b < a; b += 3) this.sumAcross(a, b);
      }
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
      this.advance(size);
    }
    return Infinity;
  }

  private load(points: Float64Array, mean: ArrayLike<number>, start: number): void {
    const { rows, width, stride, table, weights } = this;
    for (let j = 0; j < width; j++) {
      const centre = mean[j];
      for (let i = 0; i < rows; i++) table[i * stride + j] = points[start + i * width + j] - centre;
    }
    for (let i = 0; i < rows; i++) table[i * stride + width] = weights[i] = 1;
  }

  /** The products among the three columns from `a`. */
  private sumWithin(a: number): void {
    const { rows, stride, table, weights, products } = this;
    // prettier-ignore
    let xx = 0, yx = 0, yy = 0, zx = 0, zy = 0, zz = 0;
    for (let i = 0, at = a; i < rows; i++, at += stride) {
      const weight = weights[i];
      // prettier-ignore
      const x = weight * table[at], y = weight * table[at + 1], z = weight * table[at + 2];
      xx += x * x;
      yx += y * x;
      yy += y * y;
      zx += z * x;
      zy += z * y;
      zz += z * z;
    }
    this.store(a * stride + a, xx, yx, zx);
    this.store(a * stride + a + 1, yx, yy, zy);
    products[(a + 2) * stride + a + 2] = zz;
  }

  /** The products of the three columns from `a` with the three from `b`. */
  private sumAcross(a: number, b: number): void {
    const { rows, stride, table, weights } = this;
    // prettier-ignore
    let xu = 0, xv = 0, xw = 0, yu = 0, yv = 0, yw = 0, zu = 0, zv = 0, zw = 0;
    for (let i = 0, at = a, bt = b; i < rows; i++, at += stride, bt += stride) {
      const square = weights[i] * weights[i];
      // prettier-ignore
      const x = square * table[at], y = square * table[at + 1], z = square * table[at + 2];
      // prettier-ignore
      const u = table[bt], v = table[bt + 1], w = table[bt + 2];
      xu += x * u;
      xv += x * v;
      xw += x * w;
      yu += y * u;
      yv += y * v;
      yw += y * w;
      zu += z * u;
      zv += z * v;
      zw += z * w;
    }
    this.store(a * stride + b, xu, yu, zu);
    this.store(a * stride + b + 1, xv, yv, zv);
    this.store(a * stride + b + 2, xw, yw, zw);
  }

  /** Three entries down a column of `products`. */
  private store(at: number, first: number, second: number, third: number): void {
    this.products[at] = first;
    this.products[at + this.stride] = second;
    this.products[at + 2 * this.stride] = third;
  }

  /** Fills `step` with Newton's, passing over collinear coordinates, and gives the squared decrement. */
  private solve(): number {
    const { width, stride, products, step } = this;
    let decrement = 0;
    // Cholesky in place, with the reciprocal of each pivot on the diagonal.
    for (let j = 0; j < width; j++) {
      const a = j * stride;
      let rest = products[a + j];
      let value = products[width * stride + j];
      for (let k = 0; k < j; k++) {
        let entry = products[a + k];
        for (let m = 0; m < k; m++) entry -= products[a + m] * products[k * stride + m];
        products[a + k] = entry *= products[k * stride + k];
        rest -= entry * entry;
        value -= entry * step[k];
      }
      products[a + j] = rest > 1e-14 * products[a + j] ? 1 / Math.sqrt(rest) : 0;
      step[j] = value *= products[a + j];
      decrement += value * value;
    }
    for (let j = width - 1; j >= 0; j--) {
      let value = step[j];
      for (let k = j + 1; k < width; k++) value -= products[k * stride + j] * step[k];
      step[j] = value * products[j * stride + j];
    }
    return decrement;
  }

  /** Fills `changes`, and gives the least. */
  private project(): number {
    const { rows, width, stride, table, weights, changes, step } = this;
    let least = Infinity;
    for (let a = 0; a < width; a += 3) {
      // prettier-ignore
      const x = step[a], y = step[a + 1], z = step[a + 2], last = a + 3 >= width;
      for (let i = 0, at = a; i < rows; i++, at += stride) {
        const change = (a ? changes[i] : 0) + weights[i] * (x * table[at] + y * table[at + 1] + z * table[at + 2]);
        changes[i] = change;
        if (last && change < least) least = change;
      }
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

  private advance(size: number): void {
    const { rows, width, stride, table, weights, changes } = this;
    for (let i = 0, at = width; i < rows; i++, at += stride) weights[i] = 1 / (table[at] *= 1 + size * changes[i]);
  }
}

/** For a single solve. `points` is rows × the length of `mean`. */
export const meanStatistic = (points: Float64Array, mean: ArrayLike<number>): number =>
  new MeanLikelihood(points.length / mean.length, mean.length).statistic(points, mean);
