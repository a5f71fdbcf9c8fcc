import { type LossModel, lossOf, NO_GROUP } from '../../books/loss-model.ts';
import { byName, factorNames } from '../../market/factor.ts';
import { type Shocks, shocksToMoves } from '../../market/scenario.ts';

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

/** A scenario made for another book may shock factors that this one does not follow. Those are named, not valued. */
export function matchShocks({ factors }: LossModel, shocks: Shocks): { moves: Float64Array; unmatched: string[] } {
  const known = new Set(factorNames(factors));
  const matched = Object.fromEntries(Object.entries(shocks).filter(([name]) => known.has(name)));
  return { moves: shocksToMoves(matched, factors), unmatched: Object.keys(shocks).filter((name) => !known.has(name)) };
}
