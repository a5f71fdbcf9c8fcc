// Banks' balance sheets from one file, joined to the debts between them from another.
import { InputError, listNames } from '../../errors.ts';
import type { Book } from '../book.ts';

export type Interbank = Extract<Book, { kind: 'interbank' }>;

/** By bank: what other banks owe it, and what it owes them. */
function interbankTotals({ banks }: Interbank): (name: string) => { claims: number; debts: number } {
  const claims = new Map<string, number>();
  const debts = new Map<string, number>();
  for (const { name, owes } of banks)
    for (const [creditor, amount] of Object.entries(owes)) {
      claims.set(creditor, (claims.get(creditor) ?? 0) + amount);
      debts.set(name, (debts.get(name) ?? 0) + amount);
    }
  return (name) => ({ claims: claims.get(name) ?? 0, debts: debts.get(name) ?? 0 });
}

/** Each bank keeps its total assets, its capital and its exposures. Its outside assets and debts are what is left. */
export function joinDebts(sheets: Interbank, listed: Interbank): Interbank {
  const known = new Set(sheets.banks.map(({ name }) => name));
  const strangers = listed.banks.map(({ name }) => name).filter((name) => !known.has(name));
  if (strangers.length)
    throw new InputError(
      'unknown-bank',
      `The debts name ${listNames(strangers, 4)}, with no balance sheet. Spell each bank alike in both files.`,
    );
  const before = interbankTotals(sheets);
  const after = interbankTotals(listed);
  const owed = new Map(listed.banks.map(({ name, owes }) => [name, owes]));
  const banks = sheets.banks.map((bank) => {
    const { name } = bank;
    const assets = bank.assets + before(name).claims - after(name).claims;
    const externalDebt = bank.externalDebt + before(name).debts - after(name).debts;
    if (Math.min(assets, externalDebt) < -1e-9 * (bank.assets + before(name).claims))
      throw new InputError(
        'invalid',
        `The debts to or from "${name}" exceed its balance sheet. Check that both files are in the same units.`,
      );
    return {
      ...bank,
      assets: Math.max(assets, 0),
      externalDebt: Math.max(externalDebt, 0),
      owes: owed.get(name) ?? {},
    };
  });
  return { ...sheets, banks };
}
