import { InputError, located } from '../errors.ts';
import { zeroMove } from '../market/bounds.ts';
import { type Factor, respond } from '../market/factor.ts';
import type { Market } from '../market/market.ts';
import type { Portfolio } from './book.ts';
import { type Conversion, conversionOf, converted } from './conversion.ts';
import type { compileFormula } from './formula.ts';
import { linearLosses } from './linear-losses.ts';
import type { LossModel } from './loss-model.ts';
import { MarketView, type Reader, readTerm, type Term } from './market-view.ts';
import { type HeldOption, holdOption, Options } from './options.ts';
import type { Position } from './positions.ts';
import { bondValue } from './pricing.ts';

/** A profit: the sum of `terms`, which can be netted across positions, and of `rest`, which cannot. */
interface Profit {
  terms: Term[];
  rest?: Reader;
  /** Today's market value, which is what an exchange rate acts on. Sensitivities and formulas have none. */
  value?: number;
  /** The most that `rest` can lose; absent if that has no bound. */
  maxLoss?: number;
}

function profitOf({ terms, rest }: Profit, moves: Float64Array, at: number): number {
  let profit = rest ? rest(moves, at) : 0;
  for (const term of terms) profit += respond(term, moves[at + term.j]);
  return profit;
}

function localProfit(
  position: Exclude<Position, { type: 'option' }>,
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
    case 'bond': {
      const revalue = bondValue(position, market);
      const value = revalue(still, 0);
      const isLong = position.notional >= 0;
      return { terms: [], rest: (moves, at) => revalue(moves, at) - value, value, ...(isLong && { maxLoss: value }) };
    }
  }
}

/** With every factor at its least level. */
function maxLossOf({ terms, rest, maxLoss = Infinity }: Profit, factors: readonly Factor[]): number {
  const ofTerm = (term: Term): number =>
    term.slope < 0 ? Infinity : term.slope && -respond(term, zeroMove(factors[term.j]));
  return terms.reduce((total, term) => total + ofTerm(term), rest ? maxLoss : 0);
}

function inBaseCurrency(local: Profit, conversion: Conversion | null, market: MarketView): Profit {
  if (!conversion) return local;
  const { rate, change } = conversion;
  const { terms, rest, value = 0, maxLoss = Infinity } = local;
  if (!change) {
    return {
      terms: terms.map((term) => ({ ...term, slope: rate * term.slope })),
      rest: rest && ((moves, at) => rate * rest(moves, at)),
      maxLoss: rate * maxLoss,
    };
  }
  return {
    terms: [],
    rest: (moves, at) => rate * converted(profitOf(local, moves, at), value, change(moves, at)),
    // What cannot be worth less than nothing in its own currency cannot in any other.
    maxLoss: maxLossOf(local, market.factors) <= value * (1 + 1e-12) ? rate * value : Infinity,
  };
}

function refuseValue(name: string): never {
  const message =
    'It has no finite value in one of the scenarios. Look for a division by zero, a root or logarithm of a negative number, or a rate that falls by 100%.';
  throw new InputError('no-value', message, `position "${name}"`);
}

function guarded(rest: Reader, name: string): Reader {
  return (moves, at) => {
    const profit = rest(moves, at);
    return Number.isFinite(profit) ? profit : refuseValue(name);
  };
}

export async function compilePortfolio(
  { positions, currency }: Portfolio,
  { asOf, factors }: Market,
): Promise<LossModel> {
  // mathjs is slow to load, so only a book with a formula pays for it.
  const formulas = positions.some(({ type }) => type === 'formula') ? await import('./formula.ts') : undefined;
  const market = new MarketView(factors, asOf);
  const width = factors.length;
  const still = new Float64Array(width);
  const held: HeldOption[] = [];
  const profits = positions.map((position, part): Profit => {
    try {
      if (position.type === 'option') {
        held.push(holdOption(position, part, conversionOf(position, currency, market), market));
        return { terms: [] };
      }
      const local = localProfit(position, market, still, formulas?.compileFormula);
      const { terms, rest, maxLoss } = inBaseCurrency(local, conversionOf(position, currency, market), market);
      return { terms, rest: rest && guarded(rest, position.name), maxLoss };
    } catch (error) {
      throw located(error, `position "${position.name}"`);
    }
  });
  const options = new Options(held, width, (part) => refuseValue(positions[part].name));
  // Netting by factor makes the total's cost independent of the number of linear positions.
  const net = new Float64Array(width);
  const exponential = new Uint8Array(width);
  for (const term of profits.flatMap(({ terms }) => terms)) {
    net[term.j] -= term.slope;
    exponential[term.j] = Number(term.exponential);
  }
  const netLosses = linearLosses(net, exponential);
  const rests = profits.flatMap(({ rest }) => rest ?? []);
  return {
    factors,
    parts: positions.map(({ name, group }) => ({ name, group })),
    gradient: rests.length || held.length || exponential.includes(1) ? null : net,
    maxLoss: profits.reduce((total, profit) => total + maxLossOf(profit, factors), options.maxLoss),
    losses(moves) {
      const losses = netLosses(moves);
      for (const rest of rests) for (let t = 0; t < losses.length; t++) losses[t] -= rest(moves, t * width);
      options.addLosses(moves, losses);
      return losses;
    },
    partLosses(moves) {
      const losses = new Float64Array((moves.length / width) * profits.length);
      for (let start = 0, at = 0; start < moves.length; start += width) {
        for (const profit of profits) losses[at++] -= profitOf(profit, moves, start);
      }
      options.eachLoss(moves, (t, part, loss) => (losses[t * profits.length + part] = loss));
      return losses;
    },
  };
}
