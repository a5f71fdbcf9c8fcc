// The terms of a bond or a loan.
import { z } from 'zod';
import { dateSchema, factorNameSchema, nameSchema } from '../../schema.ts';
import { curvePointsSchema } from '../fixed-income/curve.ts';
import { MAX_YEARS } from '../fixed-income/schedule.ts';
import { commonTerms, couponTerms, decimal } from './terms.ts';

const prepaymentSchema = z.union(
  [
    z.strictObject({ cpr: decimal(0, 1) }),
    z.strictObject({ psa: z.number().min(0).max(1666), age: z.number().min(0).max(1200).optional() }),
  ],
  'Give {"cpr": 0.08} for 8% a year, or {"psa": 150, "age": 12} with the age in months.',
);

const termsSchema = z.strictObject({
  ...commonTerms,
  ...couponTerms,
  type: z.literal('bond'),
  /** Of a floater, the rate of the period under way. */
  coupon: decimal(0, 0.5),
  /** Clean, per 100. */
  price: z.number().optional(),
  /** With accrued interest. It wins over `price`. */
  value: z.number().optional(),
  /** One of the book's curves, or zero rates of its own with their tenors in years. */
  curve: z
    .union(
      [nameSchema, curvePointsSchema],
      'Name one of the book’s curves, or give rate factors with their tenors, each different.',
    )
    .optional(),
  /** Of its own zero rates. */
  compounding: z.enum(['periodic', 'continuous']).optional(),
  spreadFactor: factorNameSchema.optional(),
  /** Each later coupon is the curve's forward rate plus `margin`. */
  floating: z.strictObject({ margin: decimal(-0.2, 0.5) }).optional(),
  /** `notional` is the balance outstanding. `bullet` by default, and `annuity` for a pool. */
  repayment: z.enum(['bullet', 'annuity', 'linear']).optional(),
  prepayment: prepaymentSchema.optional(),
  /** A mortgage pool or a TBA. It pays monthly by default, and with no `prepayment` it prepays faster as rates fall. */
  pool: z.boolean().optional(),
  /** The issuer may repay it at `price`, per 100, on each coupon date from `date`. */
  calls: z
    .array(
      z.strictObject({
        date: dateSchema,
        price: z.number().min(50, 'Give a call price per 100, such as 101.5.').max(200),
      }),
    )
    .max(400)
    .optional(),
  /** The Hull-White model of a callable bond: 0.03 and 0.01 by default. */
  reversion: z.number().min(0.001).max(0.5).optional(),
  rateVolatility: decimal(0.0001, 0.05).optional(),
  /** It is inflation-linked: `notional`, `price` and `coupon` are real, and this ratio multiplies them. */
  indexRatio: z.number().positive().max(1000).optional(),
  /** The effective duration that its file states. A missing term is fitted to it. */
  duration: z.number().min(-50).max(MAX_YEARS).optional(),
  /** Its term when it was made, in years, for which a bank replaces it. By default, its remaining term. */
  term: z.number().positive().max(MAX_YEARS).optional(),
});
export type Bond = z.output<typeof termsSchema>;

const NEED_A_CURVE = ['floating', 'repayment', 'prepayment', 'pool', 'calls', 'duration'] as const;

export const bondSchema = termsSchema.superRefine((bond, context) => {
  const refuse = (key: string, message: string): void => context.addIssue({ code: 'custom', path: [key], message });
  const needsCurve = NEED_A_CURVE.find((key) => bond[key] !== undefined);
  if (needsCurve && typeof bond.curve === 'object')
    refuse(needsCurve, 'A bond with zero rates of its own must be a plain one. Name one of the book’s curves instead.');
  if (!bond.calls?.length) return;
  if (bond.floating)
    refuse('calls', 'Calls on a floating-rate bond are not modelled. Remove them, or shorten its maturity.');
  if (bond.prepayment || bond.pool) refuse('calls', 'Give calls or prepayments, but not both.');
  const { maturity, calls } = bond;
  if (typeof maturity === 'string' && calls.some(({ date }) => date > maturity))
    refuse('calls', `A call date is after its maturity, ${maturity}. Correct one of them.`);
});
