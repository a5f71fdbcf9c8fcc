// A portfolio's European options, revalued together. A shock is instantaneous: no time passes.
import { type EuropeanOption, OptionPricer } from '../../numerics/kernels/black-scholes.ts';
import { sum } from '../../numerics/statistics.ts';
import { converted } from '../conversion.ts';
import type { MoveReader } from '../market-view.ts';
import { tabulateOptions } from './option-table.ts';

export interface HeldOption {
  /** Its place among the book's parts. */
  part: number;
  terms: EuropeanOption;
  /** The exchange rate's relative change, which options with the same `exchangeKey` share. */
  exchange: MoveReader | null;
  exchangeKey: string;
}

/** Rows at a time, so that they stay in the cache while each table reads its own column. */
const BLOCK = 128;

function totalsOf(
  members: readonly HeldOption[],
  pricer: OptionPricer,
  width: number,
): (moves: Float64Array) => Float64Array {
  const { tables, others } = tabulateOptions(members.map(({ terms }) => terms));
  if (!tables.length) return (moves) => pricer.totals(moves);
  const ofOthers = new OptionPricer(others, width);
  return (moves) => {
    const profits = ofOthers.totals(moves);
    for (let from = 0; from < profits.length; from += BLOCK)
      for (const table of tables) table.addProfits(moves, width, from, Math.min(from + BLOCK, profits.length), profits);
    return profits;
  };
}

export class Options {
  /** The most that they can lose: their value, unless one is written. */
  readonly maxLoss: number;
  private readonly groups: {
    members: HeldOption[];
    pricer: OptionPricer;
    /** The sum of their profits in each row. */
    totals(moves: Float64Array): Float64Array;
    value: number;
    exchange: MoveReader | null;
  }[];
  private readonly width: number;
  private readonly refuse: (part: number) => never;

  /** `refuse` is told of an option that has no finite value. */
  constructor(options: readonly HeldOption[], width: number, refuse: (part: number) => never) {
    this.width = width;
    this.refuse = refuse;
    this.groups = [...Map.groupBy(options, ({ exchangeKey }) => exchangeKey).values()].map((members) => {
      const pricer = new OptionPricer(
        members.map(({ terms }) => terms),
        width,
      );
      return {
        members,
        pricer,
        totals: totalsOf(members, pricer, width),
        value: sum(pricer.values),
        exchange: members[0].exchange,
      };
    });
    this.maxLoss = options.some(({ terms }) => terms.size < 0) ? Infinity : sum(this.groups.map(({ value }) => value));
  }

  /** Tells `take` each one's value, in the book's currency. */
  eachValue(take: (part: number, value: number) => void): void {
    for (const { members, pricer } of this.groups) members.forEach(({ part }, p) => take(part, pricer.values[p]));
  }

  /** Adds their loss in each row of `moves` to `losses`. */
  addLosses(moves: Float64Array, losses: Float64Array): void {
    for (const { totals, value, exchange } of this.groups) {
      const profits = totals(moves);
      for (let t = 0, at = 0; t < losses.length; t++, at += this.width) {
        const profit = exchange ? converted(profits[t], value, exchange(moves, at)) : profits[t];
        if (!Number.isFinite(profit)) this.eachLoss(moves.subarray(at, at + this.width), () => {});
        losses[t] -= profit;
      }
    }
  }

  /** Tells `take` each one's loss in each row. */
  eachLoss(moves: Float64Array, take: (t: number, part: number, loss: number) => void): void {
    for (const { members, pricer, exchange } of this.groups) {
      const profits = pricer.profits(moves);
      for (let t = 0, at = 0; at < profits.length; t++) {
        const change = exchange?.(moves, t * this.width) ?? 0;
        for (let p = 0; p < members.length; p++, at++) {
          const profit = converted(profits[at], pricer.values[p], change);
          if (!Number.isFinite(profit)) this.refuse(members[p].part);
          take(t, members[p].part, 0 - profit);
        }
      }
    }
  }
}
