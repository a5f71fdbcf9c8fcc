// A portfolio's positions on the book's curves: which curve each takes, and their cash flows in pools.
import { InputError, listNames, located, suggest } from '../../errors.ts';
import type { Portfolio } from '../book.ts';
import { type Conversion, exchangeKey } from '../conversion.ts';
import { type MarketView, readTerm } from '../market-view.ts';
import type { Position } from '../positions.ts';
import { DiscountCurve } from './curve.ts';
import { type Dated, horizonOf, priceBond, type Priced, priceFlows, priceSwap } from './instruments.ts';
import { FlowPool, type Member } from './pool.ts';

type Curves = Pick<Portfolio, 'curves' | 'currency'>;

/** Whether it is valued on one of the book's curves. */
export const isOnCurve = (position: Position): position is Dated & { curve?: string } =>
  position.type === 'swap' ||
  position.type === 'cashflows' ||
  (position.type === 'bond' && typeof position.curve !== 'object');

/** The curve that it names, or else the book's first in its currency. */
export function curveNameOf(
  { curve, currency }: { curve?: string; currency?: string },
  book: Curves,
): string | undefined {
  const { curves = {} } = book;
  if (curve !== undefined) return Object.hasOwn(curves, curve) ? curve : undefined;
  const own = currency ?? book.currency;
  return Object.keys(curves).find((name) => !own || (curves[name].currency ?? book.currency) === own);
}

function noCurve({ curve, currency }: { curve?: string; currency?: string }, book: Curves): InputError {
  const own = currency ?? book.currency;
  const message =
    curve === undefined
      ? `The book has no curve${own ? ` in ${own}` : ''} to value it on. Load rates with tenors, and add them to the book’s "curves".`
      : `The book has no curve "${curve}".${suggest(curve, Object.keys(book.curves ?? {})) || ' Add it to the book’s "curves".'}`;
  return new InputError('no-curve', message, 'curve');
}

export function requireCurves(book: Portfolio): void {
  const lacking = book.positions.filter(isOnCurve).find((position) => curveNameOf(position, book) === undefined);
  if (lacking) throw located(noCurve(lacking, book), `position "${lacking.name}"`);
}

/** A spread over the curve beyond this is credit, and not the noise of a government bond's price. */
const CREDIT_SPREAD = 0.003;

const DOUBTS: Record<NonNullable<Priced['doubt']>, (names: string, asOf: string | null) => string> = {
  matured: (names, asOf) =>
    `By ${asOf}, these have matured: ${names}. Each counts only at the market value given for it, if any, and no rate moves that. Replace them with the cash that they paid.`,
  worthless: (names) =>
    `These have a price of 0, which no spread gives: ${names}. They count as worth nothing. Give each its price, if it has one.`,
  distressed: (names) =>
    `These are priced at under a tenth of their value on the curve, so rates hardly move them: ${names}. If they are not in default, check that prices are per 100.`,
  'past-flows': (names, asOf) =>
    `Cash flows due by ${asOf} are taken as paid, and left out of ${names}. Remove them, or set an earlier valuation date.`,
};

/** What a reader of any figure should know of the positions' prices. */
export function pricingWarnings(
  entries: readonly { position: Position; priced: Priced }[],
  asOf: string | null,
): string[] {
  const named = (some: typeof entries): string =>
    listNames(
      some.map(({ position }) => position.name),
      4,
    );
  const doubts = [...Map.groupBy(entries, ({ priced }) => priced.doubt)];
  const credits = entries.filter(
    ({ position, priced: { spread, years } }) =>
      position.type === 'bond' &&
      !position.spreadFactor &&
      (spread ?? 0) > CREDIT_SPREAD &&
      years[years.length - 1] > 1,
  );
  return [
    ...doubts.flatMap(([doubt, some]) => (doubt ? [DOUBTS[doubt](named(some), asOf)] : [])),
    ...(credits.length
      ? [
          `No credit spread moves ${named(credits)}, although their prices are well below the curve’s. Losses from them are for interest rates alone. Load a credit spread, and make it their spread factor.`,
        ]
      : []),
  ];
}

export class DatedBook {
  private readonly book: Portfolio;
  private readonly market: MarketView;
  private readonly curves = new Map<string, DiscountCurve>();
  private readonly groups = new Map<string, { members: Member[]; make(members: Member[]): FlowPool }>();

  constructor(book: Portfolio, market: MarketView) {
    [this.book, this.market] = [book, market];
    requireCurves(book);
    const horizons = new Map<string, number>();
    for (const position of book.positions.filter(isOnCurve)) {
      try {
        const name = curveNameOf(position, book) as string;
        horizons.set(name, Math.max(horizons.get(name) ?? 0, horizonOf(position, market.asOf)));
      } catch (error) {
        throw located(error, `position "${position.name}"`);
      }
    }
    for (const [name, spec] of Object.entries(book.curves ?? {})) {
      try {
        const horizon = horizons.get(name);
        if (horizon !== undefined) this.curves.set(name, new DiscountCurve(spec, horizon, market));
      } catch (error) {
        throw located(error, `curve "${name}"`);
      }
    }
  }

  /** Prices a position, in its own currency, and adds its flows to their pool. */
  add(position: Dated & { curve?: string }, part: number, conversion: Conversion | null): Priced {
    const { book, market } = this;
    const name = curveNameOf(position, book) as string;
    const curve = this.curves.get(name) as DiscountCurve;
    const discount = (years: number): number => curve.discount(years);
    const spreadFactor = position.type === 'bond' ? position.spreadFactor : undefined;
    let priced: Priced;
    if (position.type === 'bond') {
      const needsLevel = spreadFactor && position.price === undefined && position.value === undefined;
      priced = priceBond(position, market.asOf, discount, needsLevel ? market.decimalQuote(spreadFactor).start : 0);
    } else if (position.type === 'swap') priced = priceSwap(position, market.asOf, discount);
    else priced = priceFlows(position, market.asOf, discount, book.curves?.[name].frequency ?? 2);

    const { rate = 1, change = null } = conversion ?? {};
    const key = JSON.stringify([name, spreadFactor, exchangeKey(position, conversion)]);
    if (!this.groups.has(key)) {
      const spread = spreadFactor ? readTerm(market.bp(spreadFactor, 1e-4)) : null;
      this.groups.set(key, { members: [], make: (members) => new FlowPool(curve, members, spread, change) });
    }
    const presentValues = rate === 1 ? priced.presentValues : priced.presentValues.map((present) => rate * present);
    this.groups.get(key)?.members.push({ part, years: priced.years, presentValues, value: rate * priced.value });
    return priced;
  }

  pools(): FlowPool[] {
    return [...this.groups.values()].map(({ members, make }) => make(members));
  }
}
