// A callable bond in the one-factor model of Hull and White (1994), "Numerical procedures for implementing term
// structure models I", on a trinomial tree. The tree holds only the short rate's deviation from its mean. Each payment
// is then weighted so that the tree discounts it exactly as the curve does, which takes the place of fitting the drift.
// The issuer's choice is averaged over the width of each node, so that the value is smooth in the level of rates.

export interface HullWhite {
  reversion: number;
  /** Normal, as a decimal a year. */
  volatility: number;
}

export const USUAL_MODEL: HullWhite = { reversion: 0.03, volatility: 0.01 };

/** The tree has at least about this many steps, and reaches this many standard deviations either way. */
const MIN_STEPS = 30;
const MAX_STEPS_A_PERIOD = 12;
const REACH = 4;

/** For each coupon date. */
export interface CallableFlows {
  /** What is paid if the bond has not been called before. */
  amounts: readonly number[];
  /** What calling it then costs, beyond that payment. NaN where it cannot be called. */
  calls: readonly number[];
  /** The share of the bond that can be called on its first call date. */
  firstShare: number;
}

export interface Expected {
  presentValues: number[];
  /** The share that is called on each date, weighted by discounting. */
  called: number[];
}

// Work space, shared by all trees. Nodes are numbered from 1, with a spare entry at each end.
let current = new Float64Array(0);
let next = new Float64Array(0);
let choices = new Float64Array(0);

export class CallableTree {
  private readonly periods: number;
  private readonly centre: number;
  private readonly stepsAPeriod: number;
  /** The steps to the first coupon date, after an opening one that may be shorter. */
  private readonly firstSteps: number;
  /** The chance of moving up in that opening step, which is also that of moving down. */
  private readonly opening: number;
  /** For each node, the chances of moving down, across and up, times its discount factor. */
  private readonly branches: Float64Array;
  /** What the tree alone makes a payment of 1 on each coupon date worth. */
  private readonly scales: number[] = [];

  /** `years` are the coupon dates, which are `1 / frequency` apart. */
  constructor(years: readonly number[], frequency: number, { reversion, volatility }: HullWhite) {
    this.periods = years.length;
    const wanted = Math.max(2 / frequency, Math.min(MIN_STEPS / years.length, MAX_STEPS_A_PERIOD));
    this.stepsAPeriod = Math.ceil(wanted);
    const step = 1 / frequency / this.stepsAPeriod;
    const varianceAt = (time: number): number =>
      (-(volatility ** 2) * Math.expm1(-2 * reversion * time)) / (2 * reversion);
    const spacing = Math.sqrt(3 * varianceAt(step));
    const reach = Math.max(2, Math.ceil((REACH * Math.sqrt(varianceAt(years[years.length - 1]))) / spacing));
    this.centre = reach + 1;
    this.firstSteps = Math.max(0, Math.ceil(years[0] / step - 0.1) - 1);
    this.opening = varianceAt(years[0] - this.firstSteps * step) / spacing ** 2 / 2;
    const pull = Math.expm1(-reversion * step);
    this.branches = new Float64Array(3 * (2 * this.centre + 1));
    for (let j = -reach; j <= reach; j++) {
      const drift = j * pull;
      const discount = Math.exp((j * spacing * pull) / reversion);
      // A branch that would leave the tree stays on its edge.
      const down = j === -reach ? 0 : 1 / 6 + (drift * drift - drift) / 2;
      const up = j === reach ? 0 : 1 / 6 + (drift * drift + drift) / 2;
      const at = 3 * (this.centre + j);
      this.branches[at] = discount * down;
      this.branches[at + 1] = discount * (1 - down - up);
      this.branches[at + 2] = discount * up;
    }
    this.start();
    for (let k = 0; k < this.periods; k++) this.scales.push(this.forward(k));
  }

  /** Sets `current` to the state prices after the opening step. */
  private start(): void {
    const size = 2 * this.centre + 1;
    if (current.length < size) {
      current = new Float64Array(size);
      next = new Float64Array(size);
    }
    current.fill(0);
    next.fill(0);
    current[this.centre - 1] = current[this.centre + 1] = this.opening;
    current[this.centre] = 1 - 2 * this.opening;
  }

  /** Carries the state prices in `current` on to coupon date `k`, and gives their sum. */
  private forward(k: number): number {
    const { branches } = this;
    const last = 2 * this.centre - 1;
    for (let step = k ? this.stepsAPeriod : this.firstSteps; step > 0; step--) {
      const from = current;
      const to = next;
      for (let j = 1, at = 3; j <= last; j++, at += 3)
        to[j] = from[j - 1] * branches[at - 1] + from[j] * branches[at + 1] + from[j + 1] * branches[at + 3];
      current = to;
      next = from;
    }
    let total = 0;
    for (let j = 1; j <= last; j++) total += current[j];
    return total;
  }

  /** Rolls the values in `current` back by one coupon period, after adding a payment to each. */
  private backward(payment: number): void {
    const { branches } = this;
    const last = 2 * this.centre - 1;
    for (let j = 1; j <= last; j++) current[j] += payment;
    for (let step = 0; step < this.stepsAPeriod; step++) {
      const from = current;
      const to = next;
      for (let j = 1, at = 3; j <= last; j++, at += 3)
        to[j] = from[j - 1] * branches[at] + from[j] * branches[at + 1] + from[j + 1] * branches[at + 2];
      current = to;
      next = from;
    }
  }

  /**
   * The issuer calls wherever the bond is worth more than `cost`. For each node, writes to `choices` the share of it that
   * is called and what that pays, and leaves the value after that choice in `current`.
   */
  private choose(cost: number, share: number, offset: number): void {
    const last = 2 * this.centre - 1;
    const values = current;
    for (let j = 1, at = offset + 2, below = 2 * values[1] - values[2]; j <= last; j++, at += 2) {
      const value = values[j];
      const width = Math.abs(j < last ? (below - values[j + 1]) / 2 : below - value);
      const gain = value - cost;
      const called = gain >= width / 2 ? 1 : gain <= -width / 2 ? 0 : 0.5 + gain / width;
      const paid = called * (cost - (width * (1 - called)) / 2);
      choices[at] = share * called;
      choices[at + 1] = share * paid;
      values[j] = value + share * (paid - called * value);
      below = value;
    }
  }

  /** `discounts` are the discount factors of the coupon dates, with the bond's spread. */
  expected({ amounts, calls, firstShare }: CallableFlows, discounts: readonly number[]): Expected {
    const { periods, scales } = this;
    const stride = 4 * this.centre;
    const first = calls.findIndex((cost) => cost >= 0);
    if (choices.length < periods * stride) choices = new Float64Array(periods * stride);
    this.start();
    current.fill(0);
    for (let k = periods - 2; first >= 0 && k >= first; k--) {
      this.backward((amounts[k + 1] * discounts[k + 1]) / scales[k + 1]);
      if (calls[k] >= 0) this.choose((calls[k] * discounts[k]) / scales[k], k === first ? firstShare : 1, k * stride);
    }
    this.start();
    const presentValues = amounts.slice();
    const called = amounts.slice().fill(0);
    for (let k = 0; k < periods; k++) {
      presentValues[k] *= (this.forward(k) * discounts[k]) / scales[k];
      if (k === periods - 1 || !(calls[k] >= 0)) continue;
      const prices = current;
      let paid = 0;
      let gone = 0;
      for (let j = 1, at = k * stride + 2; j < 2 * this.centre; j++, at += 2) {
        paid += prices[j] * choices[at + 1];
        gone += prices[j] * choices[at];
        prices[j] *= 1 - choices[at];
      }
      presentValues[k] += paid;
      called[k] = gone / scales[k];
    }
    return { presentValues, called };
  }
}
