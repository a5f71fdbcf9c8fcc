import { InputError, located } from '../errors.ts';
import { type Factor, respond } from '../market/factor.ts';
import type { compileFormula } from './formula.ts';
import type { LossModel } from './loss-model.ts';
import { MarketView, type Reader, readTerm, type Term } from './market-view.ts';
import type { Position } from './positions.ts';
import { bondValue, optionValue } from './pricing.ts';

/** A profit: the sum of `terms`, which can be netted across positions, and of `rest`, which cannot. */
interface Profit {
  terms: Term[];
  rest?: Reader;
  /** Today's market value, which is what an exchange rate acts on. Sensitivities and formulas have none. */
  value?: number;
}

function profitOf({ terms, rest }: Profit, moves: Float64Array, at: number): number {
  let profit = rest ? rest(moves, at) : 0;
  for (const term of terms) profit += respond(term, moves[at + term.j]);
  return profit;
}

function localProfit(
  position: Position,
  market: MarketView,
  still: Float64Array,
  formulas?: typeof compileFormula,
): Profit {
  switch (position.type) {
    case 'linear':
      return { terms: [market.change(position.factor, position.value)], value: position.value };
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
    default: {
      const revalue = position.type === 'bond' ? bondValue(position, market) : optionValue(position, market);
      const value = revalue(still, 0);
      return { terms: [], rest: (moves, at) => revalue(moves, at) - value, value };
    }
  }
}

function inBaseCurrency(local: Profit, { fx, fxInverted, fxRate, hedged }: Position, market: MarketView): Profit {
  if (fx === undefined && fxRate === undefined) return local;
  const rate = fxRate ?? market.today(fx as string) ** (fxInverted ? -1 : 1);
  const { terms, rest, value = 0 } = local;
  if (hedged || fx === undefined) {
    return {
      terms: terms.map((term) => ({ ...term, slope: rate * term.slope })),
      rest: rest && ((moves, at) => rate * rest(moves, at)),
    };
  }
  const quoted = readTerm(market.change(fx));
  return {
    terms: [],
    rest(moves, at) {
      const move = quoted(moves, at);
      const change = fxInverted ? -move / (1 + move) : move;
      return rate * (profitOf(local, moves, at) * (1 + change) + value * change);
    },
  };
}

function guarded(rest: Reader, name: string): Reader {
  return (moves, at) => {
    const profit = rest(moves, at);
    if (Number.isFinite(profit)) return profit;
    const message =
      'It has no finite value in one of the scenarios. Look for a division by zero, a root or logarithm of a negative number, or a rate that falls by 100%.';
    throw new InputError('no-value', message, `position "${name}"`);
  };
}

export async function compilePortfolio(positions: readonly Position[], factors: readonly Factor[]): Promise<LossModel> {
  // mathjs is slow to load, so only a book with a formula pays for it.
  const formulas = positions.some(({ type }) => type === 'formula') ? await import('./formula.ts') : undefined;
  const market = new MarketView(factors);
  const width = factors.length;
  const still = new Float64Array(width);
  const profits = positions.map((position): Profit => {
    try {
      const local = localProfit(position, market, still, formulas?.compileFormula);
      const { terms, rest } = inBaseCurrency(local, position, market);
      return { terms, rest: rest && guarded(rest, position.name) };
    } catch (error) {
      throw located(error, `position "${position.name}"`);
    }
  });
  // Netting by factor makes the total's cost independent of the number of linear positions.
  const net = new Float64Array(width);
  const exponential = new Uint8Array(width);
  for (const term of profits.flatMap(({ terms }) => terms)) {
    net[term.j] -= term.slope;
    exponential[term.j] = Number(term.exponential);
  }
  const rests = profits.flatMap(({ rest }) => rest ?? []);
  return {
    factors,
    parts: positions.map(({ name, group }) => ({ name, group })),
    gradient: rests.length || exponential.includes(1) ? null : net,
    losses(moves) {
      const losses = new Float64Array(moves.length / width);
      for (let t = 0, at = 0; t < losses.length; t++) {
        let loss = 0;
        for (let j = 0; j < width; j++, at++) loss += net[j] * (exponential[j] ? Math.expm1(moves[at]) : moves[at]);
        losses[t] = loss;
      }
      for (const rest of rests) for (let t = 0; t < losses.length; t++) losses[t] -= rest(moves, t * width);
      return losses;
    },
    partLosses(moves) {
      const losses = new Float64Array((moves.length / width) * profits.length);
      for (let start = 0, at = 0; start < moves.length; start += width) {
        for (const profit of profits) losses[at++] -= profitOf(profit, moves, start);
      }
      return losses;
    },
  };
}
