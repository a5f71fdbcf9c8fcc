import type { Built } from '../../books/build/from-debts.ts';
import type { Recipe } from '../../books/build/recipes.ts';
import type { Position } from '../../books/positions.ts';
import { listNames } from '../../errors.ts';
import { writeSum } from '../../present/account.ts';
import type { Records } from '../read/records.ts';
import { readSizes } from './sizes.ts';

const NO_SYMBOL = /^([-–—]*|n\/a)$/i;

export function readHoldings(
  records: Records,
  recipe: Recipe<'holdings'>,
): Built<{ kind: 'portfolio'; positions: Position[] }> {
  const [name, size, factor] = [recipe.name, recipe.size, recipe.factor].map((header) => records.column(header));
  const [group, currency] = [recipe.group, recipe.currency].map((header) =>
    header === undefined ? null : records.column(header),
  );
  const sizeOf = readSizes(records, size, recipe);
  const warnings: string[] = [];
  const loose = records.rows.filter((r) => NO_SYMBOL.test(records.text(r, factor)));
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
  const seen = new Map<string, number>();
  const empty: string[] = [];
  const positions = records.rows.map((r): Position => {
    const [given, amount] = [records.name(r, name), sizeOf(r)];
    const count = (seen.get(given) ?? 0) + 1;
    seen.set(given, count);
    if (amount === 0) empty.push(given);
    const common = {
      name: count > 1 ? `${given} (${count})` : given,
      factor: records.name(r, factor),
      ...(group !== null && records.text(r, group) && { group: records.text(r, group) }),
      ...(currency !== null && { currency: records.name(r, currency).toUpperCase() }),
    };
    return recipe.type === 'rate'
      ? { type: 'rate', ...common, dv01: amount }
      : { type: 'linear', ...common, value: amount };
  });
  const repeated = [...seen].flatMap(([given, count]) => (count > 1 ? [given] : []));
  if (repeated.length) warnings.push(`Repeated names were numbered: ${listNames(repeated, 4)}.`);
  if (empty.length)
    warnings.push(
      `These have a size of 0: ${listNames(empty, 4)}. A future’s exposure is its notional value, not its market value.`,
    );
  return { book: { kind: 'portfolio', positions }, assumptions: [], warnings, account: records.account(size, sizeOf) };
}
