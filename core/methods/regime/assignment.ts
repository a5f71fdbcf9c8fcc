// The sweep over rows that takes most of a regime fit's time: φ (equation 22), and the sums that the updates need.
// It goes a regime at a time over whole columns, so that its loops are long and have no unpredictable branch.
import { column } from '../../numerics/matrix.ts';

const STEPS = 64;
const FARTHEST = 40;
/** The last entry is zero: e⁻⁴⁰ is lost in a sum that holds a 1. */
const DECAY = Float64Array.from({ length: STEPS * FARTHEST + 1 }, (_, i) =>
  i < STEPS * FARTHEST ? Math.exp(-i / STEPS) : 0,
);

/** e⁻ˣ for x from 0, to 13 digits, from a table and a Taylor series. It is quicker than the call to Math.exp. */
function decay(x: number): number {
  const i = x < FARTHEST ? (x * STEPS) | 0 : STEPS * FARTHEST;
  const r = i / STEPS - x;
  return DECAY[i] * (1 + r + r * r * (1 / 2 + r * (1 / 6) + r * r * (1 / 24 + r * (1 / 120))));
}

export class Assignment {
  /** Σ φ·x: regimes × width. */
  readonly sums: Float64Array;
  /** Σ φ: regimes × categories. */
  readonly tallies: Float64Array;
  private readonly columns: Float64Array[];
  /** Rows are sorted by category, and category j has those from `starts[j]` up to `starts[j + 1]`. */
  private readonly starts: Int32Array;
  /** For each regime and row: log r, then r over the row's largest. */
  private readonly odds: Float64Array[];
  private readonly tops: Float64Array;
  private readonly totals: Float64Array;

  /** `x` is rows × width. */
  constructor(x: Float64Array, outcomes: Uint8Array, regimes: number, categories: number) {
    const [rows, width] = [outcomes.length, x.length / outcomes.length];
    this.starts = new Int32Array(categories + 1);
    for (const outcome of outcomes) for (let j = outcome + 1; j <= categories; j++) this.starts[j]++;
    const [next, sorted] = [this.starts.slice(), new Float64Array(x.length)];
    for (let t = 0; t < rows; t++) {
      const place = next[outcomes[t]]++;
      for (let f = 0; f < width; f++) sorted[place * width + f] = x[t * width + f];
    }
    this.columns = Array.from({ length: width }, (_, f) => column(sorted, width, f));
    this.odds = Array.from({ length: regimes }, () => new Float64Array(rows));
    this.tops = new Float64Array(rows);
    this.totals = new Float64Array(rows);
    this.sums = new Float64Array(regimes * width);
    this.tallies = new Float64Array(regimes * categories);
  }

  /** log r = offset + slope · x, with `slopes` shaped as `sums` and `offsets` as `tallies`. Returns Σ log Σ r. */
  sweep(slopes: Float64Array, offsets: Float64Array): number {
    const { odds, tops, totals } = this;
    for (let k = 0; k < odds.length; k++) this.score(k, slopes, offsets);
    totals.fill(0);
    for (const own of odds) for (let t = 0; t < own.length; t++) totals[t] += own[t] = decay(tops[t] - own[t]);
    let logs = 0;
    // One logarithm serves many rows.
    let product = 1;
    for (let t = 0; t < totals.length; t++) {
      logs += tops[t];
      if ((product *= totals[t]) > 1e200) {
        logs += Math.log(product);
        product = 1;
      }
      totals[t] = 1 / totals[t];
    }
    for (let k = 0; k < odds.length; k++) this.gather(k);
    return logs + Math.log(product);
  }

  private score(k: number, slopes: Float64Array, offsets: Float64Array): void {
    const { columns, starts, tops } = this;
    const own = this.odds[k];
    for (let j = 0; j < starts.length - 1; j++)
      own.fill(offsets[k * (starts.length - 1) + j], starts[j], starts[j + 1]);
    // Two features to a pass; an odd one out is paired with itself at no weight.
    for (let f = 0; f < columns.length; f += 2) {
      const paired = f + 1 < columns.length;
      const x = columns[f];
      const y = columns[paired ? f + 1 : f];
      const a = slopes[k * columns.length + f];
      const b = paired ? slopes[k * columns.length + f + 1] : 0;
      for (let t = 0; t < own.length; t++) own[t] += a * x[t] + b * y[t];
    }
    if (k === 0) tops.set(own);
    else for (let t = 0; t < own.length; t++) tops[t] = (tops[t] + own[t] + Math.abs(tops[t] - own[t])) / 2;
  }

  private gather(k: number): void {
    const { columns, starts, totals, sums, tallies } = this;
    const own = this.odds[k];
    for (let f = 0; f < columns.length; f += 2) {
      const x = columns[f];
      const y = columns[Math.min(f + 1, columns.length - 1)];
      let ofX = 0;
      let ofY = 0;
      for (let j = 0; j < starts.length - 1; j++) {
        let tally = 0;
        for (let t = starts[j], end = starts[j + 1]; t < end; t++) {
          const phi = own[t] * totals[t];
          tally += phi;
          ofX += phi * x[t];
          ofY += phi * y[t];
        }
        tallies[k * (starts.length - 1) + j] = tally;
      }
      sums[k * columns.length + f] = ofX;
      if (f + 1 < columns.length) sums[k * columns.length + f + 1] = ofY;
    }
  }
}
