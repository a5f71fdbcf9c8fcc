// A book carried from one valuation date to another, with no trades.
import type { BookBody } from '../../../db/workspace.ts';
import { repeatCaveats, type Warn } from '../../caveat.ts';
import { BOOK_ALONE } from '../studies/subjects.ts';
import { pinnedAt } from './book-state.ts';
import { positionsOf } from './holdings.ts';
import { unlessUnsuited } from './measure.ts';
import type { RollReader } from './reader.ts';
import { type Source, subjectOf } from './views.ts';

/** A book whose positions are stated at `asOf`. */
export interface DatedBody {
  body: BookBody;
  asOf: string | null;
}

/** Positions keep their quantities, follow their prices and age. Time only passes forwards. */
export async function carriedTo(
  { workspace, run }: RollReader,
  sets: Source[],
  { body, asOf }: DatedBody,
  date: string | null,
  warn: Warn,
): Promise<BookBody> {
  if (!asOf || !date || date <= asOf || !positionsOf(body).length) return body;
  const carry = async (): Promise<BookBody> => {
    const { subject } = await subjectOf(workspace, { body: pinnedAt(body, asOf, null), sets }, BOOK_ALONE);
    const { book, caveats } = await run('carryForward', { subject, date });
    repeatCaveats(caveats, warn);
    return { ...body, book };
  };
  const carried = await unlessUnsuited(carry(), (reason) =>
    warn(`The positions of “${body.name}” could not be carried forward, and keep their old values. ${reason}`, {
      code: 'not-carried',
      severity: 'high',
    }),
  );
  return carried ?? body;
}
