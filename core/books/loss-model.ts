import type { Caveat } from '../caveat.ts';
import type { Market } from '../market/market.ts';

/** A position, agent or bank. */
export interface Part {
  name: string;
  /** A path such as `desk/strategy`, by which results roll up. */
  group?: string;
}

/** What a position is on the valuation date. Amounts are in the book's currency, and null is "does not apply". */
export interface Holding {
  type: string;
  /** What its value is exposed to, such as `Bonds`, `Cash` or `Equity`. */
  kind: string;
  /** The factor that it is a holding of, or is written on. */
  factor: string | null;
  currency: string | null;
  hedged: boolean;
  /** Its factor's, and over those its own. */
  tags: Record<string, string>;
  /** With accrued interest. Sensitivities and formulas have none. */
  value: number | null;
  /** The amount of its underlying that it stands for: a future's notional, an option's delta, a share's value. */
  exposure: number | null;
  accrued: number | null;
  yield: number | null;
  /** Modified, at its yield. */
  duration: number | null;
  /** Continuous, over its curve. */
  spread: number | null;
  /** The mean time to the repayment of its principal, in years. */
  averageLife: number | null;
  impliedVolatility: number | null;
  /** A missing term was fitted to its stated duration. */
  fitted: boolean;
  /** Another factor stands in for its own history. */
  proxied: boolean;
}

/** Where the parts without a group roll up. */
export const NO_GROUP = 'No group';

/** All that an analysis knows of a book. `moves` is rows × factors, and losses are positive. */
export interface LossModel extends Pick<Market, 'factors'>, Partial<Pick<Market, 'asOf'>> {
  parts: readonly Part[];
  /** Loss per unit move of each factor where the loss is exactly linear in the moves, and otherwise null. */
  gradient: Float64Array | null;
  /** The most that the book can lose, where that is known to be bounded. */
  maxLoss?: number;
  /** What a reader of any of its figures should know. */
  warnings?: readonly string[];
  /** The same, as data. Read both with `caveatsOf`. */
  caveats?: readonly Caveat[];
  /** One for each part. A network has none. */
  holdings?(): Holding[];
  /** One total for each row. */
  losses(moves: Float64Array): Float64Array;
  /** rows × parts; each row sums to its total. */
  partLosses(moves: Float64Array): Float64Array;
}

export const lossOf = (model: LossModel, moves: Float64Array): number => model.losses(moves)[0];

/** Σ weight × loss for each part, a row at a time so that memory does not grow with rows × parts. */
export function weightedPartLosses(model: LossModel, moves: Float64Array, weights: ArrayLike<number>): Float64Array {
  const width = model.factors.length;
  const totals = new Float64Array(model.parts.length);
  for (let t = 0; t < weights.length; t++) {
    if (weights[t] === 0) continue;
    const losses = model.partLosses(moves.subarray(t * width, (t + 1) * width));
    for (let p = 0; p < totals.length; p++) totals[p] += weights[t] * losses[p];
  }
  return totals;
}
