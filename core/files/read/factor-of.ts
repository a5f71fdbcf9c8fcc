// A column as a factor: what the study states of it, and a guess at the rest.
import type { Warn } from '../../errors.ts';
import type { Quote } from '../../market/data/data-source.ts';
import type { Factor, Unit } from '../../market/factor.ts';
import { type Evidence, guessFactor } from '../../market/identify/guess.ts';
import { IDENTITY_KEYS, KINDS } from '../../market/kinds.ts';
import { InputError } from '../../errors.ts';

/** `own` is what is stated of this factor, and `shared` of its whole file. `unit` may come from the cells. */
export function factorOf(
  name: string,
  own: Quote,
  shared: Quote,
  unit: Unit | undefined,
  evidence: Evidence,
  warn: Warn,
): Factor {
  const entries = IDENTITY_KEYS.map((key) => [key, own[key] === undefined ? shared[key] : own[key]] as const);
  const stated = Object.fromEntries(entries.filter(([, value]) => value !== null)) as Partial<Factor>;
  if (own.tags && shared.tags) stated.tags = { ...shared.tags, ...own.tags };
  if (own.pair && !own.kind) stated.kind = 'fx';
  if (stated.pair && (stated.kind ?? 'fx') !== 'fx')
    throw new InputError('invalid', `"${name}" has a pair, so its kind is "fx". Remove one of the two.`, evidence.file);
  const move = own.move ?? shared.move;
  const { identity, quote } = guessFactor({ ...stated, move, unit }, evidence);
  for (const [key, value] of entries) if (value === null) delete identity[key];
  if (identity.tags && !Object.keys(identity.tags).length) delete identity.tags;
  // A guess sets the move only of what has a unit: without one, levels are relative unless the study says otherwise.
  const known = !identity.guessed || (unit && KINDS[identity.kind].shownIn === 'bp' && quote.move !== 'given');
  const needsUnit =
    !unit && !identity.guessed && (KINDS[identity.kind].shownIn === 'bp' || identity.kind === 'volatility');
  const taken = needsUnit && !move && quote.unit;
  if (taken) warn(`${evidence.file}: by its size, "${name}" is taken to be in ${taken}. If it is not, set its "unit".`);
  return {
    name,
    move: move ?? (known ? KINDS[identity.kind].move : 'relative'),
    ...((unit || taken) && { unit: unit || taken || undefined }),
    ...identity,
    ...((own.guessed ?? shared.guessed) && { guessed: true }),
  };
}
