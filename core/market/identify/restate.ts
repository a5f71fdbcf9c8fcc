// A user's correction to what a factor is.
import { InputError } from '../../errors.ts';
import { currenciesOf } from '../currencies.ts';
import type { Quote } from '../data/data-source.ts';
import type { Factor } from '../factor.ts';
import { KINDS } from '../kinds.ts';

export type Correction = Omit<Quote, 'invert'>;

/** A key that is absent stays as it is, and null clears it. A stated kind or pair is no longer a guess. */
export function restate<F extends Factor>(factor: F, correction: Correction): F {
  const { kind, pair } = correction;
  if (pair && kind && kind !== 'fx')
    throw new InputError('invalid', `"${factor.name}" has a pair, so its kind is "fx". Remove one of the two.`);
  const implied = pair ? { kind: 'fx', currency: currenciesOf(pair)[1] } : kind && kind !== 'fx' ? { pair: null } : {};
  const merged = { ...factor, ...((kind || pair) && { guessed: null }), ...implied, ...correction };
  const isSet = (value: unknown): boolean =>
    value !== null && value !== undefined && (typeof value !== 'object' || Object.keys(value).length > 0);
  return Object.fromEntries(Object.entries(merged).filter(([, value]) => isSet(value))) as unknown as F;
}

/** A new kind brings its usual move and unit, unless the values are moves already. */
export function withUsualQuote(factor: Factor, correction: Correction): Correction {
  const { kind } = correction;
  if (!kind || kind === factor.kind || factor.move === 'given') return correction;
  const { move, isPrice, shownIn } = KINDS[kind];
  const unit = isPrice
    ? undefined
    : (factor.unit ?? (shownIn === 'bp' || kind === 'volatility' ? 'percent' : undefined));
  return { move, unit, ...(shownIn !== 'bp' && { tenor: null }), ...correction };
}
