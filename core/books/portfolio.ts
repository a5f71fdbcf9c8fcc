// A portfolio as a loss model. Linear terms are netted by factor, and options and cash flows are revalued in batches.
import { InputError, listNames, located } from '../errors.ts';
import type { Market } from '../market/market.ts';
import type { Portfolio } from './book.ts';
import { type Conversion, conversionOf, needsPairs } from './conversion.ts';
import { DatedBook, isOnCurve, pricingWarnings } from './fixed-income/dated-book.ts';
import type { Priced } from './fixed-income/instruments.ts';
import type * as Formulas from './formula.ts';
import { linearLosses } from './linear-losses.ts';
import type { Holding, LossModel } from './loss-model.ts';
import { MarketView, type MoveReader } from './market-view.ts';
import { type HeldOption, holdOption, Options } from './options.ts';
import { holdingKind, type Position } from './positions.ts';
import { inBaseCurrency, localProfit, maxLossOf, type Profit, profitOf } from './profit.ts';
import { issuerOf, residualRisk, specificLoadings } from './proxied.ts';

function refuseValue(name: string): never {
  const message =
    'It has no finite value in one of the scenarios. Look for a division by zero, a root or logarithm of a negative number, or a rate that falls by 100%.';
  throw new InputError('no-value', message, `position "${name}"`);
}

function guarded(rest: MoveReader, name: string): MoveReader {
  return (moves, at) => {
    const profit = rest(moves, at);
    return Number.isFinite(profit) ? profit : refuseValue(name);
  };
}

/** A position with its own profit. That of an option or of cash flows on a curve is in its batch instead. */
interface Compiled extends Profit {
  position: Position;
  /** Base currency per unit of its own. */
  rate: number;
  /** Its currency's moves are not counted, for want of a pair. */
  unconverted: boolean;
}

function holdingOf({ position, rate, value, priced }: Compiled, base: string | undefined, market: MarketView): Holding {
  const measures = priced?.measures();
  const factor = 'factor' in position && position.factor ? market.factor(position.factor) : undefined;
  return {
    type: position.type,
    kind: holdingKind(position, factor),
    factor: factor?.name ?? null,
    currency: position.currency ?? base ?? null,
    hedged: !!position.hedged,
    tags: {
      ...(position.type === 'bond' && position.spreadFactor ? market.factor(position.spreadFactor) : factor)?.tags,
      ...position.tags,
    },
    value: value === undefined ? null : rate * value,
    accrued: priced ? rate * priced.accrued : null,
    yield: measures?.yield ?? null,
    duration: measures?.duration ?? (position.type === 'cash' ? 0 : null),
    spread: priced?.spread ?? null,
  };
}

function currencyWarnings(compiled: readonly Compiled[], base: string | undefined): string[] {
  const unconverted = Map.groupBy(
    compiled.filter((one) => one.unconverted),
    ({ position }) => position.currency,
  );
  if (!unconverted.size) return [];
  const names = listNames(
    [...unconverted.values()].flat().map(({ position }) => position.name),
    3,
  );
  const codes = [...unconverted.keys()];
  return [
    `No pair in the data turns ${codes.join(', ')} into ${base}, so the currency risk of ${names} is left out. Load the exchange rates, such as ${codes[0]}${base}, or mark the positions hedged.`,
  ];
}

export async function compilePortfolio(book: Portfolio, market: Market): Promise<LossModel> {
  // mathjs is slow to load, so only a book with a formula pays for it.
  const formulas = book.positions.some(({ type }) => type === 'formula') ? await import('./formula.ts') : undefined;
  return compileWithFormulas(book, market, formulas);
}

/** `formulas` is needed only by a book that has a formula. */
export function compileWithFormulas(book: Portfolio, { asOf, factors }: Market, formulas?: typeof Formulas): LossModel {
  const { positions, currency } = book;
  const market = new MarketView(factors, asOf);
  const width = factors.length;
  const held: HeldOption[] = [];
  const dated = new DatedBook(book, market);
  function ownProfit(position: Position, part: number, conversion: Conversion | null): Profit {
    if (position.type === 'option') {
      held.push(holdOption(position, part, conversion, market));
      return { terms: [] };
    }
    if (isOnCurve(position)) {
      const priced = dated.add(position, part, conversion);
      const isLong = position.type !== 'swap' && priced.presentValues.every((present) => present >= 0);
      return {
        terms: [],
        priced,
        value: priced.value,
        maxLoss: isLong ? (conversion?.rate ?? 1) * priced.value : Infinity,
      };
    }
    const local = localProfit(position, market, formulas?.compileFormula);
    const { terms, rest, maxLoss } = inBaseCurrency(local, conversion, market);
    return { ...local, terms, rest: rest && guarded(rest, position.name), maxLoss };
  }
  const compiled = positions.map((position, part): Compiled => {
    try {
      const conversion = conversionOf(position, currency, market);
      const unconverted = needsPairs(position, currency) && !position.hedged && !conversion?.change;
      return { ...ownProfit(position, part, conversion), position, rate: conversion?.rate ?? 1, unconverted };
    } catch (error) {
      throw located(error, `position "${position.name}"`);
    }
  });
  const options = new Options(held, width, (part) => refuseValue(positions[part].name));
  const pools = dated.pools();
  options.eachValue((part, value) => (compiled[part].value = value / compiled[part].rate));
  const maxLoss = compiled.reduce((total, profit) => total + maxLossOf(profit, factors), options.maxLoss);
  const specific = specificLoadings(
    compiled.map(({ position, rate, value = 0 }) => ({
      issuer: issuerOf(position),
      risk: rate * residualRisk(position, value),
    })),
    factors,
  );
  specific?.slopes.forEach((slope, p) => slope && compiled[p].terms.push({ j: specific.j, slope, exponential: false }));

  // Netting by factor makes the total's cost independent of the number of linear positions.
  const net = new Float64Array(width);
  const exponential = new Uint8Array(width);
  for (const term of compiled.flatMap(({ terms }) => terms)) {
    net[term.j] -= term.slope;
    exponential[term.j] = Number(term.exponential);
  }
  const netLosses = linearLosses(net, exponential);
  const rests = [
    ...compiled.flatMap(({ rest }) => rest ?? []),
    ...pools.map((pool) => guarded((moves, at) => pool.profit(moves, at), positions[pool.firstPart].name)),
  ];
  const alone = [...compiled.keys()].filter((p) => compiled[p].terms.length || compiled[p].rest);
  const prices = compiled.filter((one): one is Compiled & { priced: Priced } => !!one.priced);
  let holdings: Holding[] | undefined;
  return {
    factors,
    parts: positions.map(({ name, group }) => ({ name, group })),
    gradient: rests.length || held.length || exponential.includes(1) ? null : net,
    maxLoss,
    warnings: [...pricingWarnings(prices, asOf), ...currencyWarnings(compiled, currency)],
    holdings: () => (holdings ??= compiled.map((one) => holdingOf(one, currency, market))),
    losses(moves) {
      const losses = netLosses(moves);
      for (const rest of rests) for (let t = 0; t < losses.length; t++) losses[t] -= rest(moves, t * width);
      options.addLosses(moves, losses);
      return losses;
    },
    partLosses(moves) {
      const count = compiled.length;
      const losses = new Float64Array((moves.length / width) * count);
      for (let start = 0, at = 0; start < moves.length; start += width, at += count) {
        for (const p of alone) losses[at + p] -= profitOf(compiled[p], moves, start);
        for (const pool of pools) pool.writeLosses(moves, start, losses.subarray(at, at + count));
      }
      options.eachLoss(moves, (t, part, loss) => (losses[t * count + part] = loss));
      return losses;
    },
  };
}
