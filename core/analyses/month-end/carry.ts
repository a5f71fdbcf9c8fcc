// Positions moved between two valuation dates, so that trades can be told from market moves.
import { agePositions, CASH_RECEIVED } from '../../books/ageing.ts';
import type { Book, Portfolio } from '../../books/book.ts';
import { type Position, positionFactors, positionSize, scalePosition } from '../../books/positions.ts';
import { type Caveat, caveatOf } from '../../caveat.ts';
import { listNames } from '../../errors.ts';
import { lastLevels } from '../../market/market.ts';
import { prepareSubject, type Subject } from '../prepare.ts';
import { isSizedAlike, pairPositions } from './trades.ts';

/** A custodian's price that is further than this from the carried one is in another unit, as after a split. */
const MAX_PRICE_GAP = 0.2;

/** The subject's book, which is stated at its valuation date, as it will stand on `date` with no trades. */
export function carryForward(subject: Subject, date: string): { book: Book; caveats: Caveat[] } {
  const book = subject.book as Portfolio;
  const from = prepareSubject(subject, [], false).market;
  const to = prepareSubject({ ...subject, history: { ...subject.history, asOf: date, to: date } }, [], false).market;
  const { positions, settled } = agePositions(book, from, to);
  const message = `By ${date}, ${listNames(settled, 4)} matured or expired. What was paid is in “${CASH_RECEIVED}”, until new holdings come.`;
  const caveats: Caveat[] = settled.length
    ? [caveatOf(message, { code: 'settled', severity: 'low', positions: settled })]
    : [];
  return { book: { ...book, positions }, caveats };
}

export interface TradedOrder {
  /** The new holdings, on the new market. */
  subject: Subject;
  /** The old valuation date. */
  date: string;
  /** The old positions as they stood then, and as they would stand now with no trades. */
  held: Position[];
  carried: Position[];
}

/**
 * The new quantities at the old prices. A position that was held is its old self, scaled. A new share is taken back by
 * its factor's return. A holding with only a market value stays as it is stated, since its quantity is unknown.
 */
export function tradedOnOldMarket({ subject, date, held, carried }: TradedOrder): Book {
  const book = subject.book as Portfolio;
  const levelsOn = (day?: string): Map<string, number | undefined> =>
    new Map(lastLevels(subject.data, day).map(({ name, level }) => [name, level]));
  const oldLevels = levelsOn(date);
  const newLevels = levelsOn(subject.history.asOf);
  const unitPrice = (one: Position): number =>
    one.type !== 'linear' || !one.quantity
      ? 1
      : one.value === undefined
        ? (newLevels.get(one.factor) ?? 1) * (one.multiplier ?? 1)
        : one.value / one.quantity;
  const oldByName = new Map(held.map((position) => [position.name, position]));

  function scaledOld(before: Position, after: Position): Position | null {
    const old = oldByName.get(before.name);
    if (!old || !isSizedAlike(before, after) || positionFactors(before).join() !== positionFactors(after).join())
      return null;
    const sizeBefore = positionSize(before);
    const sizeAfter = positionSize(after);
    if (!sizeBefore || sizeAfter === null) return null;
    const isValueOnly = after.type === 'linear' && after.quantity === undefined;
    if (
      isValueOnly
        ? sizeBefore !== sizeAfter
        : Math.abs(unitPrice(after) / unitPrice(before) - 1) > MAX_PRICE_GAP && !after.proxy
    )
      return null;
    return { ...scalePosition(old, sizeAfter / sizeBefore), name: after.name };
  }

  function takenBack(position: Position): Position {
    if (position.type !== 'linear' || position.value === undefined || position.quantity === undefined) return position;
    const ratio = (oldLevels.get(position.factor) ?? NaN) / (newLevels.get(position.factor) ?? NaN);
    return ratio > 0 && Number.isFinite(ratio) ? { ...position, value: position.value * ratio } : position;
  }

  const positions = pairPositions(carried, book.positions).flatMap(({ before, after }) =>
    after ? ((before && scaledOld(before, after)) ?? takenBack(after)) : [],
  );
  // What matured during the month was not traded.
  const remaining = new Set([...carried, ...positions].map(({ name }) => name));
  const matured = held.filter(({ name }) => !remaining.has(name));
  // The month's coupons and repayments are somewhere in the new holdings, and they too came from the passing of time.
  const cashOf = (list: readonly Position[]): number =>
    list.reduce((total, one) => total + (one.name === CASH_RECEIVED && one.type === 'cash' ? one.value : 0), 0);
  const received = book.positions.some(({ name }) => name === CASH_RECEIVED) ? 0 : cashOf(carried) - cashOf(held);
  const income: Position[] = received ? [{ name: CASH_RECEIVED, type: 'cash', value: -received }] : [];
  return { ...book, positions: [...positions, ...matured, ...income] };
}
