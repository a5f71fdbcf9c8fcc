import { z } from 'zod';
import { fileOptionsSchema, readOptionsSchema } from '../../market/data/data-source.ts';

const rowNumbers = z.union(
  [z.int().min(1), z.array(z.int().min(1)).max(10_000)],
  'Give a row’s number, or a list such as [4,9].',
);

/** How to read a table of named things: holdings, banks or shocks. Whatever is left out is detected. */
export const tableOptionsSchema = fileOptionsSchema.extend({
  table: z.union([z.int().min(1), z.literal('all')], 'Give a table’s number, or "all".').optional(),
  /** Of a column of maturities. */
  ...readOptionsSchema.pick({ dateOrder: true, firstYear: true }).shape,
  /** Rows that are data, or are not, whatever they look like. */
  keepRows: rowNumbers.optional(),
  skipRows: rowNumbers.optional(),
});
export type TableOptions = z.output<typeof tableOptionsSchema>;

/** As indices into a sheet's rows. */
export const rowSet = (rows: TableOptions['keepRows'] = []): Set<number> =>
  new Set([rows].flat().map((row) => row - 1));
