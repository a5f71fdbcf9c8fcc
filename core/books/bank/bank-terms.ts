// What a bank adds to a portfolio: its capital, its other income and expenses, and a loss model for each loan segment.
import { z } from 'zod';
import { LOAN_TYPES, type LoanType } from '../../market/vocabulary/loans.ts';
import { dateSchema, factorNameSchema, nameSchema } from '../../schema.ts';
import { decimal } from '../instruments/terms.ts';

const driverSchema = z.strictObject({
  factor: factorNameSchema,
  /** `change` is the quarter's change, and `fall` is min(0, the log change over four quarters). */
  as: z.enum(['level', 'change', 'fall']),
});
export type Driver = z.output<typeof driverSchema>;

const lossModelSchema = z
  .strictObject({
    /** Yearly charge-off rates, one for each period of the path. The last one continues. */
    rates: z.array(decimal(-0.1, 1)).min(1).max(400).optional(),
    /** A series of yearly charge-off rates, to regress on its own last value and on `drivers`. */
    series: factorNameSchema.optional(),
    drivers: z.array(driverSchema).min(1).max(8).optional(),
    from: dateSchema.optional(),
    to: dateSchema.optional(),
    /** The rate to start from; by default, the series' last. */
    start: decimal(-0.1, 1).optional(),
    /** Fit on 2020 and 2021 too, when government support broke the link between unemployment and losses. */
    pandemic: z.boolean().optional(),
    /** The yearly default rate and loss given default, for loans that have none of their own. */
    pd: decimal(0, 1).optional(),
    lgd: decimal(0, 1).optional(),
    /** Of borrowers' asset values; 0.12 by default. */
    correlation: decimal(0, 0.9).optional(),
    /** The Federal Reserve's published loss rate for this type of loan, scaled to the scenario's severity. */
    supervisory: z.enum(Object.keys(LOAN_TYPES) as LoanType[]).optional(),
  })
  .superRefine((model, context) => {
    const refuse = (key: string, message: string): void => context.addIssue({ code: 'custom', path: [key], message });
    const kinds = [
      ['rates'],
      ['series', 'drivers', 'from', 'to', 'start', 'pandemic'],
      ['pd', 'lgd', 'correlation'],
      ['supervisory'],
    ] as const;
    const given = kinds.flatMap((keys) => keys.find((key) => model[key] !== undefined) ?? []);
    if (given.length > 1)
      refuse(given[1], `"${given[0]}" and "${given[1]}" belong to different loss models. Give one model.`);
    else if (kinds[1].some((key) => key === given[0]) && !(model.series && model.drivers))
      refuse(
        model.series ? 'drivers' : 'series',
        'A regression needs a "series" of charge-off rates, and its "drivers".',
      );
    if (model.from && model.to && model.from >= model.to) refuse('from', 'Give a start before the end.');
  });
export type LossModelTerms = z.output<typeof lossModelSchema>;

const amount = (title: string, description: string): z.ZodOptional<z.ZodNumber> =>
  z.number().min(0).optional().meta({ title, description, placeholder: 'None' });

/** The figures of the short form, in the book's currency. */
export const bankFiguresSchema = z.strictObject({
  cet1: z.number().positive().meta({ title: 'CET1 capital', placeholder: 'Such as 180m' }),
  allowance: amount('Allowance for credit losses', 'As it stands on the valuation date.'),
  otherIncome: z
    .number()
    .optional()
    .meta({ title: 'Other income, a year', description: 'Fees and all else but interest.', placeholder: 'None' }),
  expenses: amount('Expenses, a year', 'All but interest, provisions and tax.'),
  taxRate: decimal(0, 0.9).optional().meta({ title: 'Tax rate', widget: 'percent', placeholder: '21' }),
  otherRwa: amount(
    'Other risk-weighted assets',
    'Operational and market risk, and whatever is not among the positions.',
  ),
  tier1: z.number().positive().optional().meta({
    title: 'Tier 1 capital',
    description: 'For the outlier tests.',
    placeholder: 'The same as CET1',
    advanced: true,
  }),
  dividends: z
    .number()
    .min(0)
    .optional()
    .meta({ title: 'Planned dividends, a year', placeholder: 'None', advanced: true }),
  fundingRate: decimal(-0.2, 0.9).optional().meta({
    title: 'Rate on funding that is not listed',
    description:
      'For a loan tape: whatever capital and the listed liabilities do not fund is borrowed overnight at this rate.',
    widget: 'percent',
    placeholder: 'All funding is listed',
    advanced: true,
  }),
});

export const bankSchema = bankFiguresSchema.extend({
  segments: z.record(nameSchema, lossModelSchema).optional(),
  /** The series that stand for the economy, where their names do not say. */
  economy: z
    .strictObject({
      unemployment: factorNameSchema,
      housePrices: factorNameSchema,
      commercialProperty: factorNameSchema,
    })
    .partial()
    .optional(),
});
export type Bank = z.output<typeof bankSchema>;
