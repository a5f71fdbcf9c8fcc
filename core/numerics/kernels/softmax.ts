// The expectation step of a mixture whose log odds are linear in each row: log r = offset + slope · x, where the
// offset depends on the class and on the row's group. A row's share in a class is φ = r / Σ r. Each share is within
// 1e-13.
import { dot, sum } from '../statistics.ts';
import { Region, run } from './machine.ts';

/** Rows at a time, as in ../assembly/softmax.ts. */
const RUN = 128;

const region = new Region();
let resident: { of: Float64Array; arrays: Float64Array[] } | undefined;

export class Softmax {
  /** Σ φ·x: classes × width. */
  readonly sums: Float64Array;
  /** Σ φ: classes × groups. */
  readonly tallies: Float64Array;
  /** width × (rows + 1). Group j has the rows from `starts[j]` up to `starts[j + 1]`, and a zero ends each column. */
  private readonly columns: Float64Array;
  private readonly starts: Int32Array;
  /** Σ x over all rows. */
  private readonly totals: Float64Array;
  private readonly classes: number;

  /** `x` is rows × width, and finite. */
  constructor(x: Float64Array, groupOf: Uint8Array, classes: number, groups: number) {
    const rows = groupOf.length;
    const width = x.length / groupOf.length;
    const starts = new Int32Array(groups + 1);
    const columns = new Float64Array(x.length + width);
    for (let t = 0; t < rows; t++) starts[groupOf[t] + 1]++;
    for (let j = 0; j < groups; j++) starts[j + 1] += starts[j];
    const next = starts.slice();
    for (let t = 0; t < rows; t++) {
      const place = next[groupOf[t]]++;
      for (let f = 0; f < width; f++) columns[f * (rows + 1) + place] = x[t * width + f];
    }
    [this.columns, this.starts, this.classes] = [columns, starts, classes];
    this.totals = Float64Array.from({ length: width }, (_, f) =>
      sum(columns.subarray(f * (rows + 1), (f + 1) * (rows + 1))),
    );
    this.sums = new Float64Array(classes * width);
    this.tallies = new Float64Array(classes * groups);
  }

  /** `slopes` is shaped as `sums`, and `offsets` as `tallies`. Returns Σ log Σ r. */
  sweep(slopes: Float64Array, offsets: Float64Array): number {
    const { totals, starts, sums, tallies } = this;
    const groups = starts.length - 1;
    const width = totals.length;
    const others = this.classes - 1;
    if (resident?.of !== this.columns) {
      const bySlope = others * width;
      const byOffset = others * groups;
      const arrays = region.take(
        this.columns.length,
        groups + 1,
        bySlope,
        byOffset,
        bySlope,
        byOffset,
        1,
        RUN * (others + 2),
      );
      arrays[0].set(this.columns);
      arrays[1].set(starts);
      resident = { of: this.columns, arrays };
    }
    const [columns, ownStarts, ownSlopes, ownOffsets, ownSums, ownTallies, logs, work] = resident.arrays;
    // The kernel takes the other classes' odds over those of class 0, which gets what they leave.
    for (let at = 0; at < ownSums.length; at++)
      [ownSlopes[at], ownSums[at]] = [slopes[width + at] - slopes[at % width], 0];
    for (let at = 0; at < ownTallies.length; at++)
      [ownOffsets[at], ownTallies[at]] = [offsets[groups + at] - offsets[at % groups], 0];
    logs[0] = dot(totals, slopes);
    for (let j = 0; j < groups; j++) logs[0] += offsets[j] * (tallies[j] = starts[j + 1] - starts[j]);
    // The groups add to the same sums, so they are given as no work to share.
    run(
      'softmaxGroup',
      groups,
      0,
      columns,
      ownStarts,
      groups,
      width,
      others,
      ownSlopes,
      ownOffsets,
      ownSums,
      ownTallies,
      logs,
      work,
    );
    sums.set(totals);
    for (let at = 0; at < ownSums.length; at++) sums[at % width] -= sums[width + at] = ownSums[at];
    for (let at = 0; at < ownTallies.length; at++) tallies[at % groups] -= tallies[groups + at] = ownTallies[at];
    return logs[0];
  }
}
