// The headers that holdings files usually have. For each field, the first pattern that heads a column wins.
import type { ImportSettings } from '../../books/build/import-methods.ts';
import type { Records, Wanted } from '../read/records.ts';

/** A header's words, with any unit or currency after them: `Market Value (USD)`, `Coupon %`, `market_value`. */
const header = (words: string): RegExp =>
  new RegExp(
    `^(${words.replaceAll(' ', '[ _.-]{0,2}')})[ _]*(\\(.*\\)|\\[.*\\]|%|[$€£]|(in )?(usd|eur|gbp|chf|jpy))?$`,
    'i',
  );

const BOOKED = 'amount|balance|outstanding( amount| balance)?|book value|carrying (amount|value)';
/** A banking book's amounts, which are face values. */
export const AT_PAR = header(BOOKED);

const USUAL = {
  name: [
    'name|security name|holding name|security description',
    'security|description|holdings?|instrument|position|asset|issuer( name)?|company|bezeichnung',
  ],
  factor: ['factor|ticker( symbol)?|symbol|(stock|holding|issuer|bloomberg|bbg) ticker|curve point', 'ric|code'],
  id: ['isin', 'cusip|sedol|(security )?(id|identifier)'],
  value: [
    '(base )?(market|mkt) val(ue)?( base)?|mv',
    '(current|total|fair|position|dirty|traded market) value|value|valuation|marktwert|kurswert',
    `exposure|size|${BOOKED}`,
  ],
  weight: ['(portfolio )?weight(ing)?|allocation|%? ?of (net assets|funds?|portfolio)|percent of (funds?|assets)'],
  dv01: ['dv01|pv01|bpv'],
  notional: [
    'par( value| amount)?|face( value| amount)?|nominal( value| amount)?|principal',
    'quantity|qty|shares( held)?|units|shares/par',
    'notional( amount)?',
  ],
  exposure: ['notional( value| amount)?'],
  price: ['(clean|market|last|close|closing|current) price|price|kurs'],
  coupon: ['coupon( rate)?|cpn|kupon', 'interest rate|rate'],
  maturity: ['(final )?maturity( date)?|mat date|matures|redemption date|fälligkeit', '(next )?repricing( date)?'],
  side: ['side|(balance sheet|bs) side|asset( or |/| / )liability|a/l|long( or |/| / )short|l/s'],
  solvency: ['solvency( ii)?( class)?'],
  frequency: ['(coupon |payment )?freq(uency)?|coupons a year'],
  dayCount: ['day count( convention| basis)?|dcc|basis'],
  assetClass: ['asset (class|type|category)|(security|instrument|holding|product) type', 'type|class'],
  group: ['group|desk|strategy'],
  sector: ['(gics )?sector|industry( group)?'],
  rating: ['(credit |composite |s&p |moody.?s |fitch )?rating|credit quality|s&p|moody.?s'],
  country: ['country( of risk| code)?|location|domicile|region'],
  currency: ['currency|ccy|curr|währung', 'base currency'],
  localCurrency: ['(market|local|trading|trade) (currency|ccy)'],
  fxRate: ['fx rate|exchange rate'],
} satisfies Record<string, string[]>;

export type Field = keyof typeof USUAL;
/** −1 where the file has no such column. */
export type Columns = Record<Field, number>;

const anyOf = (...fields: Field[]): RegExp => header(fields.flatMap((field) => USUAL[field]).join('|'));

/** What chooses the table of holdings among a file's several. */
export const wantedHoldings = ({ name, factor, size }: ImportSettings<'holdings'>): Wanted[] =>
  [anyOf('value', 'dv01'), anyOf('notional', 'weight')].map((sizes) => ({
    names: [name ?? anyOf('name', 'factor', 'id'), ...(factor ? [factor] : [])],
    sizes: [size ?? sizes],
  }));

/** A column that the settings name wins over the usual one. */
export function holdingColumns(records: Records, recipe: ImportSettings<'holdings'>): Columns {
  const { name, factor, size, group, currency } = recipe;
  const named: Partial<Record<Field, string>> = {
    name,
    factor,
    group,
    currency,
    [recipe.type === 'rate' ? 'dv01' : 'value']: size,
  };
  const entries = Object.entries(USUAL).map(([field, patterns]) => {
    const given = named[field as Field];
    const usual = (): number => patterns.map((words) => records.find(header(words))).find((c) => c >= 0) ?? -1;
    return [field, given === undefined ? usual() : records.column(given)];
  });
  return Object.fromEntries(entries) as Columns;
}
