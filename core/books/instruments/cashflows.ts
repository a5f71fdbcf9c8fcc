// A stream of known payments, such as a pension fund's liabilities.
import { z } from 'zod';
import { dateSchema, nameSchema } from '../../schema.ts';
import { MAX_YEARS, yearsTo } from '../fixed-income/schedule.ts';
import { sum } from '../../numerics/statistics.ts';
import { yieldOf } from '../fixed-income/yield.ts';
import { allAt } from './accrual.ts';
import { CURVE, field } from './fields.ts';
import { defineInstrument, scaleKeys } from './instrument.ts';
import { averageLifeOf, isDue, type Payment } from './pricing.ts';
import { commonTerms } from './terms.ts';

const MAX_FLOWS = 100_000;
const flowSchema = z
  .strictObject({ date: dateSchema.optional(), years: z.number().min(0).max(MAX_YEARS).optional(), amount: z.number() })
  .refine(
    ({ date, years }) => (date === undefined) !== (years === undefined),
    'Give a flow either a date or a number of years.',
  );

const schema = z.strictObject({
  ...commonTerms,
  type: z.literal('cashflows'),
  flows: z.array(flowSchema).min(1).max(MAX_FLOWS),
  curve: nameSchema.optional(),
});

type Flow = z.output<typeof flowSchema>;

const timeOf = ({ date, years }: Flow, asOf: string | null): number => years ?? yearsTo(date as string, asOf);

/** A flow on the valuation date has been paid, as a coupon has. One at 0 years is cash. */
const unpaid = (flows: readonly Flow[], asOf: string | null): Flow[] =>
  flows.filter((flow) => !flow.date || timeOf(flow, asOf) > 0);

export const cashflows = defineInstrument({
  schema,
  title: 'Cash flows',
  kind: 'Cash flows',
  fields: {
    flows: field(
      'Flows',
      'flows',
      'Each date or number of years with its amount, negative if paid: 2030-06-30 = -2m; 10 = -5m.',
    ),
    curve: CURVE,
  },
  sizeField: null,
  uses: () => [],
  size: () => null,
  scale: (position, multiple) => ({
    ...position,
    flows: position.flows.map((flow) => scaleKeys(flow, ['amount'], multiple)),
  }),
  curves: ({ curve, currency, flows }) => [
    { curve, currency, horizon: (asOf) => flows.reduce((most, flow) => Math.max(most, timeOf(flow, asOf)), 0) },
  ],
  price(position, { market, curves }) {
    const curve = curves.get(position);
    const due = unpaid(position.flows, market.asOf);
    const years = due.map((flow) => timeOf(flow, market.asOf));
    const amounts = due.map(({ amount }) => amount);
    const presentValues = amounts.map((amount, k) => amount * curve.discount(years[k]));
    const value = sum(presentValues);
    const payments = (): Payment[] =>
      amounts.map((principal, k) => ({ years: years[k], interest: 0, principal })).sort((a, b) => a.years - b.years);
    const hasOneSign = amounts.every((amount) => amount * value >= 0);
    return {
      value,
      exposure: value,
      accrued: 0,
      onCurve: { curve, fixed: [{ years, presentValues }] },
      maxLoss: presentValues.every((present) => present >= 0) ? value : undefined,
      measures: () => ({
        ...yieldOf(amounts, years, value, curve.frequency),
        averageLife: hasOneSign ? averageLifeOf(payments()) : undefined,
      }),
      payments,
      notes: due.length < position.flows.length ? ['past-flows'] : [],
    };
  },
  age(position, { before: { market }, years }) {
    const { paid = [], left = [] } = Object.groupBy(unpaid(position.flows, market.asOf), (flow) =>
      isDue(timeOf(flow, market.asOf), years) ? 'paid' : 'left',
    );
    const flows = left.map((flow) => (flow.years === undefined ? flow : { ...flow, years: flow.years - years }));
    return {
      position: flows.length ? { ...position, flows } : null,
      receipts: paid.map(({ amount }) => ({ interest: 0, principal: amount })),
    };
  },
  // Its payments do not say what is interest, so each counts as principal that earns nothing until it is replaced.
  accruals: ({ flows }, { asOf }) =>
    unpaid(flows, asOf).map((flow) => ({
      balance: flow.amount,
      rate: 0,
      repricing: { term: timeOf(flow, asOf), schedule: allAt(timeOf(flow, asOf)) },
    })),
});
