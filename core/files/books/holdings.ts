// A table whose every row is a value, or a DV01, on the factor that it names.
import type { Built } from '../../books/build/from-debts.ts';
import type { ImportSettings } from '../../books/build/import-methods.ts';
import type { Position } from '../../books/positions.ts';
import { listNames } from '../../errors.ts';
import { writeSum } from '../../present/account.ts';
import type { Records } from '../read/records.ts';
import { readSizes } from './sizes.ts';

export const BLANK = /^([-–—]*|n\/a)$/i;

/** Numbers each name from its second use. */
export function uniqueNames(given: readonly Position[]): { positions: Position[]; repeated: string[] } {
  const taken = new Set<string>();
  const seen = new Map<string, number>();
  const positions = given.map((position) => {
    let name = position.name;
    let count = seen.get(position.name) ?? 1;
    while (taken.has(name)) name = `${position.name} (${++count})`;
    taken.add(name);
    if (count > 1) seen.set(position.name, count);
    return { ...position, name };
  });
  return { positions, repeated: [...seen.keys()] };
}

export function readHoldings(
  records: Records,
  recipe: ImportSettings<'holdings'> & Record<'name' | 'factor' | 'size', string>,
): Built<{ kind: 'portfolio'; positions: Position[] }> {
  const [name, size, factor] = [recipe.name, recipe.size, recipe.factor].map((header) => records.column(header));
  const [group, currency] = [recipe.group, recipe.currency].map((header) =>
    header === undefined ? null : records.column(header),
  );
  const sizeOf = readSizes(records, size, recipe);
  const warnings: string[] = [];
  const loose = records.rows.filter((r) => BLANK.test(records.text(r, factor)));
  if (loose.length === records.rows.length)
    throw records.fault(loose[0], factor, 'No row names a factor in this column. Choose another as "factor".');
  if (loose.length) {
    const worth = loose.reduce((sum, r) => sum + (Number.isNaN(records.maybeNumber(r, size)) ? 0 : sizeOf(r)), 0);
    const names = listNames(
      loose.map((r) => records.text(r, name) || `row ${r + 1}`),
      4,
    );
    warnings.push(
      `Left out ${names}, with nothing under "${records.columns[factor]}". The book is short of ${writeSum(worth)}, which no scenario will move. Fill that column in for whatever is not cash.`,
    );
    records.leaveOut(loose, 'no-factor');
  }
  const empty: string[] = [];
  const read = records.rows.map((r): Position => {
    const given = records.name(r, name);
    const amount = sizeOf(r);
    if (amount === 0) empty.push(given);
    const common = {
      name: given,
      factor: records.name(r, factor),
      ...(group !== null && records.text(r, group) && { group: records.text(r, group) }),
      ...(currency !== null && { currency: records.name(r, currency).toUpperCase() }),
    };
    return recipe.type === 'rate'
      ? { type: 'rate', ...common, dv01: amount }
      : { type: 'linear', ...common, value: amount };
  });
  const { positions, repeated } = uniqueNames(read);
  if (repeated.length) warnings.push(`Repeated names were numbered: ${listNames(repeated, 4)}.`);
  if (empty.length)
    warnings.push(
      `These have a size of 0: ${listNames(empty, 4)}. A future’s exposure is its notional value, not its market value.`,
    );
  return { book: { kind: 'portfolio', positions }, assumptions: [], warnings, account: records.account(size, sizeOf) };
}
