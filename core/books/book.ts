import { z } from 'zod';
import { InputError } from '../errors.ts';
import type { Factor } from '../market/factor.ts';
import { nameSchema } from '../schema.ts';
import type { LossModel } from './loss-model.ts';
import { compilePortfolio, positionsSchema } from './portfolio.ts';

const limitSchema = z.strictObject({ name: nameSchema, loss: z.number().positive() });
export type Limit = z.output<typeof limitSchema>;

const common = {
  currency: z
    .string()
    .regex(/^[A-Z]{3}$/, 'Give a three-letter currency code, such as USD.')
    .optional(),
  limits: z.array(limitSchema).max(20).optional(),
};

export const bookSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('portfolio'), ...common, positions: positionsSchema }),
]);
export type Book = z.output<typeof bookSchema>;

/** The factors that the book depends on, each with the first part that needs it. */
export function bookFactors(book: Book): Map<string, string> {
  const needs = new Map<string, string>();
  for (const { name, factor } of book.positions) if (!needs.has(factor)) needs.set(factor, `position "${name}"`);
  return needs;
}

export const partNames = (book: Book): string[] => book.positions.map(({ name }) => name);

/** Whether the book needs its factors' moves, units and levels in order to value a numeric shock. */
export const needsMarketData = (book: Book): boolean => book.kind === 'portfolio';

/** `factors` sets the order of the columns of moves, and may hold more than the book needs. */
export async function compileBook(book: Book, factors: readonly Factor[]): Promise<LossModel> {
  if (!book.positions.length) throw new InputError('empty-book', 'The book is empty. Add a position.', 'book');
  return compilePortfolio(book.positions, factors);
}
