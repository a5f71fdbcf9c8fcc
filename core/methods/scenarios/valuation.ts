// A row of moves, revalued in full and split by part and group. Losses are positive, in the book's currency.
import { type LossModel, lossOf, NO_GROUP } from '../../books/loss-model.ts';
import { byName } from '../../market/factor.ts';
import type { MoveOrigin } from '../../scenarios/recipe.ts';
import type { Coverage, Resolved } from './resolver.ts';

export interface Valuation {
  loss: number;
  parts: Record<string, number>;
  /** By every level of the parts' group paths; empty when no part has a group. */
  groups: Record<string, number>;
  moves: Record<string, number>;
}

function groupLosses({ parts }: LossModel, losses: Float64Array): Record<string, number> {
  if (!parts.some(({ group }) => group)) return {};
  const totals = new Map<string, number>();
  parts.forEach(({ group }, p) => {
    const levels = (group || NO_GROUP).split('/').map((level) => level.trim());
    levels.forEach((_, depth) => {
      const path = levels.slice(0, depth + 1).join('/');
      totals.set(path, (totals.get(path) ?? 0) + losses[p]);
    });
  });
  return Object.fromEntries(totals);
}

export function valueMoves(model: LossModel, moves: Float64Array): Valuation {
  const losses = model.partLosses(moves);
  return {
    loss: lossOf(model, moves),
    parts: byName(model.parts, losses),
    groups: groupLosses(model, losses),
    moves: byName(model.factors, moves),
  };
}

export interface ValuedRecipe extends Valuation, Coverage {
  /** What set each factor that is set. */
  origins: Record<string, MoveOrigin>;
}

export interface ValuedScenario extends ValuedRecipe {
  /** Of a path. The other fields are then those of its worst period. */
  periods?: { loss: number; coverage: number; moves: Record<string, number> }[];
  /** Counted from 1. */
  worstPeriod?: number;
}

export function valueResolved(resolved: Resolved): ValuedScenario {
  const { model, moves, coverage, unshocked, estimated, worstPeriod } = resolved;
  const origins = resolved.origins.flatMap((origin, j) => (origin ? [[model.factors[j].name, origin] as const] : []));
  const periods = resolved.periods?.map((period) => ({
    loss: period.loss,
    coverage: period.coverage,
    moves: byName(model.factors, period.moves),
  }));
  return {
    ...valueMoves(model, moves),
    coverage,
    unshocked,
    estimated,
    origins: Object.fromEntries(origins),
    ...(periods && { periods, worstPeriod }),
  };
}
