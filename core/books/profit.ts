// The profit of a leg that is valued by itself, as a function of one row of moves.
import { zeroMove } from '../market/bounds.ts';
import { type Factor, respond } from '../market/factor.ts';
import { type Conversion, converted } from './conversion.ts';
import type { Leg } from './instruments/pricing.ts';
import type { MarketView, Term } from './market-view.ts';

/** The sum of `terms`, which can be netted across positions, and of `nonlinear`, which cannot. */
export type Profit = Pick<Leg, 'nonlinear' | 'value' | 'maxLoss'> & { terms: Term[] };

export function profitOf({ terms, nonlinear }: Profit, moves: Float64Array, at: number): number {
  let profit = nonlinear ? nonlinear(moves, at) : 0;
  for (const term of terms) profit += respond(term, moves[at + term.j]);
  return profit;
}

/** With every factor at its lower bound. */
export function maxLossOf(
  { terms, nonlinear, maxLoss = nonlinear ? Infinity : 0 }: Profit,
  factors: readonly Factor[],
): number {
  const ofTerm = (term: Term): number =>
    term.slope < 0 || (term.slope && factors[term.j].signed)
      ? Infinity
      : term.slope && -respond(term, zeroMove(factors[term.j]));
  return terms.reduce((total, term) => total + ofTerm(term), maxLoss);
}

export function inBaseCurrency(local: Profit, conversion: Conversion | null, market: MarketView): Profit {
  if (!conversion) return local;
  const { rate, change } = conversion;
  const { terms, nonlinear, value = 0, maxLoss } = local;
  if (!change) {
    return {
      terms: terms.map((term) => ({ ...term, slope: rate * term.slope })),
      nonlinear: nonlinear && ((moves, at) => rate * nonlinear(moves, at)),
      maxLoss: maxLoss && rate * maxLoss,
    };
  }
  return {
    terms: [],
    nonlinear: (moves, at) => rate * converted(profitOf(local, moves, at), value, change(moves, at)),
    // What cannot be worth less than nothing in its own currency cannot in any other.
    maxLoss: value >= 0 && maxLossOf(local, market.factors) <= value * (1 + 1e-12) ? rate * value : Infinity,
  };
}
