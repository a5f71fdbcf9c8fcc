// A portfolio as a loss model. Linear terms are netted by factor, and options and cash flows are revalued in batches.
import { InputError } from '../errors.ts';
import type { Market } from '../market/market.ts';
import { curveBatches, type CurveMember } from './batches/curve-batches.ts';
import { type HeldOption, Options } from './batches/options.ts';
import type { Portfolio } from './book.ts';
import type * as Formulas from './formula.ts';
import { linearLosses } from './linear-losses.ts';
import type { Holding, LossModel } from './loss-model.ts';
import type { MarketView, MoveReader } from './market-view.ts';
import {
  currencyCaveats,
  exposureInBase,
  holdingOf,
  type PricedPosition,
  pricePosition,
  pricingContext,
} from './priced-position.ts';
import { pricingCaveats } from './pricing-notes.ts';
import { inBaseCurrency, maxLossOf, type Profit, profitOf } from './profit.ts';
import { issuerOf, residualRisk, specificLoadings } from './proxied.ts';

function refuseValue(name: string): never {
  const message =
    'It has no finite value in one of the scenarios. Look for a division by zero, a root or logarithm of a negative number, or a rate that falls by 100%.';
  throw new InputError('no-value', message, `position "${name}"`);
}

function guarded(profitIn: MoveReader, name: string): MoveReader {
  return (moves, at) => {
    const profit = profitIn(moves, at);
    return Number.isFinite(profit) ? profit : refuseValue(name);
  };
}

/** A book's legs, by how each is revalued. */
interface SortedLegs {
  /** In the book's currency. */
  alone: (Profit & { part: number })[];
  options: HeldOption[];
  onCurves: CurveMember[];
  /** The most that those on curves can lose. */
  curveMaxLoss: number;
}

function sortLegs(priced: readonly PricedPosition[], market: MarketView): SortedLegs {
  const sorted: SortedLegs = { alone: [], options: [], onCurves: [], curveMaxLoss: 0 };
  priced.forEach(({ position, legs }, part) => {
    for (const { leg, rate, conversion, exchangeKey } of legs) {
      const { option, onCurve, value, maxLoss } = leg;
      const exchange = conversion?.change ?? null;
      if (option) sorted.options.push({ part, terms: { ...option, size: rate * option.size }, exchange, exchangeKey });
      else if (onCurve) {
        sorted.onCurves.push({ part, onCurve, value: value ?? 0, rate, exchange, exchangeKey });
        sorted.curveMaxLoss += rate * (maxLoss ?? Infinity);
      } else {
        const local = { terms: leg.terms ?? [], nonlinear: leg.nonlinear, value, maxLoss };
        const profit = inBaseCurrency(local, conversion, market);
        sorted.alone.push({ ...profit, part, nonlinear: profit.nonlinear && guarded(profit.nonlinear, position.name) });
      }
    }
  });
  return sorted;
}

export async function compilePortfolio(book: Portfolio, market: Market): Promise<LossModel> {
  // mathjs is slow to load, so only a book with a formula pays for it.
  const formulas = book.positions.some(({ type }) => type === 'formula') ? await import('./formula.ts') : undefined;
  return compileWithFormulas(book, market, formulas);
}

/** `formulas` is needed only by a book that has a formula. */
export function compileWithFormulas(book: Portfolio, today: Market, formulas?: typeof Formulas): LossModel {
  const { positions, currency } = book;
  const { asOf, factors } = today;
  const context = { ...pricingContext(book, today), compileFormula: formulas?.compileFormula };
  const width = factors.length;
  const priced = positions.map((position) => pricePosition(position, context));
  const legs = sortLegs(priced, context.market);
  const options = new Options(legs.options, width, (part) => refuseValue(positions[part].name));
  const batches = curveBatches(legs.onCurves, context.market);
  options.eachValue((part, value) => (priced[part].pricing.value = value / priced[part].legs[0].rate));
  const maxLoss = legs.alone.reduce(
    (total, profit) => total + maxLossOf(profit, factors),
    options.maxLoss + legs.curveMaxLoss,
  );
  const specific = specificLoadings(
    priced.map(({ position, pricing: { value = 0 }, legs: [{ rate }] }) => ({
      issuer: issuerOf(position),
      risk: rate * residualRisk(position, value),
    })),
    factors,
  );
  specific?.slopes.forEach(
    (slope, part) => slope && legs.alone.push({ part, terms: [{ j: specific.j, slope, exponential: false }] }),
  );

  // Netting by factor makes the total's cost independent of the number of linear positions.
  const net = new Float64Array(width);
  const exponential = new Uint8Array(width);
  for (const term of legs.alone.flatMap(({ terms }) => terms)) {
    net[term.j] -= term.slope;
    exponential[term.j] = Number(term.exponential);
  }
  const netLosses = linearLosses(net, exponential);
  const nonlinear = [
    ...legs.alone.flatMap((profit) => profit.nonlinear ?? []),
    ...batches.map((batch) => guarded((moves, at) => batch.profit(moves, at), positions[batch.members[0].part].name)),
  ];
  const moving = legs.alone.filter((profit) => profit.terms.length || profit.nonlinear);
  const noted = priced.map((one) => ({
    name: one.position.name,
    exposure: exposureInBase(one, currency),
    notes: one.pricing.notes,
  }));
  const caveats = [...pricingCaveats(noted, asOf), ...currencyCaveats(priced, currency)];
  let holdings: Holding[] | undefined;
  return {
    factors,
    parts: positions.map(({ name, group }) => ({ name, group })),
    gradient: nonlinear.length || legs.options.length || exponential.includes(1) ? null : net,
    maxLoss,
    warnings: caveats.map(({ message }) => message),
    caveats,
    holdings: () => (holdings ??= priced.map((one) => holdingOf(one, context))),
    losses(moves) {
      const losses = netLosses(moves);
      for (const profit of nonlinear) for (let t = 0; t < losses.length; t++) losses[t] -= profit(moves, t * width);
      options.addLosses(moves, losses);
      return losses;
    },
    partLosses(moves) {
      const count = positions.length;
      const losses = new Float64Array((moves.length / width) * count);
      for (let start = 0, at = 0; start < moves.length; start += width, at += count) {
        for (const profit of moving) losses[at + profit.part] -= profitOf(profit, moves, start);
        for (const batch of batches) batch.addLosses(moves, start, losses.subarray(at, at + count));
      }
      options.eachLoss(moves, (t, part, loss) => (losses[t * count + part] = loss));
      return losses;
    },
  };
}
