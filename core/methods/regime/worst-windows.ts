// The worst window that followed each date (Nagpal, equations 32 and 33, with every window inside the horizon).
import type { LossModel } from '../../books/loss-model.ts';
import type { History } from '../../market/history/history.ts';
import { chainMoves } from '../../market/history/horizon.ts';

/** Limits on one factor's move over a window. */
export interface Bound {
  column: number;
  min: number;
  max: number;
}

export interface LossWindow {
  /** Its first row, and the row after its last. */
  from: number;
  to: number;
  loss: number;
}

/** Quoted levels are rounded, so a rise of exactly 10 bp can come out a hair short of it. */
export const meets = (move: number, { min, max }: Bound): boolean =>
  move >= min - 1e-9 * Math.abs(min) && move <= max + 1e-9 * Math.abs(max);

/** Entry l: the worst of the windows from row `from` that last up to l + 1 rows and keep within the bounds. */
function worstFrom(
  history: History,
  model: LossModel,
  from: number,
  length: number,
  bounds: readonly Bound[],
): (LossWindow | null)[] {
  const { factors, moves } = history;
  const width = factors.length;
  const chained = moves.slice(from * width, (from + length) * width);
  for (let at = width; at < chained.length; at++)
    chained[at] = chainMoves(factors[at % width], chained[at - width], chained[at]);
  let worst: LossWindow | null = null;
  return Array.from(model.losses(chained), (loss, l) => {
    const eligible = bounds.every((bound) => meets(chained[l * width + bound.column], bound));
    if (eligible && (!worst || loss > worst.loss)) worst = { from, to: from + l + 1, loss };
    return worst;
  });
}

/**
 * Entry t: the worst window of up to `length` rows among the `horizon` rows after row t. It is null where no window
 * keeps within the bounds, and outside rows `first` to `end` − `horizon` − 1. Dates share one object for one window.
 */
export function worstWindowsAhead(
  history: History,
  model: LossModel,
  { length, horizon, bounds }: { length: number; horizon: number; bounds: readonly Bound[] },
  first: number,
  end: number,
): (LossWindow | null)[] {
  const byStart = new Map<number, (LossWindow | null)[]>();
  return Array.from({ length: end }, (_, t) => {
    if (t < first || t + horizon >= end) return null;
    byStart.delete(t);
    let worst: LossWindow | null = null;
    for (let from = t + 1; from <= t + horizon; from++) {
      let windows = byStart.get(from);
      if (!windows)
        byStart.set(from, (windows = worstFrom(history, model, from, Math.min(length, end - from), bounds)));
      const window = windows[Math.min(length, t + horizon + 1 - from) - 1];
      if (window && (!worst || window.loss > worst.loss)) worst = window;
    }
    return worst;
  });
}
