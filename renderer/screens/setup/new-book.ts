import type { ApiOutput } from '../../lib/api.ts';

export type HoldingsReading = ApiOutput<'books.get'>['body']['holdingsReading'];

/** What a desk would choose: a decade, which no young holding shortens. */
export const NEW_HISTORY = { years: 10, extend: true };
