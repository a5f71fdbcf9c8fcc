// The step of resolving a recipe that infers the factors which nothing has set.
import { InputError, listNames, type Warn } from '../../errors.ts';
import { zeroMove } from '../../market/bounds.ts';
import type { Factor } from '../../market/factor.ts';
import { TRADING_DAYS } from '../../market/history/horizon.ts';
import { SPECIFIC_RISK } from '../../market/history/specific-risk.ts';
import { writeShock } from '../../scenarios/shocks.ts';
import type { Inference, InferenceRequest } from '../inference/inference.ts';
import type { Resolvable, Resolved } from './resolver.ts';

/** The least and the greatest move that inference may give each factor, by column. */
export class Bounds {
  readonly byColumn = new Map<number, { min?: number; max?: number }>();

  add(column: number, factor: Factor, side: 'min' | 'max', move: number): void {
    const own = this.byColumn.get(column) ?? {};
    own[side] = (side === 'min' ? Math.max : Math.min)(own[side] ?? move, move);
    this.byColumn.set(column, own);
    const { min = -Infinity, max = Infinity } = own;
    if (max <= zeroMove(factor))
      throw new InputError('bad-bound', `A bound takes "${factor.name}" to zero or below. Use a smaller fall.`);
    if (min > max)
      throw new InputError(
        'bad-bound',
        `The bounds on "${factor.name}" contradict each other: at least ${writeShock(min, factor)}, and at most ${writeShock(max, factor)}. Loosen or remove one.`,
      );
  }
}

/**
 * Spreads and volatilities rise in every crisis. How rates, currencies and commodities move with other markets changes
 * sign from one era to the next, so in a replay they are estimated only from their own kind.
 */
const FOLLOW_ANY_CRISIS = new Set<Factor['kind']>(['spread', 'volatility']);

export interface InferenceTarget extends Pick<Resolved, 'moves' | 'origins'> {
  factors: readonly Factor[];
  bounds: Bounds;
  /** Shocks by name to factors that the book does not follow. */
  drivers: InferenceRequest['fixed'];
}

export function inferRest(
  inference: Inference,
  { replay, like, horizon }: Resolvable,
  { factors, moves, origins, bounds, drivers }: InferenceTarget,
  warn: Warn,
): void {
  const columns = [...origins.keys()].filter((j) => factors[j].name !== SPECIFIC_RISK.name);
  const fixed = [...columns.filter((j) => origins[j]).map((j) => ({ factor: factors[j], move: moves[j] })), ...drivers];
  const kinds = new Set(fixed.map(({ factor }) => factor.kind));
  const isInferable = (j: number): boolean =>
    !replay || bounds.byColumn.has(j) || kinds.has(factors[j].kind) || FOLLOW_ANY_CRISIS.has(factors[j].kind);
  const open = columns.filter((j) => !origins[j]);
  const free = open.filter(isInferable);
  const skipped = open.filter((j) => !isInferable(j)).map((j) => factors[j].name);
  if (skipped.length)
    warn(
      `There is no history of ${listNames(skipped, 4)}, or of anything of the same kind, for the dates replayed. Other markets are no guide, so they are left unchanged. Load an older series, or give a shock.`,
    );
  if (!free.length) return;
  if (!fixed.length && !bounds.byColumn.size)
    return warn('Nothing is set, so nothing can be inferred. Add a shock, a rule or a replay.');
  // In order of name, so that the result does not depend on which of them the book happens to follow.
  fixed.sort((a, b) => (a.factor.name < b.factor.name ? -1 : 1));
  const { inferred } = inference.infer(
    {
      fixed,
      free: free.map((j) => ({ factor: factors[j], ...bounds.byColumn.get(j) })),
      tradingDays: horizon ? horizon.periods * TRADING_DAYS[horizon.frequency] : inference.periodDays,
      like,
    },
    warn,
  );
  free.forEach((j, place) => {
    const { min = -Infinity, max = Infinity } = bounds.byColumn.get(j) ?? {};
    if (!inferred[place] && !bounds.byColumn.has(j)) return;
    moves[j] = inferred[place]?.move ?? Math.min(max, Math.max(min, 0));
    origins[j] = 'inferred';
  });
}
