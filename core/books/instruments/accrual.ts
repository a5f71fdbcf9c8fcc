// A position as a bank's balance sheet sees it: balances, the rates that they earn, and when those rates are set again.

export interface Accrual {
  /** In the position's currency. Negative for a liability. */
  balance: number;
  /** The interest for a year, on each 1 of the balance. Absent, it is the curve's rate for `term`. */
  rate?: number;
  /** Absent where no interest rate affects its income. */
  repricing?: Repricing;
  /** A derivative's leg, which earns interest but is neither an asset nor a liability. */
  isNotional?: boolean;
}

export interface Repricing {
  /** In years: the term for which a new rate is set. 0 is overnight. */
  term: number;
  /** A floater's new rate is the curve's plus this. Any other keeps today's margin over the curve. */
  margin?: number;
  /** Its rate does not fall below zero. */
  floorsAtZero?: boolean;
  /** Tells `take` of each share of the balance that is first repriced within `horizon` years, and when. */
  schedule(take: (years: number, share: number) => void, horizon: number): void;
}

export const noAccruals = (): Accrual[] => [];

export const allAt =
  (years: number): Repricing['schedule'] =>
  (take, horizon) =>
    years <= horizon ? take(years, 1) : undefined;

export const OVERNIGHT: Repricing = { term: 0, schedule: allAt(0) };

/** A rate on act/360 earns for 365¼ days a year. */
export const yearlyRate = (rate: number, dayCount: string | undefined): number =>
  dayCount === 'act/360' ? (rate * 365.25) / 360 : rate;

/** The payments left, and the time to the first. A calendar's periods differ by a few days, which a projection by months ignores. */
export function periodsLeft(maturity: number, frequency: number): { count: number; first: number } {
  const count = Math.max(1, Math.ceil(maturity * frequency - 0.03));
  return { count, first: maturity - (count - 1) / frequency };
}
