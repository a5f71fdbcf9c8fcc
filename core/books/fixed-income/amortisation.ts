// The repayment of a balance of 1. Each period pays interest on the balance, then its scheduled principal, and then
// prepays a share of the remainder (Bond Market Association 1999, Standard Formulas, sections B.1 and B.2).

export type Repayment = 'bullet' | 'annuity' | 'linear';
export type Prepayment = { cpr: number } | { psa: number; age?: number };

/** The share of its opening balance that each period is scheduled to repay. `rate` is for one period. */
export function scheduledShares(periods: number, repayment: Repayment, rate: number): number[] {
  const shares = new Array<number>(periods);
  const growth = repayment === 'annuity' ? 1 + rate : 1;
  // With n payments left, a level payment repays 1 / (1 + g + … + gⁿ⁻¹) of the balance.
  for (let k = periods - 1, accumulated = 1; k >= 0; k--, accumulated = accumulated * growth + 1)
    shares[k] = repayment === 'bullet' && k < periods - 1 ? 0 : 1 / accumulated;
  return shares;
}

/** The share prepaid in each period, by its number from 0. */
export type Speed = (period: number) => number;

export function constantSpeed(cpr: number, frequency: number): Speed {
  const share = 1 - (1 - Math.min(cpr, 1)) ** (1 / frequency);
  return () => share;
}

/** At 100% PSA, the yearly rate rises by 0.2% with each month of age, to 6% at 30 months. */
export function statedSpeed(prepayment: Prepayment | undefined, frequency: number): Speed {
  if (!prepayment || 'cpr' in prepayment) return constantSpeed(prepayment?.cpr ?? 0, frequency);
  const { psa, age = 0 } = prepayment;
  const atAge = (months: number): Speed => constantSpeed((psa / 100) * 0.002 * months, frequency);
  const seasoned = atAge(30);
  return (period) => {
    const months = age + ((period + 1) * 12) / frequency;
    return (months < 30 ? atAge(months) : seasoned)(period);
  };
}

/** The balance at the start of each period, and then after the last. */
export function balancesOf(scheduled: readonly number[], speed: Speed): number[] {
  const balances = new Array<number>(scheduled.length + 1);
  balances[0] = 1;
  for (let k = 0; k < scheduled.length; k++) balances[k + 1] = balances[k] * (1 - scheduled[k]) * (1 - speed(k));
  return balances;
}

/**
 * A mortgage pool's yearly prepayment rate, against its borrowers' incentive to refinance: its coupon less its yield.
 * The S shape is that of Richard and Roll (1989), "Prepayments on fixed-rate mortgage-backed securities". The constants
 * are ours: 5% for house sales alone, 11% at par, 28% one point in the money, and never above 50%.
 */
export const refinancingRate = (incentive: number): number => 0.05 + 0.45 / (1 + Math.exp((0.01 - incentive) / 0.0055));
