// A bank made ready to project. All the work that grows with the number of loans is done once, here, so that a search
// can project thousands of paths.
import { interestProfile } from '../../books/bank/balance-sheet.ts';
import { type CapitalPeriod, type CapitalTerms, joinPeriods, projectCapital } from '../../methods/capital/capital.ts';
import { interestUnder } from '../../methods/capital/interest.ts';
import { sum } from '../../numerics/statistics.ts';
import type { BankBook } from './bank-book.ts';
import type { BankMarket, Quarter } from './bank-market.ts';
import type { Segment } from './loan-segments.ts';

interface Projected {
  periods: CapitalPeriod[];
  minRatio: number;
  /** For each segment, by period. */
  chargeOffs: number[][];
}

export type Projector = (path: readonly Quarter[]) => Projected;

interface Parts {
  bankBook: BankBook;
  market: BankMarket;
  segments: readonly Segment[];
  terms: CapitalTerms;
  periods: number;
  quartersPerPeriod: number;
}

export function projectorOf({
  bankBook: { entries, market: today },
  market,
  segments,
  terms,
  periods,
  quartersPerPeriod,
}: Parts): Projector {
  const quarters = periods * quartersPerPeriod;
  const profile = interestProfile(entries, today, 3 * quarters);
  const ratesToday = profile.rates();
  const byQuarter = (monthly: Float64Array): number[] =>
    Array.from({ length: quarters }, (_, q) => sum(monthly.subarray(3 * q, 3 * q + 3)));
  const byPeriod = <Item>(items: Item[]): Item[][] =>
    Array.from({ length: periods }, (_, p) => items.slice(p * quartersPerPeriod, (p + 1) * quartersPerPeriod));
  return (path) => {
    const within = path.slice(0, quarters);
    const rates = within.map(({ moves }) => profile.rates(moves));
    const interest = interestUnder(profile, (line, month) => rates[Math.ceil(month / 3) - 1][line] - ratesToday[line]);
    const economy = market.economyOf(path);
    const chargeOffs = segments.map((segment) => {
      const yearly = segment.rates(path, economy);
      return Array.from(
        { length: quarters + 4 },
        (_, q) => (segment.balance * yearly[Math.min(q, yearly.length - 1)]) / 4,
      );
    });
    const values = within.map((quarter) => market.revalue(quarter));
    const changesIn = (key: 'income' | 'oci'): number[] =>
      values.map((value, q) => value[key] - (values[q - 1]?.[key] ?? 0));
    const projected = projectCapital(terms, {
      interestIncome: byQuarter(interest.income),
      interestExpense: byQuarter(interest.expense),
      chargeOffs: Array.from({ length: quarters + 4 }, (_, q) => sum(chargeOffs.map((own) => own[q]))),
      fairValueChange: changesIn('income'),
      otherComprehensiveIncome: changesIn('oci'),
    });
    const joined = byPeriod(projected).map(joinPeriods);
    return {
      periods: joined,
      minRatio: Math.min(...joined.map(({ ratio }) => ratio)),
      chargeOffs: chargeOffs.map((own) => byPeriod(own).map(sum)),
    };
  };
}
