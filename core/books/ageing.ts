// Positions as they stand on a later market. Quantities are kept, prices follow their factors, spreads follow their
// spread factors, and whatever has been paid in the meantime becomes cash.
import { InputError, located } from '../errors.ts';
import { moveBetween, respond } from '../market/factor.ts';
import type { Market } from '../market/market.ts';
import type { Portfolio } from './book.ts';
import { conversionOf, type CurrencyTerms } from './conversion.ts';
import { yearsTo } from './fixed-income/schedule.ts';
import type { AgeingContext } from './instruments/pricing.ts';
import { instrumentOf, type Position } from './positions.ts';
import { pricingContext, termsIn } from './priced-position.ts';

/** The position that collects what the others pay. */
export const CASH_RECEIVED = 'Cash received';

/** What one position paid the book, in the book's currency at the later date's exchange rate. */
interface Received {
  name: string;
  interest: number;
  /** Repayments, the settlement of derivatives, and the variation margin of futures. */
  principal: number;
}

export interface AgedPositions {
  /** Those that are still held, in their order, and then `CASH_RECEIVED` if anything was paid. */
  positions: Position[];
  received: Received[];
  /** The names of those that matured or expired. */
  settled: string[];
}

/** A factor without a level on both dates does not move. */
function movesBetween(from: Market, to: Market): Float64Array {
  const later = new Map(to.factors.map(({ name, level }) => [name, level]));
  return Float64Array.from(from.factors, ({ name, move, level }) => {
    const next = later.get(name);
    return level === undefined || next === undefined ? 0 : moveBetween(move, level, next);
  });
}

function yearsBetween(from: Market, to: Market): number {
  const years = to.asOf === null || from.asOf === null ? NaN : yearsTo(to.asOf, from.asOf);
  if (years >= 0) return years;
  throw new InputError(
    'no-dates',
    `Positions can only be carried forward between two dates, and these are ${from.asOf ?? 'no date'} and ${to.asOf ?? 'no date'}.`,
  );
}

/** With its stated exchange rate moved as the market's has. */
function withLaterRate<Terms extends CurrencyTerms>(
  terms: Terms,
  { before }: AgeingContext,
  moves: Float64Array,
): Terms {
  const change = terms.fxRate && conversionOf(terms, before.currency, before.market)?.change;
  return change ? { ...terms, fxRate: (terms.fxRate as number) * (1 + change(moves, 0)) } : terms;
}

/** A position that is marked as hedged stands for a forward too, which pays what the currency's move costs it. */
function hedgeProfit(position: Position, { before, after }: AgeingContext): number {
  if (!position.hedged || position.fxRate !== undefined || position.type === 'formula') return 0;
  const [earlier, later] = [before, after].map(
    ({ currency, market }) => conversionOf(position, currency, market)?.rate ?? 1,
  );
  return earlier === later ? 0 : (instrumentOf(position).price(position, before).value ?? 0) * (earlier - later);
}

function withCash(positions: Position[], value: number): Position[] {
  if (!value) return positions;
  const held = positions.find(({ name }) => name === CASH_RECEIVED);
  if (!held) return [...positions, { name: CASH_RECEIVED, type: 'cash', value }];
  if (held.type !== 'cash' || held.currency)
    throw new InputError(
      'invalid',
      'This name is kept for the cash that positions pay. Rename the position.',
      `position "${CASH_RECEIVED}"`,
    );
  return positions.map((position) => (position === held ? { ...held, value: held.value + value } : position));
}

/**
 * The book's positions, which are as of the market `from`, carried to the market `to`. Both markets must have the book's
 * factors. `moves`, in the order of `from`'s factors, are by default those between the two markets' levels. Sensitivities
 * and formulas have no value to carry, and are left as they are.
 */
export function agePositions(book: Portfolio, from: Market, to: Market, moves = movesBetween(from, to)): AgedPositions {
  const context: AgeingContext = {
    years: yearsBetween(from, to),
    before: pricingContext(book, from),
    after: pricingContext(book, to),
    change: (term) => respond(term, moves[term.j]),
  };
  const aged: AgedPositions = { positions: [], received: [], settled: [] };
  for (const held of book.positions) {
    const { name } = held;
    try {
      const { position, receipts = [] } = instrumentOf(held).age(held, context);
      if (position) aged.positions.push(withLaterRate(position, context, moves));
      else aged.settled.push(name);
      const received = { name, interest: 0, principal: hedgeProfit(held, context) };
      for (const { currency, interest, principal } of receipts) {
        const terms = withLaterRate(termsIn(held, currency), context, moves);
        const rate = conversionOf(terms, book.currency, context.after.market)?.rate ?? 1;
        received.interest += rate * interest;
        received.principal += rate * principal;
      }
      if (received.interest || received.principal) aged.received.push(received);
    } catch (error) {
      throw located(error, `position "${name}"`);
    }
  }
  const cash = aged.received.reduce((total, { interest, principal }) => total + interest + principal, 0);
  return { ...aged, positions: withCash(aged.positions, cash) };
}
