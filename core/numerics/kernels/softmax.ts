// The expectation step of a mixture whose log odds are linear in each row: log r = offset + slope · x, where the
// offset depends on the class and on the row's group. A row's share in a class is φ = r / Σ r. Odds below e⁻⁴⁰ of a
// row's greatest count as that.
import { Region, run } from './machine.ts';

/** Rows at a time, as in ../assembly/softmax.ts. Up to 200 classes, their product of Σ r cannot overflow. */
const RUN = 128;

const region = new Region();
let resident: Float64Array | undefined;

export class Softmax {
  /** Σ φ·x: classes × width. */
  readonly sums: Float64Array;
  /** Σ φ: classes × groups. */
  readonly tallies: Float64Array;
  /** width × (rows + 1). Group j has the rows from `starts[j]` up to `starts[j + 1]`, and a zero ends each column. */
  private readonly columns: Float64Array;
  private readonly starts: Int32Array;
  private readonly classes: number;

  /** `x` is rows × width, and finite. */
  constructor(x: Float64Array, groupOf: Uint8Array, classes: number, groups: number) {
    const [rows, width] = [groupOf.length, x.length / groupOf.length];
    const [starts, columns] = [new Int32Array(groups + 1), new Float64Array(x.length + width)];
    for (let t = 0; t < rows; t++) starts[groupOf[t] + 1]++;
    for (let j = 0; j < groups; j++) starts[j + 1] += starts[j];
    const next = starts.slice();
    for (let t = 0; t < rows; t++) {
      const place = next[groupOf[t]]++;
      for (let f = 0; f < width; f++) columns[f * (rows + 1) + place] = x[t * width + f];
    }
    [this.columns, this.starts, this.classes] = [columns, starts, classes];
    this.sums = new Float64Array(classes * width);
    this.tallies = new Float64Array(classes * groups);
  }

  /** `slopes` is shaped as `sums`, and `offsets` as `tallies`. Returns Σ log Σ r. */
  sweep(slopes: Float64Array, offsets: Float64Array): number {
    const { classes } = this;
    const [groups, bySlope, byOffset] = [this.starts.length - 1, slopes.length, offsets.length];
    const [columns, starts, ownSlopes, ownOffsets, sums, tallies, logs, work] = region.take(
      this.columns.length,
      groups + 1,
      bySlope,
      byOffset,
      bySlope,
      byOffset,
      1,
      RUN * (classes + 2),
    );
    if (resident !== this.columns) {
      columns.set((resident = this.columns));
      starts.set(this.starts);
    }
    ownSlopes.set(slopes);
    ownOffsets.set(offsets);
    sums.fill(0);
    tallies.fill(0);
    logs[0] = 0;
    // The groups add to the same sums, so they are given as no work to share.
    run(
      'softmaxGroup',
      groups,
      0,
      columns,
      starts,
      groups,
      bySlope / classes,
      classes,
      ownSlopes,
      ownOffsets,
      sums,
      tallies,
      logs,
      work,
    );
    this.sums.set(sums);
    this.tallies.set(tallies);
    return logs[0];
  }
}
