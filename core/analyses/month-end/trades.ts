// How one month's positions differ from the last's.
import { type Position, positionFactors, positionSize } from '../../books/positions.ts';
import type { Trade } from './record.ts';

const sizeOf = (position?: Position): number | null => (position ? positionSize(position) : null);

/** By name, the largest first. A position whose size stands has not been traded. */
export function tradesBetween(before: readonly Position[], after: readonly Position[]): Trade[] {
  const [old, fresh] = [before, after].map((positions) => new Map(positions.map((one) => [one.name, one])));
  const weight = (trade: Trade): number => Math.abs((trade.after ?? 0) - (trade.before ?? 0));
  return [...new Set([...fresh.keys(), ...old.keys()])]
    .map((name): Trade => ({
      name,
      kind: !old.has(name) ? 'bought' : fresh.has(name) ? 'changed' : 'sold',
      before: sizeOf(old.get(name)),
      after: sizeOf(fresh.get(name)),
    }))
    .filter((trade) => trade.kind !== 'changed' || trade.before !== trade.after)
    .sort((a, b) => weight(b) - weight(a));
}

/** A holding is known by its name, or by its ticker. A bond's curve says nothing of whose it is. */
const identifiersOf = (position: Position): string[] =>
  [
    position.name,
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
  const old = new Map(before.map((position) => [position.name, position]));
  return after.map((position): Position => {
    const last = old.get(position.name);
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
