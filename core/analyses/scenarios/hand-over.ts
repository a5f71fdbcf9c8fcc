// A scenario's moves on a book, laid out for people and systems outside it.
import { InputError, located } from '../../errors.ts';
import { type Factor, relativeChange, respond, riseInBp } from '../../market/factor.ts';
import { SPECIFIC_RISK } from '../../market/history/specific-risk.ts';
import { lossEffects } from '../../methods/reverse/influence.ts';
import type { Resolvable, Resolved } from '../../methods/scenarios/resolver.ts';
import { namedFactors, periodLabel } from '../../scenarios/path.ts';
import type { MoveOrigin, Recipe } from '../../scenarios/recipe.ts';
import { describeRule } from '../../scenarios/rule-words.ts';
import { parseShock, shockUnit } from '../../scenarios/shocks.ts';
import { descendingOrder } from '../../numerics/statistics.ts';
import type { CompiledBook } from '../compiled-book.ts';

const MAX_MAIN_SHOCKS = 8;

export interface MainShock {
  factor: Factor;
  /** One for each period. */
  moves: number[];
  /** The place of the furthest of them. */
  peak: number;
  /** Each peer's furthest move the same way, or else the other way; null where it has none. */
  peers: (number | null)[];
}

const periodsOf = (resolved: Resolved): Resolved[] => resolved.periods ?? [resolved];

/** The factors that the scenario names, and then those that cause most of its loss. */
export function mainShocks(
  { resolver }: CompiledBook,
  given: { recipe: Resolvable; peers: Resolvable[] },
): MainShock[] {
  const { factors, shares } = resolver;
  const resolved = resolver.resolve(given.recipe);
  const periods = periodsOf(resolved);
  const peers = given.peers.map((peer) => {
    try {
      return periodsOf(resolver.resolve(peer));
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
  const weights =
    resolver.model.gradient || factors.length <= 60
      ? lossEffects(resolver.model, resolved.moves).map(Math.abs)
      : shares;
  const named = new Set(namedFactors(given.recipe));
  const moved = descendingOrder(weights).filter((j) => periods.some(({ moves }) => moves[j]));
  const ofBook = [
    ...moved.filter((j) => named.has(factors[j].name)),
    ...moved.filter((j) => !named.has(factors[j].name)),
  ];
  const drivers = new Map(periods.flatMap((period) => period.drivers.map(({ factor }) => [factor.name, factor])));
  const moveOf =
    (name: string, j: number) =>
    (period: Resolved): number =>
      j < 0 ? (period.drivers.find(({ factor }) => factor.name === name)?.move ?? 0) : period.moves[j];
  const chosen = [
    ...[...drivers.values()].map((factor) => ({ factor, j: -1 })),
    ...ofBook.map((j) => ({ factor: factors[j], j })),
  ];
  return chosen.slice(0, MAX_MAIN_SHOCKS).map(({ factor, j }) => {
    const moves = periods.map(moveOf(factor.name, j));
    const [peak] = descendingOrder(moves.map(Math.abs));
    const sign = Math.sign(moves[peak]);
    const furthest = (peer: Resolved[]): number | null => {
      const own = peer.map(moveOf(factor.name, j)).filter(Boolean);
      const sameWay = own.filter((move) => sign * move > 0);
      const shown = sameWay.length ? sameWay : own;
      return shown.length ? shown[descendingOrder(shown.map(Math.abs))[0]] : null;
    };
    return { factor, moves, peak, peers: peers.map(furthest) };
  });
}

const SOURCES: Record<MoveOrigin, string> = {
  shock: 'Shock by name',
  rule: 'Rule',
  replay: 'Replay',
  proxy: 'Replay of its proxy',
  regression: 'Replay by regression',
  inferred: 'Inferred',
  interpolated: 'Interpolated',
};

function inUnit(move: number, factor: Factor): [size: number, unit: string] {
  const unit = shockUnit(factor);
  if (!unit) return [move, 'points'];
  return [unit === '%' ? 100 * respond(relativeChange(factor), move) : respond(riseInBp(factor), move), unit];
}

type Row = (string | number | null)[];

/**
 * The shocks by name that reach none of the book's factors, such as the unemployment that only a bank's projection reads.
 * They are given as typed, in the periods that state them.
 */
function outsideShocks(
  typed: Recipe['shocks'] | undefined,
  unmatched: readonly string[],
): [string, [number, string], string][] {
  return unmatched.flatMap((name): [string, [number, string], string][] => {
    const parsed = typed && Object.hasOwn(typed, name) ? parseShock(typed[name]) : null;
    if (!parsed) return [];
    const source = `${parsed.toLevel ? 'Level' : 'Shock'} by name; not a market factor of the book`;
    return [[name, [parsed.size, parsed.unit ?? 'points'], source]];
  });
}

/** A header, and a row for every factor in every period. Shocks to positions follow each period's factors. */
export function resolvedRows(
  { resolver, model }: CompiledBook,
  scenarios: readonly (Resolvable & { name: string })[],
): Row[] {
  const rows = scenarios.flatMap(({ name, ...recipe }) => {
    let periods: Resolved[];
    try {
      periods = periodsOf(resolver.resolve(recipe));
    } catch (error) {
      throw located(error, `scenario "${name}"`);
    }
    return periods.flatMap(({ moves, origins, setBy, drivers, unmatched, positionMoves }, t) => {
      const stated = recipe.path ? recipe.path[t] : recipe;
      const rules = stated?.rules ?? [];
      const label = recipe.path ? periodLabel(recipe, t + 1) : null;
      const row = (what: string, [size, unit]: [number, string], source: string): Row => [
        name,
        t + 1,
        what,
        Number(size.toPrecision(12)),
        unit,
        source,
        label,
      ];
      const sourceOf = (j: number): string => {
        const rule = rules[setBy[j]];
        if (rule) return `Rule: ${describeRule(rule)}${rule.source ? ` (${rule.source})` : ''}`;
        return origins[j] ? SOURCES[origins[j]] : 'Unchanged';
      };
      const ofPositions = model.parts.flatMap((part, p) => {
        if (!positionMoves) return [];
        const { spreads, prices, recoveries } = positionMoves;
        const what = `Position: ${part.name}`;
        if (recoveries[p] >= 0) return [row(what, [100 * recoveries[p], '% of face value'], 'Default')];
        const { spread, price } = resolver.positions?.accepts(p) ?? {};
        if (spread && spreads[p]) return [row(what, [spreads[p], 'bp'], 'Spread, on top of its factors')];
        return price && prices[p] ? [row(what, [100 * prices[p], '%'], 'Price, on top of its factor')] : [];
      });
      return [
        ...resolver.factors.flatMap((factor, j) =>
          factor.name === SPECIFIC_RISK.name ? [] : [row(factor.name, inUnit(moves[j], factor), sourceOf(j))],
        ),
        ...drivers.map(({ factor, move }) =>
          row(factor.name, inUnit(move, factor), 'Drives the inference; not in the book'),
        ),
        ...outsideShocks(stated?.shocks, unmatched).map((outside) => row(...outside)),
        ...ofPositions,
      ];
    });
  });
  return [['Scenario', 'Period', 'Factor', 'Shock', 'Unit', 'Source', 'Period label'], ...rows];
}
