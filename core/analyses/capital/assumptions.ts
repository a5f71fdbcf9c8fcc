// Every assumption of a projection, with its source and whether it has been confirmed.
import { CYCLE_PER_POINT, PUBLISHED_RATES, USUAL_CORRELATION } from '../../methods/capital/credit-losses.ts';
import { LOAN_TYPES } from '../../market/vocabulary/loans.ts';
import { Breakdown, type Constant, inPercent } from '../../methods/regulatory/breakdown.ts';
import type { CapitalTerms } from '../../methods/capital/capital.ts';
import type { BankBook } from './bank-book.ts';
import type { Segment } from './loan-segments.ts';

const CLASS = 'Hirtle and others (2016), the CLASS model';
const OURS = 'Breakwater’s choice';

export function projectionAssumptions(
  { bank, book }: BankBook,
  segments: readonly Segment[],
  terms: CapitalTerms,
  economy: string[],
): Constant[] {
  const working = new Breakdown(() => {});
  working.cite('Balance sheet', 'Constant, with constant risk weights and today’s exchange rates', '12 CFR 252.44');
  working.cite(
    'Replacement',
    'What is repaid is replaced by a bullet of the same term, at that quarter’s curve plus today’s margin',
    'Regulation (EU) 2024/856, art. 4',
  );
  working.cite(
    'Retained earnings and charge-offs',
    'Retained earnings earn nothing. What is charged off is replaced on its own terms',
    OURS,
    'unconfirmed',
  );
  if (
    book.positions.some(
      (position) =>
        position.type === 'bond' &&
        (position.pool || position.prepayment || position.calls || position.duration !== undefined),
    )
  )
    working.cite(
      'Early repayment',
      'For income, loans prepay at today’s speed, no bond is called, and stated durations are not used',
      OURS,
      'unconfirmed',
    );
  if (book.positions.some(({ type }) => type === 'deposit'))
    working.cite(
      'Deposits',
      'What is not core follows the shortest rate one for one, but not below zero',
      'Regulation (EU) 2024/857, with Breakwater’s floor',
      'unconfirmed',
    );
  if (bank.fundingRate !== undefined)
    working.cite('Funding that is not listed', `Overnight, at ${inPercent(bank.fundingRate)} today`, '', 'yours');
  const phased = terms.phaseIn > 1 ? `is spread over ${terms.phaseIn} quarters` : 'falls in the first quarter';
  working.cite(
    'Allowance',
    `The next four quarters’ charge-offs. The gap to the opening allowance ${phased}`,
    'The Federal Reserve’s stress test methodology',
    'unconfirmed',
  );
  working.cite(
    'Tax rate',
    inPercent(terms.taxRate),
    'The US federal rate',
    bank.taxRate === undefined ? 'unconfirmed' : 'yours',
  );
  working.cite('Tax on a loss', 'No credit, and no tax on other comprehensive income', OURS, 'unconfirmed');
  working.cite(
    'Dividends',
    terms.dividends ? 'Paid as planned' : 'None are paid',
    '12 CFR 252.44',
    terms.dividends ? 'yours' : 'confirmed',
  );
  working.cite(
    'Fair value',
    'Today’s positions are revalued on each quarter’s market. Other comprehensive income counts in CET1',
    'The Federal Reserve’s test, for the largest banks',
  );
  working.cite(
    'Stress capital buffer',
    'The fall in the ratio plus a year’s planned dividends, and at least 2.5%',
    '12 CFR 225.8',
  );
  if (economy.length)
    working.cite(
      'The economy',
      economy.join('; '),
      'The names of the loaded series',
      bank.economy ? 'yours' : 'unconfirmed',
    );
  for (const { model, loanType } of segments) {
    if (model === 'regression')
      working.cite(
        'Regressions',
        'Last quarter’s rate and the drivers, with a floor at zero. 2020 and 2021 are left out unless asked for',
        CLASS,
      );
    if (model === 'pd-lgd') {
      working.cite(
        'Default rates',
        `Vasicek’s formula, with a correlation of ${USUAL_CORRELATION} unless the segment has its own`,
        'Vasicek (2002); Basel’s lowest corporate correlation',
      );
      working.cite(
        'Credit cycle',
        `Z is −${CYCLE_PER_POINT} for each point that unemployment rises in a year`,
        'Fitted to S&P’s speculative-grade defaults, 1982 to 2000',
        'unconfirmed',
      );
    }
    if (model !== 'supervisory' || !loanType) continue;
    const { lossRate, normal } = PUBLISHED_RATES[loanType];
    working.cite(
      `Loss rate: ${LOAN_TYPES[loanType]}`,
      `${inPercent(lossRate)} over nine quarters`,
      'The Federal Reserve’s 2024 stress test results, 31 banks',
    );
    working.cite(
      `Normal rate: ${LOAN_TYPES[loanType]}`,
      `${inPercent(Number(normal.toFixed(4)))} a year`,
      'The median US charge-off rate from 1991 to 2019, or a like share of the loss rate',
      'unconfirmed',
    );
    working.cite(
      'Severity',
      'The published rates apply in full on the Federal Reserve’s severely adverse path of 2025, and scale with unemployment and property prices',
      OURS,
      'unconfirmed',
    );
  }
  return working.finish().constants;
}
