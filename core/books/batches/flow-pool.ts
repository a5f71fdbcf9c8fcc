// Fixed cash flows on one curve, revalued together.
// A scenario multiplies a flow's present value by e^δ, where δ is linear in time between the curve's nodes. So the
// total over each interval is a power series in δ's slope, whose coefficients are added up once: the cost of a
// scenario does not grow with the number of bonds. The series is ours, and is tested against flow-by-flow sums.
import { placeAmong } from '../../numerics/interpolate.ts';
import { DAYS_IN_YEAR, wholeDays } from '../fixed-income/schedule.ts';
import type { FixedFlows } from '../instruments/pricing.ts';
import type { CurveMove, Pool, TakeProfit } from './curve-batches.ts';

/** With δ changing by at most `MAX_RISE` over an interval, the terms left out are below 10⁻¹⁵ of its flows. */
const TERMS = 12;
const MAX_RISE = 0.5;

interface Member {
  part: number;
  /** The book's currency per unit of its own. */
  rate: number;
  flows: FixedFlows;
}

/** The members' distinct times, and for each flow, member by member, its place among them. */
function distinctTimes(members: readonly Member[], horizon: number): { times: number[]; slots: Int32Array } {
  const slots = new Int32Array(members.reduce((count, { flows }) => count + flows.years.length, 0));
  const times: number[] = [];
  // Nearly all times are whole days, and an array finds those much faster than a map does.
  const byDay = new Int32Array(Math.ceil(horizon * DAYS_IN_YEAR) + 1).fill(-1);
  const byTime = new Map<number, number>();
  let at = 0;
  for (const { flows } of members) {
    for (const time of flows.years) {
      const day = wholeDays(time);
      const isDay = day >= 0 && day < byDay.length;
      let slot = isDay ? byDay[day] : (byTime.get(time) ?? -1);
      if (slot < 0) {
        slot = times.push(time) - 1;
        if (isDay) byDay[day] = slot;
        else byTime.set(time, slot);
      }
      slots[at++] = slot;
    }
  }
  return { times, slots };
}

export class FlowPool implements Pool {
  private readonly members: readonly Member[];
  private readonly lag: number;
  /** For each distinct time: its interval, its distance from the middle of that, and all that falls due. */
  private readonly intervals: Int32Array;
  private readonly offsets: Float64Array;
  private readonly totals: Float64Array;
  /** For each flow, member by member: its distinct time. */
  private readonly slots: Int32Array;
  /** intervals × TERMS: Σ present value × offsetᵐ / m! */
  private readonly moments: Float64Array;

  /** The spread discounts every flow for `lag` years longer than the curve does. */
  constructor(nodes: Float64Array, members: readonly Member[], lag: number) {
    this.members = members;
    this.lag = lag;
    const { times, slots } = distinctTimes(members, nodes[nodes.length - 1]);
    const places = times.map((time) => placeAmong(nodes, time));
    this.slots = slots;
    this.intervals = Int32Array.from(places, ([interval]) => interval);
    this.offsets = Float64Array.from(places, ([, share]) => share - 0.5);
    this.totals = new Float64Array(times.length);
    let at = 0;
    for (const { rate, flows } of members)
      for (const present of flows.presentValues) this.totals[slots[at++]] += rate * present;
    this.moments = new Float64Array((this.intervals.reduce((last, k) => Math.max(last, k), -1) + 1) * TERMS);
    this.totals.forEach((total, slot) => {
      for (let m = 0, term = total; m < TERMS; term *= this.offsets[slot] / ++m)
        this.moments[this.intervals[slot] * TERMS + m] += term;
    });
  }

  /** e^δ − 1 at each distinct time. */
  private growths({ shifts, spreadRise }: CurveMove): Float64Array {
    const { intervals, offsets } = this;
    const lagged = spreadRise * this.lag;
    const growths = new Float64Array(offsets.length);
    for (let slot = 0; slot < growths.length; slot++) {
      const k = intervals[slot];
      growths[slot] = Math.expm1(shifts[k] - lagged + (offsets[slot] + 0.5) * (shifts[k + 1] - shifts[k]));
    }
    return growths;
  }

  profit(move: CurveMove): number {
    const { moments, totals } = this;
    const { shifts } = move;
    const lagged = move.spreadRise * this.lag;
    let profit = 0;
    for (let k = 0, at = 0; at < moments.length; k++, at += TERMS) {
      const rise = shifts[k + 1] - shifts[k];
      if (Math.abs(rise) > MAX_RISE)
        return this.growths(move).reduce((total, growth, slot) => total + growth * totals[slot], 0);
      let series = 0;
      for (let m = TERMS - 1; m > 0; m--) series = (series + moments[at + m]) * rise;
      const growth = Math.expm1(shifts[k] - lagged + rise / 2);
      profit += growth * moments[at] + (1 + growth) * series;
    }
    return profit;
  }

  eachProfit(move: CurveMove, take: TakeProfit): void {
    const growths = this.growths(move);
    const { slots } = this;
    let at = 0;
    for (const { part, rate, flows } of this.members) {
      const { presentValues } = flows;
      let profit = 0;
      for (let k = 0; k < presentValues.length; k++) profit += presentValues[k] * growths[slots[at++]];
      take(part, rate * profit);
    }
  }
}
