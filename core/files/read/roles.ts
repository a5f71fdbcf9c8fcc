import type { Account, Role } from '../../market/data/account.ts';
import { isValue } from './numbers.ts';
import { type Sheet, textOf } from './sheet.ts';
import { saysTotal } from './total-words.ts';

/** The rows of a sheet, from 0, that are not data. */
export type Roles = Map<number, Role>;

export function labelOf({ rows }: Sheet, r: number): string {
  const words = rows[r].map(textOf).filter((text) => /\p{L}{3}|^\p{L}/u.test(text) && !isValue(text));
  const label = (words.find(saysTotal) ?? words.slice(0, 2).join(', ')).replace(/\s+/g, ' ');
  return label.length > 40 ? `${label.slice(0, 39)}…` : label;
}

export function leftOut(sheet: Sheet, roles: Roles): Account['left'] {
  const rows = [...roles.keys()].sort((a, b) => a - b);
  return [...Map.groupBy(rows, (r) => roles.get(r) as Role)].map(([role, own]) => ({
    role,
    count: own.length,
    rows: own.slice(0, 5).map((r) => r + 1),
    label: labelOf(sheet, own[0]),
  }));
}
