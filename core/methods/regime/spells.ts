// The worst spell that followed each date (Nagpal, equations 32 and 33, with every spell inside the horizon).
import type { LossModel } from '../../books/loss-model.ts';
import type { History } from '../../market/history.ts';
import { chainMoves } from '../../market/horizon.ts';

/** Limits on one factor's move over a spell. */
export interface Bound {
  column: number;
  min: number;
  max: number;
}

export interface Spell {
  /** Its first row, and the row after its last. */
  from: number;
  to: number;
  loss: number;
}

/** Quoted levels are rounded, so a rise of exactly 10 bp can come out a hair short of it. */
const meets = (move: number, { min, max }: Bound): boolean =>
  move >= min - 1e-9 * Math.abs(min) && move <= max + 1e-9 * Math.abs(max);

/** Entry l: the worst of the spells from row `from` that last up to l + 1 rows and keep within the bounds. */
function worstFrom(
  history: History,
  model: LossModel,
  from: number,
  length: number,
  bounds: readonly Bound[],
): (Spell | null)[] {
  const { factors, moves } = history;
  const width = factors.length;
  const chained = moves.slice(from * width, (from + length) * width);
  for (let at = width; at < chained.length; at++)
    chained[at] = chainMoves(factors[at % width], chained[at - width], chained[at]);
  let worst: Spell | null = null;
  return Array.from(model.losses(chained), (loss, l) => {
    const eligible = bounds.every((bound) => meets(chained[l * width + bound.column], bound));
    if (eligible && (!worst || loss > worst.loss)) worst = { from, to: from + l + 1, loss };
    return worst;
  });
}

/**
 * Entry t: the worst spell of up to `length` rows among the `horizon` rows after row t. It is null where no spell
 * keeps within the bounds, and outside rows `first` to `end` − `horizon` − 1. Dates share one object for one spell.
 */
export function worstSpells(
  history: History,
  model: LossModel,
  { length, horizon, bounds }: { length: number; horizon: number; bounds: readonly Bound[] },
  first: number,
  end: number,
): (Spell | null)[] {
  const byStart = new Map<number, (Spell | null)[]>();
  return Array.from({ length: end }, (_, t) => {
    if (t < first || t + horizon >= end) return null;
    byStart.delete(t);
    let worst: Spell | null = null;
    for (let from = t + 1; from <= t + horizon; from++) {
      let spells = byStart.get(from);
      if (!spells) byStart.set(from, (spells = worstFrom(history, model, from, Math.min(length, end - from), bounds)));
      const spell = spells[Math.min(length, t + horizon + 1 - from) - 1];
      if (spell && (!worst || spell.loss > worst.loss)) worst = spell;
    }
    return worst;
  });
}
