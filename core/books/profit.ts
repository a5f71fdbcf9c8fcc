// The profit of a position that is valued by itself, as a function of one row of moves.
import { InputError } from '../errors.ts';
import { zeroMove } from '../market/bounds.ts';
import { type Factor, respond } from '../market/factor.ts';
import { type Conversion, converted } from './conversion.ts';
import type { Priced } from './fixed-income/instruments.ts';
import { onOwnRates } from './fixed-income/own-rates.ts';
import type { compileFormula } from './formula.ts';
import { type MarketView, type MoveReader, readTerm, type Term } from './market-view.ts';
import type { Position } from './positions.ts';
import { proxiedProfit } from './proxied.ts';

/** A profit: the sum of `terms`, which can be netted across positions, and of `rest`, which cannot. */
export interface Profit {
  terms: Term[];
  rest?: MoveReader;
  /** Today's market value, which is what an exchange rate acts on. Sensitivities and formulas have none. */
  value?: number;
  /** The most that it can lose apart from `terms`. Absent, a `rest` has no bound. */
  maxLoss?: number;
  priced?: Priced;
}

export function profitOf({ terms, rest }: Profit, moves: Float64Array, at: number): number {
  let profit = rest ? rest(moves, at) : 0;
  for (const term of terms) profit += respond(term, moves[at + term.j]);
  return profit;
}

export function localProfit(
  position: Exclude<Position, { type: 'option' | 'swap' | 'cashflows' }>,
  market: MarketView,
  formulas?: typeof compileFormula,
): Profit {
  switch (position.type) {
    case 'linear': {
      const value = position.value ?? (position.quantity ?? 0) * market.today(position.factor);
      const { beta = 1 } = position.proxy ?? {};
      if (beta === 1) return { terms: [market.change(position.factor, value)], value };
      const rest = proxiedProfit(value, beta, readTerm(market.change(position.factor)));
      return { terms: [], rest, value, ...(value >= 0 && { maxLoss: value }) };
    }
    case 'future':
    case 'fx-forward':
    case 'cds':
    case 'deposit':
      throw new InputError('invalid', 'This type of position cannot be priced yet.');
    case 'cash':
      return { terms: [], value: position.value };
    case 'rate':
      return { terms: [market.bp(position.factor, -position.dv01)] };
    case 'ladder':
      return { terms: Object.entries(position.dv01s).map(([factor, dv01]) => market.bp(factor, -dv01)) };
    case 'greeks': {
      const { factor, delta, gamma, vega, volatilityFactor } = position;
      const terms = [market.change(factor, delta)];
      if (vega && volatilityFactor) terms.push(market.bp(volatilityFactor, vega / 100));
      const change = readTerm(market.change(factor));
      return { terms, rest: gamma ? (moves, at) => (gamma / 2) * change(moves, at) ** 2 : undefined };
    }
    case 'formula': {
      const rest = formulas?.(position.formula, (name, reading) => {
        if (reading === 'move') return readTerm({ j: market.column(name), slope: 1, exponential: false });
        return reading === 'level' ? market.level(name) : readTerm(market[reading](name));
      });
      return { terms: [], rest };
    }
    case 'bond': {
      const { priced, profit } = onOwnRates(position, position.curve as Record<string, number>, market);
      return {
        terms: [],
        rest: profit,
        priced,
        value: priced.value,
        ...(position.notional >= 0 && { maxLoss: priced.value }),
      };
    }
  }
}

/** With every factor at its least level. */
export function maxLossOf({ terms, rest, maxLoss = rest ? Infinity : 0 }: Profit, factors: readonly Factor[]): number {
  const ofTerm = (term: Term): number =>
    term.slope < 0 || (term.slope && factors[term.j].signed)
      ? Infinity
      : term.slope && -respond(term, zeroMove(factors[term.j]));
  return terms.reduce((total, term) => total + ofTerm(term), maxLoss);
}

export function inBaseCurrency(local: Profit, conversion: Conversion | null, market: MarketView): Profit {
  if (!conversion) return local;
  const { rate, change } = conversion;
  const { terms, rest, value = 0, maxLoss } = local;
  if (!change) {
    return {
      terms: terms.map((term) => ({ ...term, slope: rate * term.slope })),
      rest: rest && ((moves, at) => rate * rest(moves, at)),
      maxLoss: maxLoss && rate * maxLoss,
    };
  }
  return {
    terms: [],
    rest: (moves, at) => rate * converted(profitOf(local, moves, at), value, change(moves, at)),
    // What cannot be worth less than nothing in its own currency cannot in any other.
    maxLoss: value >= 0 && maxLossOf(local, market.factors) <= value * (1 + 1e-12) ? rate * value : Infinity,
  };
}
