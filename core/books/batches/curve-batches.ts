// Positions that share a curve, a spread factor and an exchange rate are revalued together, on one curve a scenario.
import { converted } from '../conversion.ts';
import type { DiscountCurve } from '../fixed-income/curve.ts';
import type { OnCurve } from '../instruments/pricing.ts';
import { type MarketView, type MoveReader, readTerm } from '../market-view.ts';
import { ContingentPool } from './contingent-pool.ts';
import { FlowPool } from './flow-pool.ts';

/** A curve and a spread in one scenario. The arrays have an entry for each of the curve's nodes. */
export interface CurveMove {
  logDiscounts: Float64Array;
  /** The change in the log discount factor, with the spread's rise. */
  shifts: Float64Array;
  spreadRise: number;
}

/** Told of one member's profit, before its exchange rate moves. */
export type TakeProfit = (part: number, profit: number) => void;

/** Its amounts are in the book's currency, at today's exchange rate. */
export interface Pool {
  profit(move: CurveMove): number;
  eachProfit(move: CurveMove, take: TakeProfit): void;
}

export interface CurveMember {
  /** Its place among the book's parts. */
  part: number;
  onCurve: OnCurve;
  /** In its own currency. */
  value: number;
  /** The book's currency per unit of its own. */
  rate: number;
  /** That rate's relative change, which members with the same `exchangeKey` share. */
  exchange: MoveReader | null;
  exchangeKey: string;
}

function repricedPool(members: readonly CurveMember[]): Pool {
  const eachProfit: Pool['eachProfit'] = ({ logDiscounts, spreadRise }, take) => {
    for (const { part, rate, onCurve } of members)
      take(part, rate * (onCurve.reprice?.(logDiscounts, spreadRise) ?? 0));
  };
  return {
    eachProfit,
    profit(move) {
      let total = 0;
      eachProfit(move, (_, profit) => (total += profit));
      return total;
    },
  };
}

function poolsOf(curve: DiscountCurve, members: readonly CurveMember[]): Pool[] {
  const fixed = members.flatMap(({ part, rate, onCurve }) =>
    (onCurve.fixed ?? []).map((flows) => ({ part, rate, flows })),
  );
  const contingent = members.flatMap(({ part, rate, onCurve: { contingent: flows } }) =>
    flows ? { part, rate, flows } : [],
  );
  const repriced = members.filter(({ onCurve }) => onCurve.reprice);
  return [
    ...[...Map.groupBy(fixed, ({ flows }) => flows.lag ?? 0)].map(([lag, own]) => new FlowPool(curve.nodes, own, lag)),
    ...(contingent.length ? [new ContingentPool(curve.nodes, contingent)] : []),
    ...(repriced.length ? [repricedPool(repriced)] : []),
  ];
}

export class CurveBatch {
  readonly members: readonly CurveMember[];
  private readonly curve: DiscountCurve;
  private readonly spread: MoveReader | null;
  private readonly exchange: MoveReader | null;
  private readonly value: number;
  private readonly pools: Pool[];
  private readonly shifts: Float64Array;

  constructor(members: readonly CurveMember[], market: MarketView) {
    const [{ onCurve, exchange }] = members;
    this.members = members;
    this.curve = onCurve.curve;
    this.spread = onCurve.spreadFactor ? readTerm(market.bp(onCurve.spreadFactor, 1e-4)) : null;
    this.exchange = exchange;
    this.value = members.reduce((total, { rate, value }) => total + rate * value, 0);
    this.pools = poolsOf(this.curve, members);
    this.shifts = new Float64Array(this.curve.nodes.length);
  }

  private move(moves: Float64Array, at: number): CurveMove {
    const { nodes, today } = this.curve;
    const { shifts } = this;
    const logDiscounts = this.curve.logDiscounts(moves, at);
    const spreadRise = this.spread?.(moves, at) ?? 0;
    for (let k = 0; k < shifts.length; k++) shifts[k] = logDiscounts[k] - today[k] - spreadRise * nodes[k];
    return { logDiscounts, shifts, spreadRise };
  }

  /** In the row of moves that starts at `moves[at]`. */
  profit(moves: Float64Array, at: number): number {
    const move = this.move(moves, at);
    let profit = 0;
    for (const pool of this.pools) profit += pool.profit(move);
    return converted(profit, this.value, this.exchange?.(moves, at) ?? 0);
  }

  /** Adds each member's loss in that row to `losses`, which has an entry for each of the book's parts. */
  addLosses(moves: Float64Array, at: number, losses: Float64Array): void {
    const move = this.move(moves, at);
    const change = this.exchange?.(moves, at) ?? 0;
    for (const pool of this.pools) pool.eachProfit(move, (part, profit) => (losses[part] -= profit * (1 + change)));
    if (change) for (const { part, rate, value } of this.members) losses[part] -= rate * value * change;
  }
}

export function curveBatches(members: readonly CurveMember[], market: MarketView): CurveBatch[] {
  return [...Map.groupBy(members, ({ onCurve }) => onCurve.curve).values()]
    .flatMap((own) => [
      ...Map.groupBy(own, ({ onCurve, exchangeKey }) => `${exchangeKey}\n${onCurve.spreadFactor ?? ''}`).values(),
    ])
    .map((own) => new CurveBatch(own, market));
}
