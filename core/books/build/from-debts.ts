// A network from its debts alone. The rest of each balance sheet has to be assumed, and the assumption is stated.
import { z } from 'zod';
import type { Caveat } from '../../caveat.ts';
import type { Account } from '../../market/data/account.ts';
import { factorNameSchema } from '../../schema.ts';
import type { Network } from '../book.ts';
import type { OpenTerms, Review, StatedRisk } from './review.ts';

export interface Debt {
  debtor: string;
  creditor: string;
  amount: number;
}

/** What a builder gives: the book, what it had to assume, and what else it noticed. */
export interface Built<Contents = Network> {
  book: Contents;
  /** What it holds, beside what the file says that it holds. */
  summary?: string;
  /** The date that the file gives for its holdings. */
  asOf?: string;
  /** Where it gives none, the date that its bonds' durations imply, to within a few days. */
  impliedAsOf?: string;
  assumptions: string[];
  warnings: string[];
  /** The warnings as data. Read both with `caveatsOf`. */
  caveats?: Caveat[];
  /** Of a holdings file. */
  review?: Review;
  open?: OpenTerms;
  statedRisk?: StatedRisk;
  /** How the file was read, where there was one. */
  account?: Account;
}

const fraction = (initial: number, title: string, most: number): z.ZodDefault<z.ZodNumber> =>
  z.number().gt(0).max(most).default(initial).meta({ title, widget: 'percent' });

export const balanceSheetFields = {
  interbankShare: fraction(0.25, 'Interbank share of assets', 0.5),
  capitalRatio: fraction(0.05, 'Capital over assets', 0.3),
  exposedShare: fraction(0.2, 'Outside assets exposed', 1),
  factors: z
    .array(factorNameSchema)
    .max(500)
    .default([])
    .meta({ title: 'Factors that they are exposed to', widget: 'factors' }),
};
export type BalanceSheet = z.output<z.ZodObject<typeof balanceSheetFields>>;

export const asPercent = (share: number): string => `${Number((100 * share).toPrecision(6))}%`;

/** How one bank differs from the next: its weights on the factors, and a multiple of the capital ratio. */
export interface Variety {
  weights(): number[];
  capital(): number;
}

export function fromDebts(
  kind: 'clearing' | 'interbank',
  names: readonly string[],
  debts: readonly Debt[],
  sheet: BalanceSheet,
  variety?: Variety,
): Built {
  const owes = new Map(names.map((name) => [name, new Map<string, number>()]));
  const claims = new Map<string, number>();
  for (const { debtor, creditor, amount } of debts) {
    const own = owes.get(debtor) as Map<string, number>;
    own.set(creditor, (own.get(creditor) ?? 0) + amount);
    claims.set(creditor, (claims.get(creditor) ?? 0) + amount);
  }
  const spread = (size: number): Record<string, number> => {
    const weights = variety?.weights() ?? sheet.factors.map(() => 1);
    const total = weights.reduce((a, b) => a + b, 0);
    return Object.fromEntries(
      sheet.factors.flatMap((factor, j) => (weights[j] ? [[factor, (size * weights[j]) / total]] : [])),
    );
  };
  const banks = [...owes].map(([name, own]) => ({
    name,
    own: [...own],
    owed: [...own.values()].reduce((a, b) => a + b, 0),
  }));
  const warnings = sheet.factors.length
    ? []
    : ['No bank is exposed to a factor yet, so nothing can shock the network. Add exposures.'];
  if (kind === 'clearing') {
    const members = banks.map(({ name, own, owed }) => ({
      name,
      retention: 0,
      resources: 0,
      exposures: spread(1),
      owes: Object.fromEntries(own.map(([creditor, amount]) => [creditor, amount / owed])),
    }));
    return {
      book: { kind, banks: members },
      warnings,
      assumptions: [
        'Each bank’s debts were turned into shares. Its retention and resources start at 0, and its exposures sum to 1.',
      ],
    };
  }
  const members = banks.map(({ name, own, owed }) => {
    const due = claims.get(name) ?? 0;
    const total = Math.max(due, owed) / sheet.interbankShare;
    return {
      name,
      assets: total - due,
      externalDebt: total * (1 - sheet.capitalRatio * (variety?.capital() ?? 1)) - owed,
      exposures: spread(sheet.exposedShare * (total - due)),
      owes: Object.fromEntries(own),
    };
  });
  const assumption = `Balance sheets are assumed, not observed: the larger of a bank’s interbank assets and liabilities is ${asPercent(sheet.interbankShare)} of its assets, its capital is ${variety ? 'on average ' : ''}${asPercent(sheet.capitalRatio)} of them, and ${asPercent(sheet.exposedShare)} of its outside assets move with the factors.`;
  return { book: { kind, banks: members }, warnings, assumptions: [assumption] };
}
