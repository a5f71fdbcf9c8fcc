// What a reader of any figure should know of how positions were valued. Pricers give the codes, and this file the words.
import { type Caveat, type CaveatAction, caveatOf, type Severity } from '../caveat.ts';
import { listNames } from '../errors.ts';

interface Wording {
  severity: Severity;
  action: CaveatAction;
  message(names: string, asOf: string | null): string;
}

const EDIT: CaveatAction = { label: 'Edit the positions', screen: 'setup' };
const SEE: CaveatAction = { label: 'See the holdings', screen: 'holdings' };
const load = (label: string): CaveatAction => ({ label, screen: 'data' });

const NOTES = {
  matured: {
    severity: 'medium',
    action: EDIT,
    message: (names, asOf) =>
      `By ${asOf}, these have matured: ${names}. Each counts only at the market value given for it, if any, and no rate moves that. Replace them with the cash that they paid.`,
  },
  worthless: {
    severity: 'medium',
    action: EDIT,
    message: (names) =>
      `These have a price of 0, which no spread gives: ${names}. They count as worth nothing. Give each its price, if it has one.`,
  },
  distressed: {
    severity: 'medium',
    action: EDIT,
    message: (names) =>
      `These are priced at under a tenth of their value on the curve, so rates hardly move them: ${names}. If they are not in default, check that prices are per 100.`,
  },
  'in-default': {
    severity: 'medium',
    action: EDIT,
    message: (names) =>
      `These are rated as in default: ${names}. They are still valued on their promised payments, at their prices, so their rate risk is overstated. Hold them as cash at their expected recovery, if they have stopped paying.`,
  },
  'past-flows': {
    severity: 'medium',
    action: EDIT,
    message: (names, asOf) =>
      `Cash flows due by ${asOf} are taken as paid, and left out of ${names}. Remove them, or set an earlier valuation date.`,
  },
  'no-spread-factor': {
    severity: 'medium',
    action: load('Load a credit spread'),
    message: (names) =>
      `No credit spread moves ${names}, although their prices are well below the curve’s. Losses from them are for interest rates alone. Load a credit spread, and make it their spread factor.`,
  },
  'cds-without-spread-factor': {
    severity: 'high',
    action: load('Load a credit spread'),
    message: (names) =>
      `No credit spread moves the credit default swaps ${names}, so nearly all their risk is left out. Load a credit spread, and make it their spread factor.`,
  },
  expired: {
    severity: 'high',
    action: EDIT,
    message: (names, asOf) =>
      `By ${asOf}, these have expired: ${names}. They have no value and hedge nothing. Replace them with the contracts that are now held.`,
  },
  'fitted-duration': {
    severity: 'low',
    action: SEE,
    message: (names) =>
      `A missing term (prepayment speed, call date or reset date) was fitted to the stated duration of ${names}. Their losses in small moves agree with that duration, and those in large moves depend on the fitted term. Enter the terms, if you have them.`,
  },
  'scaled-duration': {
    severity: 'medium',
    action: SEE,
    message: (names) =>
      `No prepayment speed, call date or reset date gives the stated duration of ${names}, so their rate and spread risk is scaled to it. Check their maturities and durations.`,
  },
  'duration-differs': {
    severity: 'medium',
    action: SEE,
    message: (names) =>
      `The terms of ${names} give a duration that differs from the stated one. The terms are used. Check them, or remove them to fit the stated duration.`,
  },
  'assumed-prepayment': {
    severity: 'low',
    action: SEE,
    message: (names) =>
      `The mortgage pools ${names} have no stated speed or duration, so they prepay on a standard curve of speed against refinancing incentive. Enter a speed or a duration, if you have one.`,
  },
  'above-call-price': {
    severity: 'medium',
    action: EDIT,
    message: (names) =>
      `These are priced well above what their next call would pay: ${names}. Only a large negative spread gives those prices. Check their prices and call dates.`,
  },
  'no-real-curve': {
    severity: 'medium',
    action: load('Load real yields'),
    message: (names) =>
      `The inflation-linked bonds ${names} are valued on a nominal curve, so they move one for one with nominal rates. Load real yields, tag them "curve: real", and add their curve to the book.`,
  },
  'undiscounted-leg': {
    severity: 'low',
    action: load('Load a curve'),
    message: (names) =>
      `A leg of the FX forwards ${names} is not discounted, because the book has no curve in its currency. That leg has no interest rate risk.`,
  },
  'no-option-rate': {
    severity: 'low',
    action: EDIT,
    message: (names) =>
      `The options ${names} have no interest rate, so their volatility is implied at a rate of zero. Give each a rate or a rate factor.`,
  },
  'no-time-value': {
    severity: 'medium',
    action: EDIT,
    message: (names) =>
      `These options are priced at or just below their intrinsic value, so no volatility is implied: ${names}. They are revalued with a volatility of zero. Check that their prices and the underlying’s are from the same day.`,
  },
} satisfies Record<string, Wording>;

export type Note = keyof typeof NOTES;

interface Noted {
  name: string;
  /** Its exposure, in the book's currency. */
  exposure: number | null;
  notes?: readonly Note[];
}

/** One caveat for each note, with the share of the book's gross exposure that it concerns. */
export function pricingCaveats(positions: readonly Noted[], asOf: string | null): Caveat[] {
  const gross = (some: readonly Noted[]): number =>
    some.reduce((total, { exposure }) => total + Math.abs(exposure ?? 0), 0);
  const total = gross(positions);
  const codes = [...new Set(positions.flatMap(({ notes }) => notes ?? []))];
  // Released results give this one last.
  codes.sort((a, b) => Number(a === 'no-spread-factor') - Number(b === 'no-spread-factor'));
  return codes.map((code) => {
    const concerned = positions.filter(({ notes }) => notes?.includes(code));
    const names = concerned.map(({ name }) => name);
    const { severity, action, message } = NOTES[code];
    const amount = gross(concerned);
    const size = amount ? { amount, share: amount / total } : {};
    return caveatOf(message(listNames(names, 4), asOf), { code, severity, ...size, positions: names, action });
  });
}
