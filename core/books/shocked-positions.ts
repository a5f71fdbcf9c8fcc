// A portfolio's losses when some positions take shocks of their own, on top of the factors' moves.
import { moveFor, relativeChange, riseInBp, type Factor } from '../market/factor.ts';
import { chainMoves } from '../market/history/horizon.ts';
import type { PositionMoves } from '../scenarios/position-shocks.ts';
import { sum } from '../numerics/statistics.ts';
import type { Portfolio } from './book.ts';
import { conversionOf } from './conversion.ts';
import type { LossModel } from './loss-model.ts';
import { MarketView } from './market-view.ts';
import { compileWithFormulas } from './portfolio.ts';
import type { Position } from './positions.ts';

/** Stands in for the spread factor of a bond or a CDS that has none. */
const OWN_SPREAD: Factor = { name: '\0own spread', kind: 'spread', move: 'absolute', unit: 'bp', level: 0 };
/** An option's underlying in default keeps this share of its price, so that the pricer has a logarithm. */
const LEAST_PRICE = 1e-6;

type Credit = Extract<Position, { type: 'bond' | 'cds' }>;

export const takesSpreadShock = (position: Position): position is Credit =>
  position.type === 'bond' || position.type === 'cds';

/** The price that a shock to the position moves: a share's own, or a derivative's underlying. */
function priceFactorOf(position: Position, market: MarketView): string | undefined {
  const { type } = position;
  if (type !== 'linear' && type !== 'option' && type !== 'future' && type !== 'greeks') return undefined;
  const kind = position.factor && market.factor(position.factor).kind;
  return kind === 'rate' || kind === 'spread' ? undefined : position.factor;
}

export class PositionShocker {
  readonly #book: Portfolio;
  readonly #model: LossModel;
  readonly #market: MarketView;
  #withoutFactor?: { places: Map<number, number>; model: LossModel };

  constructor(book: Portfolio, model: LossModel) {
    this.#book = book;
    this.#model = model;
    this.#market = new MarketView(model.factors, model.asOf ?? null);
  }

  /** Which kinds of shock can move a position. */
  accepts(part: number): { spread: boolean; price: boolean } {
    const position = this.#book.positions[part];
    return { spread: takesSpreadShock(position), price: priceFactorOf(position, this.#market) !== undefined };
  }

  /** The book with these shocks always applied. */
  modelWith(shocks: PositionMoves): LossModel {
    const model = this.#model;
    const width = model.factors.length;
    const eachRow = (moves: Float64Array): Float64Array[] =>
      Array.from({ length: width ? moves.length / width : 1 }, (_, t) =>
        this.#partLosses(moves.subarray(t * width, (t + 1) * width), shocks),
      );
    return {
      ...model,
      gradient: null,
      maxLoss: undefined,
      losses: (moves) => Float64Array.from(eachRow(moves), sum),
      partLosses: (moves) => Float64Array.from(eachRow(moves).flatMap((losses) => [...losses])),
    };
  }

  #partLosses(moves: Float64Array, { spreads, prices, recoveries }: PositionMoves): Float64Array {
    const losses = this.#model.partLosses(moves);
    const holdings = this.#model.holdings?.() ?? [];
    // Positions with the same shock are revalued together, on moves that carry it to all of their factors.
    const batches = new Map<string, { parts: number[]; moves: Float64Array }>();
    const revalue = (
      part: number,
      key: string,
      name: string,
      shocked: (factor: Factor, move: number) => number,
    ): void => {
      const batch = batches.get(key) ?? { parts: [], moves: moves.slice() };
      const j = this.#market.column(name);
      batch.moves[j] = shocked(this.#market.factors[j], moves[j]);
      batch.parts.push(part);
      batches.set(key, batch);
    };
    const withoutFactor = new Map<number, Float64Array>();
    this.#book.positions.forEach((position, p) => {
      const defaults = !Number.isNaN(recoveries[p]);
      if (!defaults && !spreads[p] && !prices[p]) return;
      const value = holdings[p].value ?? 0;
      const price = defaults ? -1 : prices[p];
      const underlying = price ? priceFactorOf(position, this.#market) : undefined;
      if (takesSpreadShock(position)) {
        if (defaults) losses[p] = value - this.#valueInDefault(position, recoveries[p], moves);
        else if (spreads[p] && position.spreadFactor)
          revalue(p, `spread ${spreads[p]}`, position.spreadFactor, (factor, move) => {
            const rise = riseInBp(factor);
            return moveFor(rise, spreads[p] + rise.slope * (rise.exponential ? Math.expm1(move) : move));
          });
        else if (spreads[p]) {
          const { places, model } = this.#creditWithoutFactor();
          const widened = withoutFactor.get(spreads[p]) ?? model.partLosses(Float64Array.of(...moves, spreads[p]));
          withoutFactor.set(spreads[p], widened);
          losses[p] = widened[places.get(p) as number];
        }
      } else if (underlying && position.type === 'linear') losses[p] -= (value - losses[p]) * price;
      else if (underlying) {
        // An exchange rate also converts other positions, so it is shocked apart from them.
        const apart = this.#market.factor(underlying).kind === 'fx' ? underlying : '';
        revalue(p, `price ${price} ${apart}`, underlying, (factor, move) => {
          const change = Math.max(price, LEAST_PRICE - 1);
          const own = moveFor(relativeChange(factor), change);
          return factor.move === 'absolute' ? move + own + change * move : chainMoves(factor, move, own);
        });
      }
    });
    for (const batch of batches.values()) {
      const shocked = this.#model.partLosses(batch.moves);
      for (const p of batch.parts) losses[p] = shocked[p];
    }
    return losses;
  }

  /** In the book's currency, at the scenario's exchange rate. */
  #valueInDefault(position: Credit, recovery: number, moves: Float64Array): number {
    const conversion = conversionOf(position, this.#book.currency, this.#market);
    const rate = (conversion?.rate ?? 1) * (1 + (conversion?.change?.(moves, 0) ?? 0));
    if (position.type === 'bond') return rate * recovery * position.notional * (position.indexRatio ?? 1);
    return rate * (1 - recovery) * position.notional * (position.protection === 'bought' ? 1 : -1);
  }

  #creditWithoutFactor(): { places: Map<number, number>; model: LossModel } {
    if (this.#withoutFactor) return this.#withoutFactor;
    const own = this.#book.positions.flatMap((position, part) =>
      takesSpreadShock(position) && !position.spreadFactor
        ? [{ part, position: { ...position, spreadFactor: OWN_SPREAD.name } }]
        : [],
    );
    const model = compileWithFormulas(
      { ...this.#book, positions: own.map(({ position }) => position) },
      { asOf: this.#market.asOf, factors: [...this.#market.factors, OWN_SPREAD] },
    );
    return (this.#withoutFactor = { places: new Map(own.map(({ part }, k) => [part, k])), model });
  }
}
