// The header of a table of named things: one row or several, with units above, below or inside it.
import { looksLikeDate } from './dates.ts';
import { type Heading, uniqueNames } from './headers.ts';
import { isError, isMissing, isNumber, isValue } from './numbers.ts';
import { type Cell, keyOf, type Sheet, textOf } from './sheet.ts';
import { bareUnit, type StatedUnit, unitIn, withoutUnit } from './units.ts';

export interface Column extends Heading {
  unit: StatedUnit | null;
}

/** Words that head columns, and that no one writes in place of a number. */
export const HEADER_WORD =
  /\b(name|ticker|symbol|factor|scenario|bank|account|currency|value|amount|price|rate|quantity|qty|shares|weight|shock|change|balance|cost|assets|capital|date|notional|nominal|exposure|[dp]v01|wert|betrag|kurs|valeur|montant)s?\b/i;

const WITH_UNIT = /^\(?=?\s*[-+−]?[\d.,]+\s*(bps?|pp)?\)?$/i;
const isSize = (cell: Cell): boolean => isError(cell) || WITH_UNIT.test(textOf(cell).replace(/^\D+$/, ''));
const isThousands = (cell: Cell): boolean => typeof cell === 'string' && /^\D*000\D*$/.test(cell) && !!bareUnit(cell);

/** A number, a shock, or an error where one should be. */
export const isFigure = (cell: Cell): boolean => (isNumber(cell) || isSize(cell)) && !isThousands(cell);
/** As `isFigure`, but a tenor such as `3M` is a word. */
export const isSureFigure = (cell: Cell): boolean => isFigure(cell) && (isValue(cell) || isSize(cell));
export const isWord = (cell: Cell): boolean => !isMissing(cell) && !isSureFigure(cell) && !looksLikeDate(cell);
export const filledColumns = (row: readonly Cell[]): number[] => row.flatMap((cell, c) => (textOf(cell) ? [c] : []));

/** The columns that mostly hold figures in the first of `rows`. */
export function figureColumns({ rows: cells }: Sheet, rows: readonly number[]): number[] {
  const lead: number[] = [];
  for (const r of rows.slice(0, 40))
    cells[r].forEach((cell, c) => (lead[c] = (lead[c] ?? 0) + (isFigure(cell) ? 1.01 : isMissing(cell) ? 0 : -1)));
  return lead.flatMap((votes, c) => (votes > 0 ? [c] : []));
}

/**
 * Whether `lower` carries on the header in `upper`: it has words over the figures, and either no name of its own,
 * or the names that `upper` lacks. Anything else may be a damaged record, which must not be dropped.
 */
export function continuesHeader(upper: Cell[], lower: Cell[], figures: number[]): boolean {
  const over = figures.map((c) => lower[c]).filter((cell) => !isMissing(cell));
  if (!over.length || lower.some(isSureFigure)) return false;
  const first = lower.findIndex((cell, c) => textOf(cell) || textOf(upper[c]));
  if (/^(units?:?)?$/i.test(textOf(lower[first]))) return true;
  if (over.every((cell) => bareUnit(cell) || HEADER_WORD.test(textOf(cell)))) return true;
  const above = filledColumns(lower).map((c) => keyOf(upper[c]));
  const named = over.length === figures.length && !over.every(isFigure);
  return (
    named &&
    (above.slice(1).includes('') || new Set(above).size < above.length || (!above[0] && new Set(over).size > 1))
  );
}

/** `header` is the header's rows from the top, and `first` the table's first column. */
export function readColumns({ rows }: Sheet, header: readonly number[], first: number): Column[] {
  const text = (r: number, c: number): string =>
    textOf(rows[r][c])
      .replace(/\s*\n\s*/g, ' ')
      .slice(0, 380);
  const end = Math.max(...header.map((r) => filledColumns(rows[r]).at(-1) ?? 0)) + 1;
  const places = Array.from({ length: end - first }, (_, k) => first + k);
  const isUnits = (r: number): boolean => places.slice(1).every((c) => isMissing(text(r, c)) || bareUnit(text(r, c)));
  // Currencies alone name the columns when nothing else does.
  const onlyCodes = (r: number): boolean =>
    places.slice(1).every((c) => /^([A-Z]{3})?$/.test(text(r, c)) && text(r, c) !== 'BPS');
  const plain = header.filter((r) => !isUnits(r) || (onlyCodes(r) && text(r, first) && !/^unit/i.test(text(r, first))));
  const naming = plain.length ? plain : header.slice(-1);
  // A merged cell stands over all the columns up to the next one.
  const tiers = header.map((r) => {
    const spans =
      r < (naming.at(-1) as number) && !(isUnits(r) && filledColumns(rows[r]).length > 1 && !text(r, first + 1));
    let last = '';
    return places.map((c) => (last = text(r, c) || (spans && (c > first + 1 || !text(r, first)) ? last : '')));
  });
  const stacks = places.map((_, k) => naming.map((r) => tiers[header.indexOf(r)][k]).filter(Boolean));
  // A row that has the corner and tells all columns apart names them, and those under it only describe.
  const full = naming.findLast(
    (r) =>
      text(r, first) &&
      !places.some((c) => !text(r, c)) &&
      new Set(places.map((c) => text(r, c))).size === places.length,
  );
  const lowest = stacks.map((stack, k) =>
    full !== undefined && !naming.some((r) => r > full && text(r, first))
      ? text(full, places[k])
      : (stack.findLast((label) => !bareUnit(label) || /^[A-Z]+$/.test(label)) ?? stack.at(-1) ?? ''),
  );
  const counts = Map.groupBy(lowest, keyOf);
  const names = uniqueNames(
    lowest.map((name, k) => (counts.get(keyOf(name))?.length === 1 ? name : stacks[k].join(' '))),
    places,
  );
  return places.map((column, k) => {
    const own = tiers.map((tier) => tier[k]);
    const units = own.map((label, t) => (naming.includes(header[t]) ? unitIn(label) : bareUnit(label)));
    const labels = [...stacks[k], own.filter(Boolean).join(' '), stacks[k].join(' '), withoutUnit(names[k])];
    return {
      column,
      name: names[k],
      labels: [...new Set(labels)].filter(Boolean),
      unit: units.findLast((unit) => unit?.measure || unit?.multiple) ?? null,
    };
  });
}
