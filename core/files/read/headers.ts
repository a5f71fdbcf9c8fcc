// A name for each column, from one header row or several.
import { InputError, listNames, suggest } from '../../errors.ts';
import { DATE_HEADER } from './date-column.ts';
import { isMissing } from './numbers.ts';
import { columnLetter, keyOf, placeOf, textOf } from './sheet.ts';
import { lastFilled, type Table } from './tables.ts';

export interface Heading {
  /** Its index in the sheet. */
  column: number;
  /** Different for every column. */
  name: string;
  /** Its cells in all header rows, any of which can pick it. */
  labels: string[];
}

export interface Headers {
  headings: Heading[];
  /** The rows above the data that have text over a column of values. */
  rows: number[];
  /** The row that gave the names, where one did. */
  nameRow: number | null;
  dateName: string | null;
}

const distinct = (names: string[]): boolean => names.every(Boolean) && new Set(names.map(keyOf)).size === names.length;

/** Tells apart names that repeat by their column's letter, and makes up those that are absent. */
export function uniqueNames(names: readonly string[], columns: readonly number[]): string[] {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(keyOf(name), (counts.get(keyOf(name)) ?? 0) + 1);
  return names.map((name, k) => {
    const letter = columnLetter(columns[k]);
    if (!name || name === '__proto__') return `Column ${letter}`;
    return counts.get(keyOf(name)) === 1 ? name : `${name} (${letter})`;
  });
}

export function readHeaders({ sheet, date, above, rows: data }: Table, headerRow?: number): Headers {
  const text = (r: number, c: number): string =>
    textOf(sheet.rows[r][c])
      .replace(/\s*\n\s*/g, ' ')
      .slice(0, 380);
  const near = above.slice(-40);
  const width = data.reduce(
    (most, r) => Math.max(most, lastFilled(sheet.rows[r]) + 1),
    near.length ? lastFilled(sheet.rows[near[near.length - 1]]) + 1 : 0,
  );
  const all = Array.from({ length: width }, (_, c) => c).filter((c) => c !== date?.column);
  const filled = all.filter((c) => data.some((r) => !isMissing(sheet.rows[r][c])));
  const rows = near.filter((r) => all.some((c) => text(r, c)));
  if (headerRow && !above.includes(headerRow - 1))
    throw new InputError(
      'no-header',
      `Row ${headerRow} is not above the data, which starts on row ${data[0] + 1}. Change "headerRow".`,
      placeOf(sheet),
    );
  const usable = rows.filter((r) => distinct(filled.map((c) => text(r, c))));
  const titled = usable.findLast((r) => date && DATE_HEADER.test(keyOf(sheet.rows[r][date.column])));
  // A tall block of descriptions starts with the series' codes. Otherwise what stands higher is a title.
  const nameRow = headerRow
    ? headerRow - 1
    : (titled ??
      (rows.length > 4 && date && !text(usable[0] ?? rows[0], date.column) ? usable[0] : usable.at(-1)) ??
      null);
  const columns = all.filter((c) => filled.includes(c) || text(nameRow ?? rows.at(-1) ?? data[0], c));
  const joined = (): string[] => {
    // A merged cell names all the columns up to the next one.
    const tiers = rows.slice(-3).map((r, k, { length }) => {
      let last = '';
      return columns.map((c) => (last = text(r, c) || (k < length - 1 ? last : '')));
    });
    const telling = tiers.filter(
      (tier, k) =>
        new Set(tier).size > 1 || (k === tiers.length - 1 && tiers.every((other) => new Set(other).size === 1)),
    );
    return columns.map((_, k) =>
      telling
        .map((tier) => tier[k])
        .filter(Boolean)
        .join(' '),
    );
  };
  const names = uniqueNames(nameRow === null ? joined() : columns.map((c) => text(nameRow, c)), columns);
  return {
    headings: columns.map((column, k) => ({
      column,
      name: names[k],
      labels: rows.map((r) => text(r, column)).filter(Boolean),
    })),
    rows,
    nameRow,
    dateName:
      date &&
      (near.map((r) => text(r, date.column)).findLast((name) => DATE_HEADER.test(keyOf(name))) ??
        `Column ${columnLetter(date.column)}`),
  };
}

export function matchHeadings<H extends Pick<Heading, 'name' | 'labels'>>(headings: readonly H[], wanted: string): H[] {
  const key = keyOf(wanted);
  const named = headings.filter(({ name }) => keyOf(name) === key);
  if (named.length) return named.length > 1 ? named.filter(({ name }) => name === wanted.trim()) : named;
  return headings.filter(({ labels }) => labels.some((label) => keyOf(label) === key));
}

/** Finds columns by name or by any header cell. */
export function headingFinder<H extends Pick<Heading, 'name' | 'labels'>>(
  headings: readonly H[],
  where: string,
): (wanted: string) => H {
  const exact = new Map(headings.map((heading) => [heading.name, heading]));
  return (wanted) => {
    const found = exact.has(wanted) ? [exact.get(wanted) as H] : matchHeadings(headings, wanted);
    if (found.length === 1) return found[0];
    const names = (found.length ? found : headings).map(({ name }) => name);
    const message = found.length
      ? `"${wanted}" heads ${found.length} columns. Set "column" to one of ${listNames(names)}.`
      : `There is no column "${wanted}".${suggest(wanted, names)}`;
    throw new InputError('no-column', message, where);
  };
}
