// How Solvency II classes a position. Its tag `solvency` overrules what its kind, rating and sector say.
import type { Holding, Part } from '../../books/loss-model.ts';
import { InputError, suggest } from '../../errors.ts';
import { describeIssuer, type Issuer } from '../../market/issuers.ts';
import { RATING_SCALE, ratingOf } from '../../market/ratings.ts';
import { type CreditStep, EEA_CURRENCIES, EEA_STATES } from './solvency-constants.ts';

export const EQUITY_CLASSES = ['type 1', 'type 2', 'strategic', 'strategic type 2'] as const;
export type EquityClass = (typeof EQUITY_CLASSES)[number];

const STEPS = Array.from({ length: 7 }, (_, step) => `step ${step}`);
const MARKS = [...EQUITY_CLASSES, 'long-term', 'property', 'exempt', 'unrated', ...STEPS];

/** The tag `solvency`, in small letters. */
export function markOf(tags: Record<string, string> | undefined, where: string): string | undefined {
  if (!tags?.solvency) return undefined;
  const mark = tags.solvency
    .trim()
    .toLowerCase()
    .replace(/(type|step)[\s_-]*(\d)/, '$1 $2');
  if (MARKS.includes(mark)) return mark === 'long-term' ? 'strategic' : mark;
  const message = `"${tags.solvency}" is not a Solvency II class.${suggest(mark, MARKS)}`;
  throw new InputError('unknown-tag', message, `${where}, tag "solvency"`);
}

export interface Credit {
  /** Null where it is exempt. */
  step: CreditStep | null;
  assumed?: string;
  /** The assumption is one that nearly always holds. */
  usual?: boolean;
  government?: boolean;
}

/**
 * Art. 180(2), and for other states art. 180(3), whose table is that of art. 176 moved by one step. Either relief is
 * only for debt in the state's own currency.
 */
function governmentCredit({ currency = null, tags }: Holding, { country }: Issuer, step: CreditStep): Credit {
  const unrated =
    'It is a government’s debt that has no exemption and no rating, and takes the unrated charge. Give it the tag "rating".';
  const ordinary = { step, government: true, ...(step === 'unrated' && { assumed: unrated }) };
  if (tags.country && !country) {
    const assumed = `Its country, "${tags.country}", is not known, so it gets no relief as a government’s debt. Give its ISO code, or the tag "solvency".`;
    return { ...ordinary, assumed };
  }
  // Bulgaria has used the euro since January 2026.
  const isOwn = !country || !currency || currency === country.currency || (country.code === 'BG' && currency === 'EUR');
  if (!isOwn) return ordinary;
  if (country ? EEA_STATES.includes(country.code) : EEA_CURRENCIES.includes(currency ?? '')) {
    const assumed = 'It has no country, and is taken as the debt of an EEA state in its own currency, which is exempt.';
    return { step: null, government: true, ...(!country && { assumed, usual: true }) };
  }
  if (step === 'unrated') return ordinary;
  const assumed =
    'It has no country, and is taken as the debt of a state outside the EEA, in that state’s own currency.';
  const reduced = step < 2 ? null : (Math.min(4, step - 1) as CreditStep);
  return { step: reduced, government: true, ...(!country && { assumed, usual: true }) };
}

export function creditOf(holding: Holding, { name, group }: Part): Credit {
  const mark = markOf(holding.tags, `position "${name}"`);
  if (mark === 'exempt') return { step: null };
  if (mark === 'unrated') return { step: mark };
  if (mark && STEPS.includes(mark)) return { step: STEPS.indexOf(mark) as CreditStep };
  const rating = ratingOf(holding.tags.rating);
  const step = rating ? (Math.min(RATING_SCALE.indexOf(rating), STEPS.length - 1) as CreditStep) : 'unrated';
  const issuer = describeIssuer({ name, group, tags: holding.tags });
  if (issuer.class === 'government') return governmentCredit(holding, issuer, step);
  return rating
    ? { step }
    : { step, assumed: 'It has no rating, and takes the unrated charge. Give it the tag "rating".' };
}
