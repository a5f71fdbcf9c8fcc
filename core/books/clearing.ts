// The greatest clearing vector, by the fictitious-default algorithm (Eisenberg and Noe; with costs, Rogers and Veraart).
// It works in shortfalls s = owed − paid. Over the set D of failed banks they solve
//   sᵢ − β Σⱼ shareⱼᵢ sⱼ = owedᵢ − α cashᵢ − β dueᵢ,
// and D only grows, so each new failure adds one row and one column to an LU factorisation. The matrix is diagonally
// dominant by columns and needs no pivoting.
import type { Recovery } from './members.ts';
import { type Sparse, weightedRows } from './sparse.ts';

/** A gap smaller than this share of what a bank owes is rounding, not failure. */
const SLACK = 1e-12;
/** From this many failures, sweeps that converge quickly are cheaper than elimination. */
const MANY = 64;

export class Clearing {
  /** What each bank does not pay, after `clear`. */
  readonly shortfall: Float64Array;
  /** The round in which each bank fails, from 1; 0 if it pays in full. */
  readonly round: Int32Array;
  /** For a failed bank, the right-hand side above. In round 1 it is the shortfall with every other bank paying in full. */
  readonly gap: Float64Array;
  private readonly size: number;
  private readonly shares: Sparse;
  private readonly recovery: Recovery;
  /** creditor × debtor */
  private readonly into: Float64Array;
  /** In order of failure. */
  private readonly failed: Int32Array;
  private readonly standing: Int32Array;
  /** L by rows and U by columns, each packed as a triangle, so that both grow at the end. */
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly inversePivots: Float64Array;
  private readonly forward: Float64Array;
  private readonly work: Float64Array;

  /** `shares` is debtor × creditor. A row may sum to less than 1: the rest is owed outside. */
  constructor(shares: Sparse, recovery: Recovery = { external: 1, interbank: 1 }) {
    const size = shares.starts.length - 1;
    this.size = size;
    this.shares = shares;
    this.recovery = recovery;
    this.shortfall = new Float64Array(size);
    this.round = new Int32Array(size);
    this.gap = new Float64Array(size);
    this.into = new Float64Array(size * size);
    this.failed = new Int32Array(size);
    this.standing = new Int32Array(size);
    this.lower = new Float64Array((size * (size - 1)) / 2);
    this.upper = new Float64Array(this.lower.length);
    this.inversePivots = new Float64Array(size);
    this.forward = new Float64Array(size);
    this.work = new Float64Array(size);
    for (let j = 0; j < size; j++)
      for (let k = shares.starts[j]; k < shares.starts[j + 1]; k++)
        this.into[shares.columns[k] * size + j] = shares.values[k];
  }

  /** `due` is what each bank receives if all pay in full. `onRound` sees `shortfall` after each round. */
  clear(owed: Float64Array, cash: Float64Array, due: Float64Array, onRound?: () => void): void {
    const { size, into, shortfall, round, gap, failed, standing } = this;
    let candidates = 0;
    for (let i = 0; i < size; i++) {
      shortfall[i] = 0;
      round[i] = 0;
      if (owed[i] > cash[i]) standing[candidates++] = i;
    }
    for (let wave = 1, count = 0, factored = 0; candidates > 0; wave++) {
      const before = count;
      let kept = 0;
      for (let c = 0; c < candidates; c++) {
        const i = standing[c];
        let unpaid = 0;
        for (let k = 0, row = i * size; k < before; k++) unpaid += into[row + failed[k]] * shortfall[failed[k]];
        if (owed[i] - cash[i] - due[i] + unpaid > SLACK * owed[i]) {
          failed[count++] = i;
          round[i] = wave;
          gap[i] = owed[i] - this.recovery.external * cash[i] - this.recovery.interbank * due[i];
        } else standing[kept++] = i;
      }
      if (count === before) return;
      candidates = kept;
      if (count < MANY || factored >= MANY || !this.sweep(count)) {
        while (factored < count) this.border(factored++);
        this.substitute(count, owed);
      }
      onRound?.();
    }
  }

  /** Extends the factors, and the forward substitution, to the m-th failed bank. */
  private border(m: number): void {
    const { size, into, failed, lower, upper, inversePivots, forward } = this;
    const beta = this.recovery.interbank;
    const bank = failed[m];
    const own = (m * (m - 1)) >> 1;
    let pivot = 1;
    let rhs = this.gap[bank];
    for (let k = 0, other = 0; k < m; other += k++) {
      let u = -beta * into[failed[k] * size + bank];
      let l = -beta * into[bank * size + failed[k]];
      for (let q = 0; q < k; q++) {
        u -= lower[other + q] * upper[own + q];
        l -= lower[own + q] * upper[other + q];
      }
      l *= inversePivots[k];
      upper[own + k] = u;
      lower[own + k] = l;
      pivot -= l * u;
      rhs -= l * forward[k];
    }
    // The last bank of a closed ring receives all that it pays, so only rounding can have failed it.
    if (pivot < 1e-14) this.round[bank] = 0;
    inversePivots[m] = pivot < 1e-14 ? 0 : 1 / pivot;
    forward[m] = rhs;
  }

  private substitute(count: number, owed: Float64Array): void {
    const { failed, upper, inversePivots, forward, work, shortfall } = this;
    for (let k = 0; k < count; k++) work[k] = forward[k];
    for (let m = count - 1; m >= 0; m--) {
      const value = work[m] * inversePivots[m];
      shortfall[failed[m]] = Math.min(Math.max(value, 0), owed[failed[m]]);
      for (let k = 0, own = (m * (m - 1)) >> 1; k < m; k++) work[k] -= upper[own + k] * value;
    }
  }

  /** Gauss–Seidel down to rounding error. False if that takes longer than elimination would. */
  private sweep(count: number): boolean {
    const { failed, gap, shortfall, work: unpaid } = this;
    const { starts, columns, values } = this.shares;
    weightedRows(this.shares, shortfall, unpaid);
    for (let spent = 0; spent < count ** 3 / 3;) {
      let settled = true;
      for (let m = 0; m < count; m++) {
        const i = failed[m];
        const step = gap[i] + this.recovery.interbank * unpaid[i] - shortfall[i];
        spent++;
        if (step <= 1e-15 * (Math.abs(gap[i]) + unpaid[i])) continue;
        settled = false;
        shortfall[i] += step;
        spent += starts[i + 1] - starts[i];
        for (let k = starts[i], end = starts[i + 1]; k < end; k++) unpaid[columns[k]] += step * values[k];
      }
      if (settled) return true;
    }
    return false;
  }
}
