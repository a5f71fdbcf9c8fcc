// A book as the editor holds it: rows that may be incomplete, and a network's debts as a list of their own.
import type { Book } from '../../../core/books/book.ts';
import { isBlank, type Row } from '../../grid/grid.ts';

export interface Sheets {
  parts: readonly Row[];
  /** `debtor`, `creditor` and `amount`. */
  debts: readonly Row[];
  /** The factors that have a column of exposures. */
  exposed: readonly string[];
}

const EXPOSURE = 'exposures/';
export const exposureKey = (factor: string): string => EXPOSURE + factor;

export function toSheets(book: Book | null): Sheets {
  if (!book || book.kind === 'portfolio') return { parts: book?.positions ?? [], debts: [], exposed: [] };
  const members = book.kind === 'reinsurance' ? book.agents.map((agent) => ({ ...agent, owes: {} })) : book.banks;
  return {
    parts: members.map(({ exposures, owes: _, ...rest }) => ({
      ...rest,
      ...Object.fromEntries(Object.entries(exposures).map(([factor, size]) => [exposureKey(factor), size])),
    })),
    debts: members.flatMap(({ name, owes }) =>
      Object.entries(owes).map(([creditor, amount]) => ({ debtor: name, creditor, amount })),
    ),
    exposed: [...new Set(members.flatMap(({ exposures }) => Object.keys(exposures)))],
  };
}

export function toMember(row: Row): Row {
  const entries = Object.entries(row);
  const exposures = entries.flatMap(([key, size]) =>
    key.startsWith(EXPOSURE) ? [[key.slice(EXPOSURE.length), size] as const] : [],
  );
  return {
    ...Object.fromEntries(entries.filter(([key]) => !key.startsWith(EXPOSURE))),
    exposures: Object.fromEntries(exposures),
  };
}

export const toPosition = (row: Row): Row => ({ type: 'linear', ...row });

/** The members of a book of this kind. Only rows with nothing in them are left out. */
export function fromSheets(kind: Book['kind'], { parts, debts }: Sheets): Row {
  const filled = parts.filter((row) => !isBlank(row));
  if (kind === 'portfolio') return { kind, positions: filled.map(toPosition) };
  if (kind === 'reinsurance') return { kind, agents: filled.map(toMember) };
  const owed = Map.groupBy(debts, ({ debtor }) => debtor);
  const owesOf = ({ name }: Row): Row =>
    Object.fromEntries(owed.get(name)?.map(({ creditor, amount }) => [creditor as string, amount]) ?? []);
  return { kind, banks: filled.map((row) => ({ ...toMember(row), owes: owesOf(row) })) };
}

/** New rows for the members. A bank that was renamed keeps its debts. */
export function withParts(sheets: Sheets, parts: readonly Row[]): Sheets {
  const names = new Set(parts.map(({ name }) => name));
  const changed = parts.length === sheets.parts.length ? sheets.parts.map(({ name }, r) => [name, parts[r].name]) : [];
  const earlier = new Set(sheets.parts.map(({ name }) => name));
  const renamed = new Map<unknown, unknown>(
    changed.flatMap(([from, to]) => (from && to && !names.has(from) && !earlier.has(to) ? [[from, to]] : [])),
  );
  const follow = (debt: Row): Row =>
    Object.fromEntries(Object.entries(debt).map(([key, value]) => [key, renamed.get(value) ?? value]));
  return { ...sheets, parts, debts: renamed.size ? sheets.debts.map(follow) : sheets.debts };
}
