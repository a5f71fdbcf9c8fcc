// Deposits without a maturity. A bank's are liabilities, so their balance is negative.
import { z } from 'zod';
import { nameSchema } from '../../schema.ts';
import { sum } from '../../numerics/statistics.ts';
import { OVERNIGHT, type Repricing } from './accrual.ts';
import { CURVE, field } from './fields.ts';
import { defineInstrument, scaleKeys } from './instrument.ts';
import { averageLifeOf, type Payment, type Pricing, type PricingContext } from './pricing.ts';
import { commonTerms, decimal } from './terms.ts';

const schema = z
  .strictObject({
    ...commonTerms,
    type: z.literal('deposit'),
    balance: z.number(),
    rate: decimal(-0.2, 0.9),
    /** The share that stays and keeps its rate. */
    core: decimal(0, 1).optional(),
    /** The core's mean life, in years. */
    life: z.number().positive().max(30).optional(),
    /** It gives `core` and `life`, where they are not stated. */
    category: z.enum(['retail-transactional', 'retail-other', 'wholesale', 'financial']).optional(),
    curve: nameSchema.optional(),
  })
  .refine(({ category, core }) => (category ?? core) !== undefined, {
    path: ['core'],
    message: 'Give the core share and its life, or a category.',
  })
  .refine(
    ({ category, core, life }) => !core || life !== undefined || (category !== undefined && category !== 'financial'),
    { path: ['life'], message: 'Give the core’s mean life, in years.' },
  );

export type Deposit = z.output<typeof schema>;

interface Category {
  core: number;
  /** The core share in the supervisory shocks in which short rates fall, and in those in which they rise. */
  coreWhenRatesFall: number;
  coreWhenRatesRise: number;
  life: number;
}

/** The simplified standardised approach of Regulation (EU) 2024/857. Each core runs off evenly over twice its life. */
export const DEPOSIT_CATEGORIES: Record<NonNullable<Deposit['category']>, Category> = {
  'retail-transactional': { core: 0.6923, coreWhenRatesFall: 0.9, coreWhenRatesRise: 0.4846, life: 2.5 },
  'retail-other': { core: 0.5385, coreWhenRatesFall: 0.7, coreWhenRatesRise: 0.3769, life: 2.25 },
  wholesale: { core: 0.3846, coreWhenRatesFall: 0.5, coreWhenRatesRise: 0.2692, life: 2 },
  financial: { core: 0, coreWhenRatesFall: 0, coreWhenRatesRise: 0, life: 0 },
};

/** The core share, and the number of months over which it runs off. */
function coreOf({ category, core, life }: Deposit): { share: number; months: number } {
  const usual = category && DEPOSIT_CATEGORIES[category];
  return { share: core ?? usual?.core ?? 0, months: Math.max(1, Math.round(24 * (life ?? usual?.life ?? 0))) };
}

/** The core pays its rate and runs off in equal monthly amounts, on the curve with no spread. The remainder is worth par. */
function priceDeposit(position: Deposit, { curves }: PricingContext): Pricing {
  const { balance, rate, category } = position;
  const { share, months } = coreOf(position);
  const curve = curves.get(position);
  const principal = (balance * share) / months;
  const runOff = Array.from({ length: share ? months : 0 }, (_, k) => ({
    years: (k + 1) / 12,
    interest: (principal * (months - k) * rate) / 12,
    principal,
  }));
  const presentValues = runOff.map(({ years, interest }) => (principal + interest) * curve.discount(years));
  const overnight = balance * (1 - share);
  const value = overnight + sum(presentValues);
  const payments = (): Payment[] => [
    ...(overnight ? [{ years: 0, interest: 0, principal: overnight }] : []),
    ...runOff,
  ];
  return {
    value,
    exposure: value,
    onCurve: { curve, fixed: [{ years: runOff.map(({ years }) => years), presentValues }] },
    measures: () => ({ averageLife: averageLifeOf(payments()) }),
    payments,
    assumptions: () =>
      category && position.core === undefined
        ? [`Its category gives a core of ${(100 * share).toFixed(2)}%, as in Regulation (EU) 2024/857.`]
        : [],
  };
}

export const deposit = defineInstrument({
  schema,
  title: 'Deposit',
  kind: 'Deposits',
  fields: {
    balance: field('Balance', 'amount', 'Negative for a bank’s own deposits, which are liabilities.'),
    rate: field('Rate', 'percent', 'The interest that it pays today.'),
    category: field(
      'Deposit category',
      {
        'Retail transactional': 'retail-transactional',
        'Retail other': 'retail-other',
        Wholesale: 'wholesale',
        Financial: 'financial',
      },
      'It gives the core share and its life, by the EU’s simplified approach.',
    ),
    core: field('Core share', 'percent', 'The share that stays and keeps its rate.'),
    life: field('Core life', 'number', 'The core’s mean life, in years.'),
    curve: CURVE,
  },
  sizeField: 'balance',
  uses: () => [],
  size: ({ balance }) => balance,
  scale: (position, multiple) => scaleKeys(position, ['balance'], multiple),
  curves: (position) => [
    { curve: position.curve, currency: position.currency, horizon: () => coreOf(position).months / 12 },
  ],
  price: priceDeposit,
  // New deposits replace those that leave, so only the interest is paid.
  age: (position, { years }) => ({
    position,
    receipts: [{ interest: position.balance * position.rate * years, principal: 0 }],
  }),
  accruals(position) {
    const { balance, rate } = position;
    const { share, months } = coreOf(position);
    const schedule: Repricing['schedule'] = (take, horizon) => {
      for (let month = 1; month <= Math.min(months, 12 * horizon); month++) take(month / 12, 1 / months);
    };
    const floorsAtZero = rate >= 0;
    return [
      { balance: balance * (1 - share), rate, repricing: { ...OVERNIGHT, floorsAtZero } },
      { balance: balance * share, rate, repricing: { term: months / 12, floorsAtZero, schedule } },
    ];
  },
});
