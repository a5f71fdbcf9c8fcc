// A later file of a data set's series, read as the first one was.
import { InputError, type Warn } from '../errors.ts';
import type { DataSet } from '../market/data/data-set.ts';
import { quoteOf, type ReadOptions } from '../market/data/data-source.ts';
import type { Factor } from '../market/factor.ts';
import type { UserFile } from './disk.ts';
import { readDataSet } from './read-data.ts';
import { keyOf } from './read/sheet.ts';

/** The faults of a file that is laid out otherwise than the first, as against one whose cells are wrong. */
const LAYOUT_FAULTS = ['no-table', 'no-sheet', 'no-header', 'no-column', 'no-dates', 'bad-encoding'];

export const isLayoutFault = (error: unknown): boolean =>
  error instanceof InputError && LAYOUT_FAULTS.includes(error.code);

/** The header of each factor that is among `columns`: last time's, or else the factor's own name. Without `columns`, all. */
export function columnsFor(
  factors: readonly Factor[],
  stored: ReadOptions,
  columns?: readonly string[],
): Map<string, string> {
  const present = columns && new Set(columns.map(keyOf));
  return new Map(
    factors.flatMap(({ name }): [string, string][] => {
      const column = [stored.factors?.[name]?.column ?? name, name].find((one) => present?.has(keyOf(one)) ?? true);
      return column === undefined ? [] : [[name, column]];
    }),
  );
}

/**
 * Each factor keeps its move and unit, and is inverted if it was before. Where the table is no longer where it was,
 * it is looked for afresh; what its dates and codes mean is never guessed again.
 */
export async function readNewer(
  file: UserFile,
  factors: readonly Factor[],
  stored: ReadOptions,
  columns: readonly string[] | undefined,
  warn: Warn,
): Promise<DataSet> {
  const { dateOrder, dateSystem, firstYear, missing, repeats, decimal } = stored;
  const all = columnsFor(factors, stored);
  const found = columnsFor(factors, stored, columns);
  const reading = (options: ReadOptions, picked: Map<string, string>): ReadOptions => ({
    ...options,
    factors: Object.fromEntries(
      factors.flatMap((factor) => {
        const column = picked.get(factor.name);
        const invert = stored.factors?.[factor.name]?.invert ?? stored.invert;
        return column === undefined ? [] : [[factor.name, { ...quoteOf(factor), column, invert }]];
      }),
    ),
  });
  // Tables side by side hold more columns than are seen in the first.
  const attempts = [
    ...(found.size < all.size ? [reading(stored, all)] : []),
    reading(stored, found),
    reading({ dateOrder, dateSystem, firstYear, missing, repeats, decimal }, found),
  ];
  for (let k = 0; ; k++) {
    const warnings: string[] = [];
    try {
      const set = await readDataSet(file, attempts[k], (text) => warnings.push(text));
      warnings.forEach((text) => warn(text));
      return set;
    } catch (error) {
      if (k === attempts.length - 1 || !isLayoutFault(error)) throw error;
    }
  }
}
