// An entry of a study's `data`: where the numbers are, and how to read them. Whatever is left out is detected.
import { z } from 'zod';
import { nameSchema } from '../../schema.ts';
import { type Factor, moveSchema, unitSchema } from '../factor.ts';
import { identitySchema } from '../kinds.ts';
import { syntheticSchema } from './synthetic.ts';

const { kind, currency, tenor, pair, tags } = identitySchema.shape;

/** What a factor is, and how it is quoted. What is left out is guessed; null says that it has none. */
export const quoteSchema = z.strictObject({
  move: moveSchema.optional(),
  unit: unitSchema.optional(),
  invert: z.boolean().optional(),
  kind,
  currency: currency.nullable(),
  tenor: tenor.nullable(),
  pair: pair.nullable(),
  tags,
  /** The kind is a guess that nobody has confirmed, so a book's use of the factor may settle it. */
  guessed: z.boolean().optional(),
});
export type Quote = z.output<typeof quoteSchema>;
const quote = quoteSchema.shape;

/** All that a factor is, so that reading it again guesses nothing. */
export const quoteOf = ({ move, unit, kind, currency, tenor, pair, tags, guessed }: Factor): Quote => ({
  move,
  unit,
  ...(kind && {
    kind,
    currency: currency ?? null,
    tenor: tenor ?? null,
    pair: pair ?? null,
    tags: tags ?? {},
    guessed,
  }),
});

const header = z.string().max(500);

/** How to get at the cells of any file. */
export const fileOptionsSchema = z.strictObject({
  encoding: z.string().max(40).optional(),
  separator: z.enum([',', ';', '\t', '|', ' ']).optional(),
  decimal: z.enum(['.', ',']).optional(),
  sheet: header.optional(),
  headerRow: z.int().min(1).optional(),
});
export type FileOptions = z.output<typeof fileOptionsSchema>;

const dateOrderSchema = z.enum(['day-first', 'month-first', 'year-first']);
export type DateOrder = z.output<typeof dateOrderSchema>;

export const readOptionsSchema = fileOptionsSchema.extend({
  ...quote,
  factors: z.record(nameSchema, z.strictObject({ column: header.optional(), ...quote })).optional(),
  table: z.int().min(1).optional(),
  dateColumn: z.union([header, z.literal(false)], 'Give a header, or false where the rows have no dates.').optional(),
  dateOrder: dateOrderSchema.optional(),
  dateSystem: z.literal([1900, 1904]).optional(),
  firstYear: z.int().min(1600).max(2300).optional(),
  layout: z.enum(['wide', 'long']).optional(),
  nameColumn: header.optional(),
  valueColumn: header.optional(),
  missing: z
    .array(z.union([z.number(), header], 'A code is a number or text.'))
    .max(50)
    .optional(),
  repeats: z.enum(['first', 'last']).optional(),
});
export type ReadOptions = z.output<typeof readOptionsSchema>;

export const dataSourceSchema = readOptionsSchema
  .extend({
    file: z.string().min(1).optional(),
    synthetic: syntheticSchema.optional(),
    name: nameSchema.optional(),
    /** The file holds synthetic data, and is labelled so. */
    isSynthetic: z.boolean().optional(),
    /** Naming a factor under `factors` does not by itself put it in use. */
    onDemand: z.boolean().optional(),
  })
  .superRefine((source, context) => {
    if (!source.synthetic && !source.file)
      context.addIssue({ code: 'custom', path: ['file'], message: 'This is required, unless "synthetic" is given.' });
    const stray = Object.keys(source).find((key) => !['synthetic', 'name', 'onDemand'].includes(key));
    if (source.synthetic && stray)
      context.addIssue({
        code: 'custom',
        path: [stray],
        message: 'Synthetic data is not read from a file. Remove this key.',
      });
  });
