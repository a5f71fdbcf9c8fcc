// Each loan segment with its loss model: the stated one, or else its loans' PD and LGD, or else the Federal Reserve's rate
// for its type of loan. A segment that has none of these is a caveat.
import type { Entry } from '../../books/bank/balance-sheet.ts';
import type { LossModelTerms } from '../../books/bank/bank-terms.ts';
import { loanTypeOfSegment } from '../../books/bank/segments.ts';
import type { Warn } from '../../caveat.ts';
import { InputError, listNames, located, suggest } from '../../errors.ts';
import type { EconomyKey } from '../../market/vocabulary/economy.ts';
import type { LoanType } from '../../market/vocabulary/loans.ts';
import {
  type EconomyPath,
  PUBLISHED_RATES,
  supervisoryRates,
  USUAL_CORRELATION,
  vasicekRates,
} from '../../methods/capital/credit-losses.ts';
import { type BankBook, concerning, EDIT_BANK } from './bank-book.ts';
import type { BankMarket, Quarter } from './bank-market.ts';
import { type RegressionEvidence, regressionSegment } from './regression-segment.ts';

/** The foundation IRB value for senior unsecured claims on banks and sovereigns (Basel, CRE32.6). */
const USUAL_LGD = 0.45;

export interface Segment {
  name: string;
  balance: number;
  model: 'rates' | 'regression' | 'pd-lgd' | 'supervisory' | 'none';
  loanType: LoanType | null;
  /** The columns of the factors that its losses follow. */
  follows: number[];
  /** Yearly charge-off rates by quarter. The last one continues. */
  rates(path: readonly Quarter[], economy: EconomyPath): number[];
  persistence?: number;
  evidence?: RegressionEvidence;
}

interface Setting {
  bankBook: BankBook;
  market: BankMarket;
  quartersPerPeriod: number;
  warn: Warn;
}

function segmentWith(
  name: string,
  loans: Entry[],
  terms: LossModelTerms,
  { bankBook, market, quartersPerPeriod, warn }: Setting,
): Segment {
  const balance = loans.reduce((total, loan) => total + loan.balance, 0);
  const loanType = terms.supervisory ?? loanTypeOfSegment(name) ?? null;
  const common = { name, balance, loanType };
  const columnsOf = (...keys: (EconomyKey | undefined)[]): number[] =>
    keys.flatMap((key) => (key ? market.economy[key] : []));
  const { rates, drivers } = terms;
  if (rates)
    return {
      ...common,
      model: 'rates',
      follows: [],
      rates: () => rates.flatMap((rate) => new Array<number>(quartersPerPeriod).fill(rate)),
    };
  if (drivers) {
    const follows = drivers.map(({ factor }) => market.factors.findIndex((one) => one.name === factor));
    return {
      ...common,
      model: 'regression',
      follows,
      ...regressionSegment(name, terms, market, bankBook.market.asOf, warn),
    };
  }
  const hasPd =
    (terms.pd ?? terms.lgd ?? terms.correlation) !== undefined ||
    loans.some(({ position }) => position.pd !== undefined);
  if (hasPd && !terms.supervisory) {
    const lacking = (key: 'pd' | 'lgd'): Entry[] =>
      loans.filter(({ position }) => (position[key] ?? terms[key]) === undefined);
    const [withoutPd, withoutLgd] = [lacking('pd'), lacking('lgd')].map((some) => concerning(some, bankBook.totals));
    if (withoutPd.amount)
      warn(
        `In "${name}", there is no PD for ${listNames(withoutPd.positions, 3)}, so they have no credit losses. Give them one, or give the segment a PD.`,
        { code: 'no-loss-model', severity: 'high', ...withoutPd, action: EDIT_BANK },
      );
    if (withoutLgd.amount)
      warn(
        `In "${name}", there is no LGD for ${listNames(withoutLgd.positions, 3)}, so each takes ${100 * USUAL_LGD}%. Give them one, or give the segment an LGD.`,
        { code: 'no-lgd', ...withoutLgd, action: EDIT_BANK },
      );
    const weighted = loans.map(({ position, balance: own }) => ({
      pd: position.pd ?? terms.pd ?? 0,
      weight: (own / balance) * (position.lgd ?? terms.lgd ?? USUAL_LGD),
    }));
    const ratesOn = vasicekRates(weighted, terms.correlation ?? USUAL_CORRELATION);
    return { ...common, model: 'pd-lgd', follows: columnsOf('unemployment'), rates: (_, economy) => ratesOn(economy) };
  }
  if (!loanType) return { ...common, model: 'none', follows: [], rates: () => [0] };
  const ratesOn = supervisoryRates(loanType);
  return {
    ...common,
    model: 'supervisory',
    follows: columnsOf('unemployment', PUBLISHED_RATES[loanType].collateral),
    rates: (_, economy) => ratesOn(economy),
  };
}

export function loanSegments(setting: Setting): Segment[] {
  const {
    bankBook: { bank, entries, segments: names, totals },
    warn,
  } = setting;
  const loans = Map.groupBy(entries, (_, k) => names[k]);
  loans.delete(null);
  const held = [...loans.keys()] as string[];
  const stated = new Map(Object.entries(bank.segments ?? {}));
  const idle = [...stated.keys()].filter((name) => !loans.has(name));
  // A model that finds no loans, beside loans that find no model, is most likely a slip in a name.
  const unstated = held.filter((name) => !stated.has(name));
  const slip = idle.find((name) => suggest(name, unstated).includes('Did you mean'));
  if (slip)
    throw new InputError(
      'unknown-segment',
      `No asset is in the segment "${slip}".${suggest(slip, unstated)}`,
      'book.bank.segments',
    );
  if (idle.length)
    warn(`No asset is in ${listNames(idle, 3)}, so that loss model is not used.`, {
      code: 'idle-segment',
      action: EDIT_BANK,
    });
  const segments = held.map((name) => {
    try {
      return segmentWith(name, loans.get(name) ?? [], stated.get(name) ?? {}, setting);
    } catch (error) {
      throw located(error, `segment "${name}"`);
    }
  });
  function flag(some: Segment[], code: string, severity: 'high' | 'medium', message: (names: string) => string): void {
    const size = concerning(
      some.flatMap(({ name }) => loans.get(name) ?? []),
      totals,
    );
    if (some.length)
      warn(
        message(
          listNames(
            some.map(({ name }) => name),
            4,
          ),
        ),
        { code, severity, ...size, action: EDIT_BANK },
      );
  }
  flag(
    segments.filter(({ model }) => model === 'none'),
    'no-loss-model',
    'high',
    (listed) =>
      `There is no loss model for ${listed}, so their credit losses are left out and capital is overstated. Choose a type of loan for each, or give it loss rates.`,
  );
  flag(
    segments.filter(({ name, model }) => model === 'supervisory' && !stated.get(name)?.supervisory),
    'default-loss-model',
    'medium',
    (listed) =>
      `The Federal Reserve’s loss rates for large US banks, scaled to this scenario, are used for ${listed}. Your loans may differ. Confirm the type of each, or give it a model of its own.`,
  );
  return segments;
}
