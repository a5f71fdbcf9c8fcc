// The market on which a bank is projected: the book's own factors, then the series that its loss models read, and then a
// stand-in for each measure of the economy that has no series. It turns a scenario into moves by quarter.
import { isAtFairValue } from '../../books/bank/segments.ts';
import type { LossModel } from '../../books/loss-model.ts';
import { compilePortfolio } from '../../books/portfolio.ts';
import { positionFactors } from '../../books/positions.ts';
import { caveatsOf, repeatCaveats, type Warn } from '../../caveat.ts';
import { InputError, located } from '../../errors.ts';
import { minMoves } from '../../market/bounds.ts';
import type { DataSet } from '../../market/data/data-set.ts';
import {
  type Factor,
  factorNames,
  levelChange,
  relativeChange,
  respond,
  riseInBp,
  unknownFactor,
} from '../../market/factor.ts';
import { selectSeries } from '../../market/history/history.ts';
import { ECONOMY, ECONOMY_KEYS, type EconomyKey } from '../../market/vocabulary/economy.ts';
import type { EconomyPath } from '../../methods/capital/credit-losses.ts';
import type { Resolver } from '../../methods/scenarios/resolver.ts';
import { sum } from '../../numerics/statistics.ts';
import { DEFAULT_PATH_FREQUENCY, mapPeriods, namedFactors } from '../../scenarios/path.ts';
import { type PositionMoves, positionMovesBetween } from '../../scenarios/position-shocks.ts';
import type { Recipe } from '../../scenarios/recipe.ts';
import { boundOf } from '../../scenarios/shocks.ts';
import type { Context } from '../analysis.ts';
import { dataOf, type Prepared } from '../prepare.ts';
import { resolverOn } from '../resolver.ts';
import type { BankBook } from './bank-book.ts';
import { economySeries, quarterlySeries, regressionSeries, standingFor } from './economy.ts';

/** One quarter of a path, measured from today. */
export interface Quarter {
  /** In the order of the market's `factors`. */
  moves: Float64Array;
  positionMoves?: PositionMoves;
}

export function quartersPerPeriod({ frequency = DEFAULT_PATH_FREQUENCY }: Pick<Recipe, 'frequency'>): number {
  if (frequency === 'quarterly' || frequency === 'yearly') return frequency === 'yearly' ? 4 : 1;
  throw new InputError(
    'bad-path',
    `A bank is projected by quarter or by year, and this path is ${frequency}. Give it quarterly or yearly periods.`,
    'frequency',
  );
}

export class BankMarket {
  readonly factors: Factor[];
  /** The column of each measure of the economy. */
  readonly economy: Record<EconomyKey, number>;
  /** The number of factors that are in the data. The stand-ins follow them. */
  readonly loaded: number;
  readonly data: DataSet[];
  private readonly floors: Float64Array;
  private resolvers!: { loaded: Resolver; standIns: Resolver };
  /** For each position at fair value: whether its changes bypass income. */
  private readonly inOci: boolean[];

  private constructor({ subject, market }: Context, { book }: BankBook) {
    this.data = dataOf(subject);
    const series = economySeries(
      book,
      this.data.flatMap((set) => set.series.map(({ factor }) => factor)),
    );
    const names = [
      ...new Set([...factorNames(market.factors), ...regressionSeries(book, false), ...Object.values(series)]),
    ];
    // A series that prices a position keeps the identity that it has for the book.
    const priced = new Set(book.positions.filter(isAtFairValue).flatMap(positionFactors));
    const factors = names.map((name, j) => {
      try {
        const factor = market.factors[j] ?? quarterlySeries(this.data, name, market.asOf).factor;
        const key = ECONOMY_KEYS.find((one) => series[one] === name);
        return key && !priced.has(name) ? standingFor(key, factor, book.currency) : factor;
      } catch (error) {
        throw located(error, 'book.bank');
      }
    });
    this.loaded = factors.length;
    const columnOf = (key: EconomyKey): number =>
      series[key] ? names.indexOf(series[key]) : factors.push({ ...ECONOMY[key], currency: book.currency }) - 1;
    this.economy = Object.fromEntries(ECONOMY_KEYS.map((key) => [key, columnOf(key)])) as Record<EconomyKey, number>;
    this.factors = factors;
    this.floors = minMoves(factors);
    this.inOci = book.positions.filter(isAtFairValue).map(({ accounting }) => accounting === 'fair-value-oci');
  }

  /** Only the positions at fair value are priced. A loan at amortised cost needs no model of its value. */
  static async of(context: Context, bankBook: BankBook): Promise<BankMarket> {
    const own = new BankMarket(context, bankBook);
    const { subject, prepared } = context;
    async function resolverFor(factors: Factor[], positions: BankBook['book']['positions']): Promise<Resolver> {
      const book = { ...bankBook.book, positions, benchmark: undefined };
      const market = { asOf: context.market.asOf, factors };
      const model: LossModel = await compilePortfolio(book, market);
      repeatCaveats(caveatsOf(model), context.warn);
      const withoutHistory: Prepared = {
        ...prepared,
        market,
        frame: { ...prepared.frame, rows: 0 },
        data: () => selectSeries(own.data, factorNames(factors)),
      };
      return resolverOn({ ...subject, book }, withoutHistory, model);
    }
    own.resolvers = {
      loaded: await resolverFor(own.factors.slice(0, own.loaded), bankBook.book.positions.filter(isAtFairValue)),
      standIns: await resolverFor(own.factors.slice(own.loaded), []),
    };
    return own;
  }

  /** The path by quarter. The quarters within a year lie on the line between the years' ends. */
  resolve(recipe: Recipe, warn: Warn): Quarter[] {
    const known = [
      ...factorNames(this.factors),
      ...this.data.flatMap(({ series }) => series.map(({ factor }) => factor.name)),
    ];
    for (const name of namedFactors(recipe)) if (!known.includes(name)) throw unknownFactor(name, known);
    const resolved = this.resolvers.loaded.resolve(recipe);
    // That caveat tells the reader to run a projection.
    repeatCaveats(
      resolved.caveats.filter(({ code }) => code !== 'credit-not-modelled'),
      warn,
    );
    // A stand-in has no history, so only plain shocks and rules can move it.
    const stated = mapPeriods({ ...recipe, rest: undefined, like: undefined }, ({ shocks, rules = [] }) => ({
      ...{ rest: undefined, like: undefined, replay: undefined, positions: undefined },
      shocks: Object.fromEntries(Object.entries(shocks).filter(([, shock]) => !boundOf(shock))),
      rules: rules.filter(({ shock }) => typeof shock === 'object' || !boundOf(shock)),
    }));
    const ofStandIns = this.loaded < this.factors.length ? this.resolvers.standIns.resolve(stated).periods : undefined;
    const periods = (resolved.periods ?? []).map(({ moves, positionMoves }, p): Quarter => ({
      moves: Float64Array.of(...moves, ...(ofStandIns?.[p].moves ?? [])),
      positionMoves,
    }));
    const count = quartersPerPeriod(recipe);
    return periods.flatMap((period, p) =>
      Array.from({ length: count }, (_, q): Quarter => {
        const weight = (q + 1) / count;
        if (weight === 1) return period;
        const before: Partial<Quarter> = periods[p - 1] ?? {};
        return {
          moves: period.moves.map((move, j) => weight * move + (1 - weight) * (before.moves?.[j] ?? 0)),
          positionMoves: positionMovesBetween(before.positionMoves, period.positionMoves, weight),
        };
      }),
    );
  }

  /** No level falls below its lower bound, and no price to nothing. */
  floored(moves: Float64Array): Float64Array {
    return moves.map((move, j) =>
      Math.max(move, this.floors[j], this.factors[j].move === 'relative' ? -0.9999 : -Infinity),
    );
  }

  /** Every shock, `multiple` times as large. A default happens at any multiple. */
  scaled(path: readonly Quarter[], multiple: number): Quarter[] {
    return path.map(({ moves, positionMoves }) => ({
      moves: this.floored(moves.map((move) => multiple * move)),
      positionMoves: positionMoves && {
        recoveries: positionMoves.recoveries,
        spreads: positionMoves.spreads.map((spread) => multiple * spread),
        prices: positionMoves.prices.map((price) => Math.max(-1, multiple * price)),
      },
    }));
  }

  /** A loaded factor's level in each quarter. */
  levels(path: readonly Quarter[], column: number): number[] {
    const factor = this.factors[column];
    // A series that is given as it stands, such as a growth rate, takes the path's value itself.
    if (factor.move === 'given') return path.map(({ moves }) => moves[column]);
    return path.map(({ moves }) => (factor.level ?? 0) + respond(levelChange(factor), moves[column]));
  }

  economyOf(path: readonly Quarter[]): EconomyPath {
    const changes = (key: EconomyKey): number[] => {
      const j = this.economy[key];
      const factor = this.factors[j];
      if (key === 'unemployment') return path.map(({ moves }) => respond(riseInBp(factor), moves[j]) / 100);
      return path.map(({ moves }) => Math.log(Math.max(1e-4, 1 + respond(relativeChange(factor), moves[j]))));
    };
    return {
      unemployment: changes('unemployment'),
      housePrices: changes('housePrices'),
      commercialProperty: changes('commercialProperty'),
    };
  }

  /** The change from today in the value of the positions at fair value: those that go through income, and the others. */
  revalue({ moves, positionMoves }: Quarter): { income: number; oci: number } {
    const { inOci } = this;
    if (!inOci.length) return { income: 0, oci: 0 };
    const model = this.resolvers.loaded.modelWith(positionMoves);
    const own = moves.subarray(0, this.loaded);
    // A total costs far less than its parts.
    if (!inOci.includes(false)) return { income: 0, oci: -model.losses(own)[0] };
    if (!inOci.includes(true)) return { income: -model.losses(own)[0], oci: 0 };
    const losses = model.partLosses(own);
    const oci = -sum(losses.filter((_, p) => inOci[p]));
    return { income: -sum(losses) - oci, oci };
  }
}
