// How one month's positions differ from the last's.
import { CASH_RECEIVED } from '../../books/ageing.ts';
import { type Position, positionFactors, positionSize } from '../../books/positions.ts';
import type { Trade } from './record.ts';

export interface Pair {
  before?: Position;
  after?: Position;
}

/** The ticker of a share. A proxy's factor says nothing of which share it is. */
const tickerOf = (one: Position): string | undefined =>
  one.type === 'linear' ? (one.proxy ? one.proxy.for : one.factor) : undefined;

/** Each of `after` with the same holding in `before`, found by id, then by name, then by ticker. Those that were sold come last. */
export function pairPositions(before: readonly Position[], after: readonly Position[]): Pair[] {
  const pairs = after.map((position): Pair => ({ after: position }));
  const unpaired = new Set(before);
  const keys: ((one: Position) => string | undefined)[] = [
    ({ id, name }) => id && `${id} ${name}`,
    ({ id }) => id,
    ({ name }) => name,
    // A typed hedge in a share is not the fund's own holding of it.
    (one) => (one.kept ? undefined : tickerOf(one)),
  ];
  for (const keyOf of keys) {
    const candidates = Map.groupBy(unpaired, keyOf);
    for (const pair of pairs) {
      const key = pair.before ? undefined : keyOf(pair.after as Position);
      const found = key === undefined ? undefined : candidates.get(key)?.pop();
      if (!found) continue;
      pair.before = found;
      unpaired.delete(found);
    }
  }
  return [...pairs, ...[...unpaired].map((position) => ({ before: position }))];
}

/** Whether the two sizes are in one unit: a share may be given by quantity in one month, and by value in the next. */
export const isSizedAlike = (a: Position, b: Position): boolean =>
  a.type === b.type &&
  (a.type !== 'linear' || b.type !== 'linear' || (a.quantity === undefined) === (b.quantity === undefined));

/** A custodian rounds its quantities and balances. */
const SAME_SIZE = 1e-6;

function tradeOf({ before, after }: Pair): Trade | null {
  const byValue = before && after && !isSizedAlike(before, after);
  const sizeOf = (one?: Position): number | null =>
    !one ? null : byValue && one.type === 'linear' ? (one.value ?? null) : positionSize(one);
  const sizes = { before: sizeOf(before), after: sizeOf(after) };
  if (!before || !after)
    return { name: (after ?? (before as Position)).name, kind: after ? 'bought' : 'sold', ...sizes };
  if (sizes.before === null || sizes.after === null) return null;
  const isSame = Math.abs(sizes.after - sizes.before) <= SAME_SIZE * Math.abs(sizes.before);
  return isSame ? null : { name: after.name, kind: 'changed', ...sizes };
}

/** The largest first. `before` has been carried to the date of `after`, so that a repayment or a price move is no trade. */
export function tradesBetween(before: readonly Position[], after: readonly Position[]): Trade[] {
  const weight = (trade: Trade): number => Math.abs((trade.after ?? 0) - (trade.before ?? 0));
  return pairPositions(before, after)
    .flatMap((pair) => tradeOf(pair) ?? [])
    .filter(({ name }) => !name.endsWith(CASH_RECEIVED))
    .sort((a, b) => weight(b) - weight(a));
}

/** How alike the sizes of the holdings that two lists share are, from 0 to 1. It tells apart funds with the same names. */
export function sizeLikeness(a: readonly Position[], b: readonly Position[]): number {
  const ratios = pairPositions(a, b).flatMap(({ before, after }) => {
    const trade = before && after && tradeOf({ before, after });
    const ratio = trade ? (trade.after ?? 0) / (trade.before ?? NaN) : 1;
    return before && after ? [ratio > 0 ? Math.min(ratio, 1 / ratio) : 0] : [];
  });
  return ratios.reduce((sum, ratio) => sum + ratio, 0) / (ratios.length || 1);
}

/** A holding is known by its name, or by its ticker. A bond's curve says nothing of whose it is. */
const identifiersOf = (position: Position): string[] =>
  [
    position.name,
    ...(position.id ? [position.id] : []),
    ...(position.proxy
      ? [position.proxy.for ?? position.name]
      : position.type === 'bond'
        ? []
        : positionFactors(position).slice(0, 1)),
  ].map((mark) => mark.toLowerCase());

/** The share of holdings that two lists have in common, of the longer list: from 0 to 1. */
export function likeness(a: readonly Position[], b: readonly Position[]): number {
  const found = (these: readonly Position[], among: readonly Position[]): number => {
    const known = new Set(among.flatMap(identifiersOf));
    return these.filter((position) => identifiersOf(position).some((mark) => known.has(mark))).length;
  };
  return Math.min(found(a, b) / (a.length || 1), found(b, a) / (b.length || 1));
}

/** What was set by hand, and a file does not say, stays with a position of the same name. `known` are the factors with history. */
export function carryOver(
  before: readonly Position[],
  after: readonly Position[],
  known: ReadonlySet<string>,
): Position[] {
  const pairs = pairPositions(before, after);
  return after.map((position, k): Position => {
    const last = pairs[k].before;
    if (last?.type !== position.type) return position;
    const { group, hedged, tags, currency, fx, fxInverted } = last;
    const converted = (position.currency ?? currency) === currency && { currency, fx, fxInverted };
    const kept = {
      group,
      hedged,
      ...converted,
      ...((tags ?? position.tags) && { tags: { ...tags, ...position.tags } }),
    };
    const carried = { ...kept, ...(JSON.parse(JSON.stringify(position)) as Position), tags: kept.tags };
    if (
      carried.type === 'linear' &&
      last.type === 'linear' &&
      (carried.proxy || !known.has(carried.factor)) &&
      known.has(last.factor)
    )
      return { ...carried, factor: last.factor, proxy: last.proxy };
    if (carried.type === 'bond' && last.type === 'bond')
      return {
        ...carried,
        curve: carried.curve ?? last.curve,
        ...(last.spreadFactor && { spreadFactor: last.spreadFactor, proxy: last.proxy }),
      };
    return carried;
  });
}
