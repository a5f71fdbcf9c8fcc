// Debts as they are typed, a row each, before they make a network.
import { suggest } from '../../errors.ts';
import { debtFault } from './members.ts';

type Field = 'debtor' | 'creditor' | 'amount';
type Fault = [field: Field, advice: string];

/** Each suggestion searches every bank's name. */
const MAX_SUGGESTIONS = 50;

/** What is wrong with each row that has a fault. With `shares`, each debtor's amounts must sum to 1. */
export function listedDebtFaults<Row extends Partial<Record<Field, unknown>>>(
  rows: readonly Row[],
  banks: ReadonlySet<string>,
  shares: boolean,
): Map<Row, Fault> {
  const faults = new Map<Row, Fault>();
  function faultOf(row: Row, earlier: ReadonlyMap<unknown, number>): Fault | null {
    for (const field of ['debtor', 'creditor'] as const) {
      if (row[field] === undefined) return [field, 'Name a bank.'];
      const name = String(row[field]);
      if (!banks.has(name))
        return [
          field,
          `"${name}" is not a bank here.${faults.size < MAX_SUGGESTIONS ? suggest(name, [...banks]) : ''}`,
        ];
    }
    const { debtor, creditor, amount } = row;
    if (debtor === creditor) return ['creditor', `"${String(debtor)}" owes itself. Remove this debt.`];
    if (earlier.has(creditor)) return ['creditor', 'This debt is listed twice. Keep one.'];
    return typeof amount === 'number' && amount >= 0 ? null : ['amount', 'Give a number that is not negative.'];
  }
  for (const [debtor, own] of Map.groupBy(rows, (row) => row.debtor)) {
    const owes = new Map<string, number>();
    for (const row of own) {
      const fault = faultOf(row, owes);
      if (fault) faults.set(row, fault);
      else owes.set(row.creditor as string, row.amount as number);
    }
    const whole = shares && owes.size === own.length;
    const fault = whole && debtFault({ name: debtor as string, owes: Object.fromEntries(owes) }, banks, true);
    if (fault) for (const row of own) faults.set(row, ['amount', fault[1]]);
  }
  return faults;
}
