// A group as a study writes it: with its books inside it.
import { z } from 'zod';
import { currencySchema, nameSchema, uniqueBy } from '../schema.ts';
import { type Benchmark, benchmarkSchema, limitsSchema, type Portfolio, portfolioSchema } from './book.ts';
import { mergeBooks } from './group.ts';
import type { StatedLimit } from './limits.ts';

export interface GroupSpec {
  kind: 'group';
  currency?: string;
  limits?: StatedLimit[];
  benchmark?: Benchmark;
  books: { name: string; book: Portfolio | GroupSpec }[];
}

const memberBook: z.ZodType<Portfolio | GroupSpec> = z.lazy(() =>
  z.discriminatedUnion('kind', [portfolioSchema, groupSpecSchema], 'A group holds portfolios, and other groups.'),
);

export const groupSpecSchema = z
  .strictObject({
    kind: z.literal('group'),
    currency: currencySchema.optional(),
    limits: limitsSchema,
    benchmark: benchmarkSchema.optional(),
    books: z
      .array(z.strictObject({ name: nameSchema, book: memberBook }))
      .min(1)
      .max(500)
      .superRefine(uniqueBy('name')),
  })
  .refine(({ currency, books }) => !!currency || new Set(books.flatMap(({ book }) => book.currency ?? [])).size < 2, {
    path: ['currency'],
    message: 'Its books are in several currencies. Give the group one.',
  });

export function asPortfolio(book: Portfolio | GroupSpec): Portfolio {
  if (book.kind === 'portfolio') return book;
  const { kind: _kind, books, ...terms } = book;
  return mergeBooks(
    terms,
    books.map(({ name, book }) => ({ name, book: asPortfolio(book) })),
  );
}

/** The group with `change` made to each portfolio in it. */
export const mapPortfolios = (group: GroupSpec, change: (book: Portfolio) => Portfolio): GroupSpec => ({
  ...group,
  books: group.books.map(({ name, book }) => ({
    name,
    book: book.kind === 'group' ? mapPortfolios(book, change) : change(book),
  })),
});
