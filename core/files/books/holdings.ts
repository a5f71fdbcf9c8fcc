import type { Built } from '../../books/build/from-debts.ts';
import type { Recipe } from '../../books/build/recipes.ts';
import type { Position } from '../../books/positions.ts';
import { listNames } from '../../errors.ts';
import type { Records } from './records.ts';

export function readHoldings(
  records: Records,
  recipe: Recipe<'holdings'>,
): Built<{ kind: 'portfolio'; positions: Position[] }> {
  const [name, size, factor] = [recipe.name, recipe.size, recipe.factor].map((header) => records.column(header));
  const [group, currency] = [recipe.group, recipe.currency].map((header) =>
    header === undefined ? null : records.column(header),
  );
  const seen = new Map<string, number>();
  const empty: string[] = [];
  const positions = records.rows.map((r): Position => {
    const [given, amount] = [records.name(r, name), records.number(r, size)];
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
  const warnings = [
    ...(repeated.length ? [`Repeated names were numbered: ${listNames(repeated, 4)}.`] : []),
    ...(empty.length
      ? [
          `These have a size of 0: ${listNames(empty, 4)}. A future’s exposure is its notional value, not its market value.`,
        ]
      : []),
  ];
  return { book: { kind: 'portfolio', positions }, assumptions: [], warnings };
}
