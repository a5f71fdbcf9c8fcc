// The balance sheets of a banking system before any shock.
import { sum } from '../../numerics/statistics.ts';
import type { Book } from '../book.ts';
import { type Sparse, sparseRows, weightedRows } from './sparse.ts';

export type BankingSystem = Extract<Book, { kind: 'interbank' }>;

export interface BalanceSheets {
  /** debtor × creditor */
  owes: Sparse;
  /** To other banks and to everyone else. */
  debts: Float64Array;
  /** Outside assets and claims on other banks, less debts. */
  capital: Float64Array;
}

export function balanceSheetsOf({ banks }: BankingSystem): BalanceSheets {
  const index = new Map(banks.map(({ name }, i) => [name, i]));
  const owes = sparseRows(
    banks.map((bank) =>
      Object.entries(bank.owes).map(([name, size]): [number, number] => [index.get(name) as number, size]),
    ),
  );
  const claims = new Float64Array(banks.length);
  weightedRows(owes, new Float64Array(banks.length).fill(1), claims);
  const debts = Float64Array.from(
    banks,
    ({ externalDebt }, i) => externalDebt + sum(owes.values.subarray(owes.starts[i], owes.starts[i + 1])),
  );
  return { owes, debts, capital: claims.map((due, i) => banks[i].assets + due - debts[i]) };
}
