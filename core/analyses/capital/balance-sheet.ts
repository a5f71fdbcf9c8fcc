import { z } from 'zod';
import { interestProfile, repricingGap } from '../../books/bank/balance-sheet.ts';
import { instrumentOf } from '../../books/positions.ts';
import { sum } from '../../numerics/statistics.ts';
import { defineAnalysis } from '../analysis.ts';
import { bankBookOf } from './bank-book.ts';

/** Up to this many positions, each is a line of its own. */
const MAX_LINES = 40;

export const balanceSheet = defineAnalysis({
  kind: 'balance-sheet',
  title: 'Balance sheet',
  summary: 'A bank’s assets, liabilities and CET1 ratio, and when its interest rates are next set.',
  needs: { book: true, history: false, model: false },
  books: ['portfolio'],
  forBanks: true,
  settings: z.strictObject({}),
  run(context) {
    const { bank, market, entries, totals, segments, weighted, rwa } = bankBookOf(context);
    const rows = entries.flatMap(({ position, balance, accruals }, k) => {
      const name =
        entries.length <= MAX_LINES
          ? position.name
          : (segments[k] ?? position.group?.split('/')[0] ?? instrumentOf(position).kind ?? 'Other');
      return balance
        ? {
            name,
            balance,
            rwa: weighted[k],
            interest: sum(accruals.map((accrual) => accrual.balance * (accrual.rate ?? 0))),
          }
        : [];
    });
    const lines = [...Map.groupBy(rows, ({ name, balance }) => `${balance > 0} ${name}`).values()].map((own) => {
      const total = (key: 'balance' | 'rwa' | 'interest'): number => sum(own.map((row) => row[key]));
      return {
        name: own[0].name,
        positions: own.length,
        balance: total('balance'),
        rate: total('interest') / total('balance'),
        rwa: total('rwa'),
      };
    });
    const { income, expense } = interestProfile(entries, market, 12);
    return {
      ...totals,
      allowance: bank.allowance ?? 0,
      cet1: bank.cet1,
      rwa,
      ratio: bank.cet1 / rwa,
      /** Over the next year, if rates stay as they are. */
      netInterestIncome: sum(income) - sum(expense),
      lines: lines.sort((a, b) => Math.abs(b.balance) - Math.abs(a.balance)),
      buckets: repricingGap(entries),
    };
  },
});
