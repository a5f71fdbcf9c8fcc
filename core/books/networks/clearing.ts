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
  /** Banks that may yet fail, and banks that owe anything. */
  private readonly standing: Int32Array;
  private readonly owing: Int32Array;
  /** What each bank receives if all pay in full, and how much of that the failed banks do not pay. */
  private readonly due: Float64Array;
  private readonly unpaid: Float64Array;
  private readonly sparse: boolean;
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
    this.standing = new Int32Array(size + 3);
    this.owing = new Int32Array(size);
    this.due = new Float64Array(size);
    this.unpaid = new Float64Array(size);
    this.sparse = shares.values.length < (size * size) / 3;
    this.lower = new Float64Array((size * (size - 1)) / 2);
    this.upper = new Float64Array(this.lower.length);
    this.inversePivots = new Float64Array(size);
    this.forward = new Float64Array(size);
    this.work = new Float64Array(size);
    for (let j = 0; j < size; j++)
      for (let k = shares.starts[j]; k < shares.starts[j + 1]; k++)
        this.into[shares.columns[k] * size + j] = shares.values[k];
  }

  /** Writes what the first `creditors` standing banks would receive of `amounts` from the first `count` of `debtors`. */
  private receive(
    creditors: number,
    debtors: Int32Array,
    count: number,
    amounts: Float64Array,
    out: Float64Array,
  ): void {
    const { size, into, standing } = this;
    if (this.sparse) return weightedRows(this.shares, amounts, out);
    // Four at a time, so that the sums do not wait for each other. Any beyond the last are banks too, and harmless.
    for (let c = 0; c < creditors; c += 4) {
      const rowA = standing[c] * size;
      const rowB = standing[c + 1] * size;
      const rowC = standing[c + 2] * size;
      const rowD = standing[c + 3] * size;
      let a = 0;
      let b = 0;
      let d = 0;
      let e = 0;
      for (let k = 0; k < count; k++) {
        const j = debtors[k];
        const amount = amounts[j];
        a += into[rowA + j] * amount;
        b += into[rowB + j] * amount;
        d += into[rowC + j] * amount;
        e += into[rowD + j] * amount;
      }
      out[standing[c]] = a;
      out[standing[c + 1]] = b;
      out[standing[c + 2]] = d;
      out[standing[c + 3]] = e;
    }
  }

  /** `onRound` sees `shortfall` after each round. */
  clear(owed: Float64Array, cash: Float64Array, onRound?: () => void): void {
    const { size, shortfall, round, gap, failed, standing, owing, due, unpaid } = this;
    let candidates = 0;
    let debtors = 0;
    for (let i = 0; i < size; i++) {
      shortfall[i] = 0;
      round[i] = 0;
      unpaid[i] = 0;
      // Written always and kept by counting, because a branch here cannot be predicted.
      standing[candidates] = i;
      owing[debtors] = i;
      candidates += +(owed[i] > cash[i]);
      debtors += +(owed[i] > 0);
    }
    if (candidates) this.receive(candidates, owing, debtors, owed, due);
    for (let wave = 1, count = 0, factored = 0; candidates > 0; wave++) {
      const before = count;
      let kept = 0;
      if (count) this.receive(candidates, failed, count, shortfall, unpaid);
      for (let c = 0; c < candidates; c++) {
        const i = standing[c];
        if (owed[i] - cash[i] - due[i] + unpaid[i] > SLACK * owed[i]) {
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
    // Two entries of the new row and column at a time, which share their reads. An odd count starts with one.
    let k = m & 1;
    if (k) {
      upper[own] = -beta * into[failed[0] * size + bank];
      lower[own] = -beta * into[bank * size + failed[0]] * inversePivots[0];
      pivot -= lower[own] * upper[own];
      rhs -= lower[own] * forward[0];
    }
    for (; k < m; k += 2) {
      const first = (k * (k - 1)) >> 1;
      const second = first + k;
      let u = -beta * into[failed[k] * size + bank];
      let l = -beta * into[bank * size + failed[k]];
      let nextU = -beta * into[failed[k + 1] * size + bank];
      let nextL = -beta * into[bank * size + failed[k + 1]];
      for (let q = 0; q < k; q++) {
        const ownU = upper[own + q];
        const ownL = lower[own + q];
        u -= lower[first + q] * ownU;
        l -= upper[first + q] * ownL;
        nextU -= lower[second + q] * ownU;
        nextL -= upper[second + q] * ownL;
      }
      l *= inversePivots[k];
      nextU -= lower[second + k] * u;
      nextL = (nextL - upper[second + k] * l) * inversePivots[k + 1];
      upper[own + k] = u;
      lower[own + k] = l;
      upper[own + k + 1] = nextU;
      lower[own + k + 1] = nextL;
      pivot -= l * u + nextL * nextU;
      rhs -= l * forward[k] + nextL * forward[k + 1];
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
    const { failed, gap, shortfall, unpaid } = this;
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
