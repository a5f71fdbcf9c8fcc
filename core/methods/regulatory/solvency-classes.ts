// How Solvency II classes a position. Its tag `solvency` overrules what its kind, rating and sector say.
import type { Holding, Part } from '../../books/loss-model.ts';
import { InputError, suggest } from '../../errors.ts';
import { isGovernment, RATING_SCALE, ratingOf } from '../../market/ratings.ts';
import { type CreditStep, EEA } from './solvency-constants.ts';

export const EQUITY_CLASSES = ['type 1', 'type 2', 'strategic', 'strategic type 2'] as const;
export type EquityClass = (typeof EQUITY_CLASSES)[number];

const STEPS = RATING_SCALE.map((_, step) => `step ${step}`);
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

/** Art. 180(2), and for other states art. 180(3), whose table is that of art. 176 moved by one step. */
function governmentCredit({ currency, tags }: Holding, step: CreditStep): Credit {
  const states = EEA[currency ?? '']?.split(' ') ?? [];
  const country = tags.country
    ?.trim()
    .toLowerCase()
    .replace(/^the | republic$/g, '');
  if (country ? states.includes(country) : states.length > 0 && currency !== 'CHF') {
    const assumed = country
      ? undefined
      : 'It has no country, and is taken as the debt of an EEA state in its own currency, which is exempt.';
    return { step: null, assumed, usual: true, government: true };
  }
  const own = 'It is taken as the debt of a state outside the EEA, in that state’s own currency.';
  if (step === 'unrated') {
    const assumed =
      'It is a government’s debt outside the EEA with no rating, and takes the unrated charge. Give it the tag "rating".';
    return { step, assumed, government: true };
  }
  // Debt in euros or another currency of the EEA is foreign to any such state.
  if (states.length && currency !== 'CHF') return { step, government: true };
  return { step: step < 2 ? null : (Math.min(4, step - 1) as CreditStep), assumed: own, usual: true, government: true };
}

export function creditOf(holding: Holding, { name, group }: Part): Credit {
  const mark = markOf(holding.tags, `position "${name}"`);
  if (mark === 'exempt') return { step: null };
  if (mark === 'unrated') return { step: mark };
  if (mark && STEPS.includes(mark)) return { step: STEPS.indexOf(mark) as CreditStep };
  const rating = ratingOf(holding.tags.rating);
  const step = rating ? (RATING_SCALE.indexOf(rating) as CreditStep) : 'unrated';
  if (isGovernment(name, [holding.tags.sector, group])) return governmentCredit(holding, step);
  return rating
    ? { step }
    : { step, assumed: 'It has no rating, and takes the unrated charge. Give it the tag "rating".' };
}
