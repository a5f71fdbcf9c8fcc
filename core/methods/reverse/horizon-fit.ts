// The t of Glasserman, Kang and Kang, section 5, on overlapping moves over a horizon. The overlap is ours, and counts
// as rows ÷ periods observations. Moves are rows × factors, each in its own move.
import { listNames, type Warn } from '../../errors.ts';
import type { Factor } from '../../market/factor.ts';
import { type History, requireRows } from '../../market/history/history.ts';
import { overlappingMoves } from '../../market/history/horizon.ts';
import { type Elliptical, fitElliptical, type TailFit } from './elliptical.ts';

/** Plain data, so it can be cached or sent between threads. */
export interface HorizonFit extends Elliptical {
  periods: number;
  /** Overlapping moves over `periods`. */
  history: History;
}

/** Overlapping moves over a horizon. It refuses a history that holds fewer than five separate ones. */
export function movesAtHorizon(history: History, periods: number): History {
  const purpose = periods === 1 ? 'fitting how factors move together' : `a horizon of ${periods} periods`;
  requireRows(history.rows, Math.max(10, 5 * periods), purpose);
  return overlappingMoves(history, periods);
}

export function fitAtHorizon(history: History, periods = 1): HorizonFit {
  const moves = movesAtHorizon(history, periods);
  return { ...fitElliptical(moves.moves, history.factors.length, periods), periods, history: moves };
}

/** Says where the fit had to depart from the sample covariance, or rests on little. */
export function warnOfFit({ basis, effectiveRows }: TailFit, factors: readonly Factor[], warn: Warn): void {
  const kept = new Set(basis.kept);
  const redundant = factors.flatMap(({ name }, j) => (kept.has(j) ? [] : [name]));
  const moves = `${Math.floor(effectiveRows)} separate moves`;
  if (redundant.length) {
    warn(
      `History shows no movement in ${listNames(redundant, 4)} apart from the other factors, so ν and distances leave ${redundant.length > 1 ? 'them' : 'it'} out.`,
    );
  }
  if (basis.shrinkage) {
    warn(
      `${moves} are too few for the correlations of ${factors.length} factors. For distances they are shrunk ${Math.round(100 * basis.shrinkage)}% towards zero, and ν is the median of the factors’ own. Take distances and probabilities as rough.`,
    );
  } else if (effectiveRows < 30) warn(`The fitted distribution rests on only ${moves}.`);
}
