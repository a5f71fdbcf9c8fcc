import type { Move, Unit } from '../../../core/market/factor.ts';
import type { ApiOutput } from '../../lib/api.ts';

export type SetInfo = ApiOutput<'data.list'>[number];
export type Preview = ApiOutput<'data.preview'>;

export const MOVES: Record<Move, string> = {
  relative: 'Relative',
  log: 'Log',
  absolute: 'Absolute',
  given: 'Already moves',
};
export const UNITS: Record<Unit, string> = { percent: 'Percent', bp: 'Basis points', decimal: 'Decimal' };
export const GUESS_HINT = 'What each is was guessed. Correct any that is wrong.';
