import { InputError } from '../../errors.ts';
import { sum } from '../../numerics/statistics.ts';

const MAX_SWEEPS = 100_000;

/**
 * Who owes whom, spread as evenly as each bank's totals allow, with no bank owing itself (iterative proportional
 * fitting). `debts` and `claims` have the same sum. Entry [i][j] is what i owes j.
 */
export function maximumEntropy(
  names: readonly string[],
  debts: readonly number[],
  claims: readonly number[],
): number[][] {
  const total = sum(claims);
  const tooLarge = (): never => {
    const sizes = names.map((_, i) => debts[i] + claims[i]);
    const message =
      'Its interbank assets and liabilities are more than the other banks can match, so it would have to lend to itself. Check its figures, or add banks.';
    throw new InputError('infeasible', message, `bank "${names[sizes.indexOf(Math.max(...sizes))]}"`);
  };
  if (names.some((_, i) => debts[i] + claims[i] > total * (1 + 1e-12))) tooLarge();
  // Off the diagonal the solution is row[i] × column[j], so a sweep takes linear time.
  const fit = (targets: readonly number[], other: number[], all = sum(other)): number[] =>
    targets.map((target, i) => target && target / (all - other[i]));
  let columns = [...claims];
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    const rows = fit(debts, columns);
    const next = fit(claims, rows);
    const settled = next.every((value, j) => Math.abs(value - columns[j]) <= 1e-13 * value);
    columns = next;
    if (settled) return rows.map((row, i) => columns.map((column, j) => (i === j ? 0 : row * column)));
  }
  return tooLarge();
}
