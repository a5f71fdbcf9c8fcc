// A book as a bank: its balances, checked against its capital, and its risk-weighted assets.
import { type Entry, fundedEntries, type Totals, totalsOf } from '../../books/bank/balance-sheet.ts';
import type { Bank } from '../../books/bank/bank-terms.ts';
import { isAtFairValue, segmentOf } from '../../books/bank/segments.ts';
import type { Portfolio } from '../../books/book.ts';
import { type CaveatDetails, repeatCaveats, type Warn } from '../../caveat.ts';
import { InputError, listNames } from '../../errors.ts';
import { isRiskFree } from '../../market/issuers.ts';
import type { Market } from '../../market/market.ts';
import type { Context } from '../analysis.ts';

/** The share of the assets by which the two sides may differ: without a word, and at all. Other equity and other assets explain some. */
const USUAL_GAP = 0.05;
const MAX_GAP = 1 / 3;

const EDIT_POSITIONS = { label: 'Edit the positions', screen: 'setup' } as const;
export const EDIT_BANK = { label: 'Edit the bank’s figures', screen: 'overview' } as const;

export interface BankBook {
  book: Portfolio;
  bank: Bank;
  market: Market;
  entries: Entry[];
  totals: Totals;
  /** For each entry: its loan segment, and its risk-weighted amount. */
  segments: (string | null)[];
  weighted: number[];
  rwa: number;
}

const wholeAmount = (amount: number): string => Math.round(amount).toLocaleString('en-US');

/** The size and names of a caveat on some entries. */
export function concerning(
  entries: readonly Entry[],
  { assets }: Totals,
): Pick<CaveatDetails, 'amount' | 'share'> & { positions: string[] } {
  const amount = entries.reduce((total, { balance }) => total + Math.abs(balance), 0);
  return {
    ...(amount > 0 && { amount, share: Math.min(1, amount / assets) }),
    positions: entries.map(({ position }) => position.name),
  };
}

function checkBalance({ assets, liabilities, gap }: Totals, { cet1, allowance = 0 }: Bank, warn: Warn): void {
  if (Math.abs(gap) <= USUAL_GAP * assets) return;
  const sides = `Assets are ${wholeAmount(assets - allowance)} after the allowance, but liabilities of ${wholeAmount(liabilities)} and CET1 of ${wholeAmount(cet1)} come to ${wholeAmount(liabilities + cet1)}.`;
  const advice =
    gap > 0
      ? 'Check that liabilities are negative and that all amounts are in the same units. For a loan tape, give the rate on the funding that is not listed ("fundingRate").'
      : 'Check that no assets are missing, and that all amounts are in the same units.';
  if (Math.abs(gap) > MAX_GAP * assets)
    throw new InputError('unbalanced', `The balance sheet is far from balancing. ${sides} ${advice}`, 'book.bank');
  warn(`${sides} The difference earns and costs nothing here. ${advice}`, {
    code: 'unbalanced',
    severity: 'high',
    amount: Math.abs(gap),
    share: Math.abs(gap) / assets,
    action: EDIT_BANK,
  });
}

export function bankBookOf({ bookOf, market, warn }: Context): BankBook {
  const book = bookOf('portfolio');
  const { bank } = book;
  if (!bank)
    throw new InputError(
      'no-bank',
      'This analysis is for a bank. Give the book its CET1 capital, other income and expenses, under "bank".',
      'book.bank',
    );
  const entries = fundedEntries(book, market);
  const totals = totalsOf(book, entries);
  checkBalance(totals, bank, warn);
  repeatCaveats(book.caveats ?? [], warn);
  function flag(some: Entry[], details: CaveatDetails, message: (names: string) => string): void {
    const size = concerning(some, totals);
    if (some.length) warn(message(listNames(size.positions, 3)), { ...details, ...size });
  }

  const unweighted = entries.filter(
    ({ position, balance }) =>
      balance > 0 &&
      position.riskWeight === undefined &&
      position.type !== 'cash' &&
      !isRiskFree(position, position.currency ?? book.currency),
  );
  flag(
    unweighted,
    { code: 'no-risk-weight', action: EDIT_POSITIONS },
    (names) => `There is no risk weight for ${names}, so each takes 100%. Give them their weights.`,
  );
  const atFull = new Set(unweighted);
  const weighted = entries.map(
    (entry) => Math.max(0, entry.balance) * (entry.position.riskWeight ?? Number(atFull.has(entry))),
  );
  const rwa = weighted.reduce((total, amount) => total + amount, bank.otherRwa ?? 0);
  if (!(rwa > 0))
    throw new InputError(
      'no-rwa',
      'The bank has no risk-weighted assets, so it has no capital ratio. Give its assets their risk weights, or give "otherRwa".',
      'book.bank',
    );

  flag(
    entries.filter(
      ({ position, accruals }) => !isAtFairValue(position) && (position.type === 'linear' || !accruals.length),
    ),
    { code: 'not-in-projection', severity: 'high', action: EDIT_POSITIONS },
    (names) =>
      `No change in the value of ${names} reaches income or capital, because they are at amortised cost, and they earn no interest. Set their accounting to fair value.`,
  );
  flag(
    entries.filter(({ curve, accruals }) => curve === undefined && accruals.some(({ repricing }) => repricing)),
    { code: 'no-curve', severity: 'high', action: EDIT_POSITIONS },
    (names) =>
      `The interest on ${names} does not move with rates, because the book uses no curve in their currency. Add one.`,
  );
  if (book.exclusions?.length)
    warn(
      `${listNames(
        book.exclusions.map(({ name }) => name),
        3,
      )} are not modelled. They count in the balance sheet, but have no interest, losses or risk weight. Include them in other income and other risk-weighted assets.`,
      { code: 'excluded-rows', action: EDIT_BANK },
    );
  return {
    book,
    bank,
    market,
    entries,
    totals,
    weighted,
    rwa,
    segments: entries.map(({ position, balance }) => (balance > 0 ? segmentOf(position, bank) : null)),
  };
}
