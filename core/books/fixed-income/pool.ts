// The cash flows of positions that share a curve, a spread factor and an exchange rate, revalued together.
// A scenario multiplies a flow's present value by e^δ, where δ is linear in time between the curve's nodes. So the
// total over each interval is a power series in δ's slope, whose coefficients are added up once: the cost of a
// scenario does not grow with the number of bonds. The series is ours, and is tested against flow-by-flow sums.
import { converted } from '../conversion.ts';
import type { MoveReader } from '../market-view.ts';
import { type DiscountCurve, placeAmong } from './curve.ts';

/** With δ changing by at most `MAX_RISE` over an interval, the terms left out are below 10⁻¹⁵ of its flows. */
const TERMS = 12;
const MAX_RISE = 0.5;

export interface Member {
  /** Its place among the book's parts. */
  part: number;
  years: number[];
  /** In the book's currency, as `value` is. */
  presentValues: number[];
  value: number;
}

export class FlowPool {
  private readonly curve: DiscountCurve;
  private readonly members: readonly Member[];
  private readonly spread: MoveReader | null;
  private readonly exchange: MoveReader | null;
  private readonly value: number;
  /** For each distinct time, ascending: its interval, its distance from the middle of that, and all that falls due. */
  private readonly intervals: Int32Array;
  private readonly offsets: Float64Array;
  private readonly totals: Float64Array;
  /** For each flow, member by member: its distinct time and its present value. */
  private readonly slots: Int32Array;
  private readonly presentValues: Float64Array;
  /** intervals × TERMS: Σ present value × offsetᵐ / m! */
  private readonly moments: Float64Array;
  private readonly shifts: Float64Array;

  /** `spread` reads the rise in the spread as a decimal, and `exchange` the exchange rate's relative change. */
  constructor(
    curve: DiscountCurve,
    members: readonly Member[],
    spread: MoveReader | null,
    exchange: MoveReader | null,
  ) {
    [this.curve, this.members, this.spread, this.exchange] = [curve, members, spread, exchange];
    this.value = members.reduce((total, { value }) => total + value, 0);
    const slotOf = new Map<number, number>();
    let count = 0;
    for (const { years } of members) for (const time of years) slotOf.set(time, count++);
    const times = Float64Array.from(slotOf.keys()).sort();
    times.forEach((time, slot) => slotOf.set(time, slot));
    const places = Array.from(times, (time) => placeAmong(curve.nodes, time));
    this.intervals = Int32Array.from(places, ([interval]) => interval);
    this.offsets = Float64Array.from(places, ([, share]) => share - 0.5);
    this.totals = new Float64Array(times.length);
    [this.slots, this.presentValues] = [new Int32Array(count), new Float64Array(count)];
    let at = 0;
    for (const { years, presentValues } of members) {
      for (let k = 0; k < years.length; k++, at++) {
        this.slots[at] = slotOf.get(years[k]) as number;
        this.totals[this.slots[at]] += this.presentValues[at] = presentValues[k];
      }
    }
    this.moments = new Float64Array(((this.intervals.at(-1) ?? -1) + 1) * TERMS);
    this.totals.forEach((total, slot) => {
      for (let m = 0, term = total; m < TERMS; term *= this.offsets[slot] / ++m)
        this.moments[this.intervals[slot] * TERMS + m] += term;
    });
    this.shifts = new Float64Array(curve.nodes.length);
  }

  get firstPart(): number {
    return this.members[0].part;
  }

  /** δ at each node. */
  private shift(moves: Float64Array, at: number): Float64Array {
    const { nodes, today } = this.curve;
    const { shifts } = this;
    const logs = this.curve.logDiscounts(moves, at);
    const spread = this.spread?.(moves, at) ?? 0;
    for (let k = 0; k < shifts.length; k++) shifts[k] = logs[k] - today[k] - spread * nodes[k];
    return shifts;
  }

  /** e^δ − 1 at each distinct time. */
  private growths(shifts: Float64Array): Float64Array {
    const { intervals, offsets } = this;
    const growths = new Float64Array(offsets.length);
    for (let slot = 0; slot < growths.length; slot++) {
      const k = intervals[slot];
      growths[slot] = Math.expm1(shifts[k] + (offsets[slot] + 0.5) * (shifts[k + 1] - shifts[k]));
    }
    return growths;
  }

  private localProfit(shifts: Float64Array): number {
    const { moments, totals } = this;
    let profit = 0;
    for (let k = 0, at = 0; at < moments.length; k++, at += TERMS) {
      const rise = shifts[k + 1] - shifts[k];
      if (Math.abs(rise) > MAX_RISE)
        return this.growths(shifts).reduce((total, growth, slot) => total + growth * totals[slot], 0);
      let series = 0;
      for (let m = TERMS - 1; m > 0; m--) series = (series + moments[at + m]) * rise;
      const growth = Math.expm1(shifts[k] + rise / 2);
      profit += growth * moments[at] + (1 + growth) * series;
    }
    return profit;
  }

  /** In the row of moves that starts at `moves[at]`. */
  profit(moves: Float64Array, at: number): number {
    return converted(this.localProfit(this.shift(moves, at)), this.value, this.exchange?.(moves, at) ?? 0);
  }

  /** Writes each member's loss in that row to `losses`, which has an entry for each of the book's parts. */
  writeLosses(moves: Float64Array, at: number, losses: Float64Array): void {
    const growths = this.growths(this.shift(moves, at));
    const change = this.exchange?.(moves, at) ?? 0;
    const { slots, presentValues } = this;
    let flow = 0;
    for (const { part, years, value } of this.members) {
      let profit = 0;
      for (const end = flow + years.length; flow < end; flow++) profit += presentValues[flow] * growths[slots[flow]];
      losses[part] = 0 - converted(profit, value, change);
    }
  }
}
