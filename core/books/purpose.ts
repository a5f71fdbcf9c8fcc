// What kind of institution a portfolio belongs to, which decides the regulatory tests that it is offered.
import { z } from 'zod';
import type { Portfolio } from './book.ts';

export const PURPOSES = { fund: 'Fund', bank: 'Bank', insurer: 'Insurer' } as const;
export const purposeSchema = z.enum(['fund', 'bank', 'insurer']);
export type Purpose = z.output<typeof purposeSchema>;

/** A bank takes deposits or weighs its risks. An insurer owes dated cash flows, or classes its assets by Solvency II's codes. */
export function guessPurpose(book: Portfolio): Purpose {
  const { positions } = book;
  if (book.bank) return 'bank';
  if (positions.some((one) => one.type === 'deposit' || one.riskWeight !== undefined)) return 'bank';
  // A term deposit is held as a bond that is owed.
  if (
    positions.some((one) => one.type === 'bond' && one.notional < 0 && /deposit|einlage|dépôt|depósito/i.test(one.name))
  )
    return 'bank';
  const isOwed = positions.some((one) => one.type === 'cashflows' && one.flows.every(({ amount }) => amount <= 0));
  const hasCodes = positions.some(({ tags = {} }) => Object.keys(tags).some((tag) => tag.toLowerCase() === 'cic'));
  return isOwed || hasCodes ? 'insurer' : 'fund';
}
