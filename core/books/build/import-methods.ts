// The ways to build a book from a user's table. A `column` is one of its headers.
import { z } from 'zod';
import { ROW_TYPES, type RowType } from '../../market/vocabulary/classes.ts';
import { FIELDS } from '../../market/vocabulary/columns.ts';
import { currencySchema, dateSchema, factorNameSchema } from '../../schema.ts';
import { balanceSheetFields } from './from-debts.ts';
import { templateSchema } from './templates.ts';

const column = (title: string): z.ZodString => z.string().min(1).meta({ title, widget: 'column' });
const optional = (title: string, placeholder = 'None'): z.ZodOptional<z.ZodString> =>
  z.string().min(1).optional().meta({ title, placeholder, widget: 'column' });

export const MULTIPLES = { units: 1, thousands: 1e3, millions: 1e6, billions: 1e9 };
const amounts = z
  .enum(['units', 'thousands', 'millions', 'billions'])
  .optional()
  .meta({ title: 'Amounts are in', placeholder: 'As the file says' });

export const IMPORT_METHODS = {
  holdings: z.strictObject({
    type: z
      .enum(['linear', 'rate'])
      .default('linear')
      .meta({ title: 'Each row is', labels: { linear: 'A value that moves with a price', rate: 'A DV01 on a rate' } }),
    name: optional('Name', 'By its header'),
    size: optional('Value or DV01', 'By its header'),
    factor: optional('Factor or ticker', 'By its header'),
    group: optional('Group'),
    currency: optional('Currency', 'The book’s'),
    amounts,
    fundValue: z
      .number()
      .positive()
      .optional()
      .meta({ title: 'The fund’s value', description: 'For a column of weights.', when: { type: ['linear'] } }),
    sign: z
      .enum(['loss', 'profit'])
      .optional()
      .meta({
        title: 'When rates rise, a positive figure is',
        labels: { loss: 'A loss', profit: 'A profit' },
        when: { type: ['rate'] },
      }),
    /** Roles by header. The other columns are known by their headers. */
    columns: z.record(z.string(), z.enum([...FIELDS, 'tag', 'unused'])).optional(),
    /** Types by a row's identifier or name, or by the class that the file gives it. */
    types: z.record(z.string(), z.enum(Object.keys(ROW_TYPES) as RowType[])).optional(),
    baseCurrency: currencySchema.optional(),
    /** Whether the values of foreign rows are in the base currency already, or each in its own. */
    valuesIn: z
      .enum(['base', 'own'])
      .optional()
      .meta({
        title: 'Values are in',
        placeholder: 'Detect',
        labels: { base: 'The base currency', own: 'Each row’s own currency' },
      }),
    coupons: z
      .enum(['percent', 'decimal'])
      .optional()
      .meta({ title: 'Coupons are', placeholder: 'Detect', labels: { percent: 'In percent', decimal: 'Decimals' } }),
    /** In a file that gives no sides. */
    deposits: z
      .enum(['owed', 'held'])
      .optional()
      .meta({ title: 'Deposits with no side are', placeholder: 'Detect', labels: { owed: 'Owed', held: 'Held' } }),
    /** The holdings' date, where the file has none. */
    asOf: dateSchema.optional(),
    /** What becomes of positions that the market data cannot value. */
    unvalued: z
      .enum(['wait', 'exclude'])
      .optional()
      .meta({
        title: 'What the data cannot value',
        placeholder: 'Leave out, if small',
        labels: { wait: 'Waits for data', exclude: 'Is left out' },
      }),
  }),
  edges: z.strictObject({
    debtor: column('Who owes'),
    creditor: column('To whom'),
    amount: column('Amount'),
    amounts,
    ...balanceSheetFields,
  }),
  matrix: z.strictObject({
    debtors: z.enum(['rows', 'columns']).meta({
      title: 'Who owes whom',
      labels: { rows: 'Each row owes the columns', columns: 'Each column owes the rows' },
    }),
    amounts,
    ...balanceSheetFields,
  }),
  totals: z
    .strictObject({
      name: column('Bank'),
      totalAssets: column('Total assets'),
      capital: column('Capital'),
      interbankAssets: optional('Interbank assets', 'None: add the debts next'),
      amounts,
      liabilities: z.enum(['equal', 'proportional', 'column']).meta({
        title: 'Interbank liabilities',
        description: 'Few sources give them, so they often have to be assumed.',
        labels: {
          equal: 'Assume equal to interbank assets',
          proportional: 'Assume in proportion to all liabilities',
          column: 'Read from a column',
        },
      }),
      interbankLiabilities: optional('Column of interbank liabilities').meta({
        title: 'Column of interbank liabilities',
        widget: 'column',
        when: { liabilities: ['column'] },
      }),
      group: optional('Group'),
      exposures: z
        .array(
          z.strictObject({
            column: column('Assets'),
            factor: factorNameSchema.meta({ title: 'Move with' }),
            sensitivity: z.number().default(1).meta({
              title: 'Times',
              description: 'Change in value for a move of 1: use minus the duration over 100 for a rate in percent.',
            }),
          }),
        )
        .max(100)
        .default([])
        .meta({ title: 'Exposures' }),
    })
    .refine(
      ({ liabilities, interbankLiabilities }) => (liabilities === 'column') === (interbankLiabilities !== undefined),
      {
        path: ['interbankLiabilities'],
        message: 'Name this column if, and only if, the liabilities are read from one.',
      },
    ),
  eba: z.strictObject({
    amounts: amounts.meta({ title: 'Amounts are in', placeholder: 'Millions, as the EBA gives them' }),
    interbank: z
      .enum(['even', 'none'])
      .default('even')
      .meta({
        title: 'Claims on institutions are',
        labels: { even: 'On these banks, spread evenly', none: 'Outside assets like any other' },
      }),
  }),
  template: templateSchema,
};

export type ImportMethod = keyof typeof IMPORT_METHODS;
export type ImportSettings<Name extends ImportMethod> = z.output<(typeof IMPORT_METHODS)[Name]>;
