// The periods of a path, resolved in turn. A period that is not stated is interpolated between the moves of its
// neighbours, with today as a period of no moves.
import { lossOf } from '../../books/loss-model.ts';
import { located } from '../../errors.ts';
import { horizonOfPeriod } from '../../scenarios/path.ts';
import type { PathPeriod } from '../../scenarios/recipe.ts';
import type { Resolvable, Resolved, ResolvedPeriod, Resolver } from './resolver.ts';
import { CaveatLog, repeatCaveats } from '../../caveat.ts';
import { positionMovesBetween } from '../../scenarios/position-shocks.ts';

function driversBetween(before: Resolved['drivers'], after: Resolved['drivers'], weight: number): Resolved['drivers'] {
  const factors = new Map([...before, ...after].map(({ factor }) => [factor.name, factor]));
  const moveIn = (side: Resolved['drivers'], name: string): number =>
    side.find(({ factor }) => factor.name === name)?.move ?? 0;
  return [...factors].map(([name, factor]) => ({
    factor,
    move: (1 - weight) * moveIn(before, name) + weight * moveIn(after, name),
  }));
}

function between(resolver: Resolver, before: Resolved | null, after: Resolved, weight: number): Resolved {
  const origins = after.origins.map((origin, j) => (origin || before?.origins[j] ? ('interpolated' as const) : null));
  const { coverage, unshocked } = resolver.coverageOf(origins);
  const positionMoves = positionMovesBetween(before?.positionMoves, after.positionMoves, weight);
  return {
    ...after,
    model: resolver.modelWith(positionMoves),
    positionMoves,
    caveats: [],
    drivers: driversBetween(before?.drivers ?? [], after.drivers, weight),
    moves: after.moves.map((move, j) => (1 - weight) * (before?.moves[j] ?? 0) + weight * move),
    origins,
    setBy: new Int16Array(origins.length).fill(-1),
    reach: [],
    warnings: [],
    coverage,
    unshocked,
    estimated: Math.max(before?.estimated ?? 0, after.estimated),
  };
}

function resolveStated(resolver: Resolver, recipe: Resolvable, period: PathPeriod, index: number): Resolved {
  try {
    return resolver.resolve({
      ...period,
      rest: period.rest ?? recipe.rest,
      like: period.like ?? ((period.rest ?? recipe.rest) === 'infer' ? recipe.like : undefined),
      horizon: horizonOfPeriod(recipe, index + 1),
    });
  } catch (error) {
    throw located(error, `period ${index + 1}`);
  }
}

/** The path at its worst period, with every period beside it. The first of equally bad periods is the worst. */
export function resolvePath(resolver: Resolver, recipe: Resolvable, path: readonly (PathPeriod | null)[]): Resolved {
  const stated = path.map((period, index) => period && resolveStated(resolver, recipe, period, index));
  const periods = stated.map((own, index): ResolvedPeriod => {
    const last = stated.findLastIndex((one, k) => one && k < index);
    const next = stated.findIndex((one, k) => one && k > index);
    const resolved =
      own ?? between(resolver, stated[last] ?? null, stated[next] as Resolved, (index - last) / (next - last));
    return { ...resolved, loss: lossOf(resolved.model, resolved.moves) };
  });
  const worst = periods.reduce((found, { loss }, index) => (loss > periods[found].loss ? index : found), 0);
  const log = new CaveatLog();
  for (const { caveats } of periods) repeatCaveats(caveats, log.warn);
  return {
    ...periods[worst],
    unmatched: [...new Set(periods.flatMap(({ unmatched }) => unmatched))],
    ...log.fields,
    periods,
    worstPeriod: worst + 1,
  };
}
