// A bond or a loan on a bank's balance sheet. It is held at its face value, is not called, and prepays at today's speed.
import { type Accrual, allAt, periodsLeft, type Repricing, yearlyRate } from '../instruments/accrual.ts';
import type { Bond } from '../instruments/bond-terms.ts';
import type { MarketView } from '../market-view.ts';
import { constantSpeed, type Speed, statedSpeed } from './amortisation.ts';
import { faceOf } from './bond-calibration.ts';
import {
  bondSchedule,
  frequencyOf,
  incentiveOf,
  neutralSpeed,
  poolRate,
  prepaysWithRates,
  repaymentShares,
} from './bond-model.ts';
import { yearsUntil } from './schedule.ts';

function speedOf(bond: Bond, asOf: string | null): Speed {
  if (!bond.pool || bond.prepayment) return statedSpeed(bond.prepayment, frequencyOf(bond));
  const price = bond.value === undefined ? (bond.price ?? 0) / 100 : bond.value / faceOf(bond);
  if (!prepaysWithRates(bond) || !(price > 0)) return neutralSpeed(bond);
  const incentive = incentiveOf({ bond, asOf, schedule: bondSchedule(bond, asOf), discounts: [] }, price);
  return constantSpeed(poolRate(incentive, 1), frequencyOf(bond));
}

export function bondAccruals(bond: Bond, { asOf }: MarketView): Accrual[] {
  const balance = faceOf(bond);
  const maturity = yearsUntil(bond.maturity, asOf);
  if (maturity <= 0) return [{ balance: bond.value ?? 0, rate: 0 }];
  const frequency = frequencyOf(bond);
  const { count, first } = periodsLeft(maturity, frequency);
  const rate = yearlyRate(bond.coupon, bond.dayCount);
  if (bond.floating)
    return [
      {
        balance,
        rate,
        repricing: {
          term: 1 / frequency,
          margin: yearlyRate(bond.floating.margin, bond.dayCount),
          schedule: allAt(first),
        },
      },
    ];
  const schedule: Repricing['schedule'] = (take, horizon) => {
    const scheduled = repaymentShares(bond, count);
    const speed = speedOf(bond, asOf);
    for (let k = 0, left = 1; k < count && first + k / frequency <= horizon; k++) {
      const repaid = left * (1 - (1 - scheduled[k]) * (1 - speed(k)));
      if (repaid) take(first + k / frequency, repaid);
      left -= repaid;
    }
  };
  return [{ balance, rate, repricing: { term: bond.term ?? maturity, schedule } }];
}
