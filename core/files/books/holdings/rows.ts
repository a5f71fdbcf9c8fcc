// A row of a holdings file, with what every type of position reads from it.
import type { RowType } from '../../../market/vocabulary/classes.ts';
import { currencyOfSign, currencyUnitOf } from '../../../market/vocabulary/terms.ts';
import type { HoldingsTable } from './table.ts';

/** A figure that the row lacks is NaN. */
export interface Row {
  r: number;
  label: string;
  /** Its name and its description. */
  words: string;
  ticker: string;
  id: string;
  /** The file's own class for it. */
  stated: string;
  /** The heading of its section. */
  heading: string;
  /** Its own currency, where the file gives one. */
  currency?: string;
  /** Shares, contracts or face value, as written. */
  quantity: number;
  price: number;
  /** What one unit of `price` is worth: 0.01 for pence. */
  priceUnit: number;
  /** As written until `settleAmounts` has run, and then in money and with its sign. */
  value: number;
  /** −1 for a short position or a liability. */
  sign: 1 | -1;
  type: RowType;
  /** Why it has that type, or why it is excluded. */
  evidence: string;
  /** A bank's own funds, which are what the other rows come to. */
  isCapital?: boolean;
}

const MAX_NAME = 300;

export const isKnown = (figure: number): boolean => !Number.isNaN(figure);

/** The first of the figures that the row has. */
export const firstKnown = (...figures: number[]): number => figures.find(isKnown) ?? NaN;

/** Whether two figures agree to within a share of the second. */
export const isNear = (figure: number, other: number, share: number): boolean => Math.abs(figure / other - 1) <= share;

export const rounded = (figure: number): number => Number(figure.toPrecision(14)) + 0;

export const isDebt = ({ type }: Row): boolean => type === 'bond' || type === 'pool' || type === 'loan';
export const isPriced = ({ type }: Row): boolean => type === 'share' || type === 'fund';

/** What the setting `types` calls a row. */
export const keyOf = ({ id, label }: Row): string => id || label;

function quantityOf(table: HoldingsTable, r: number): number {
  // A title's "in thousands" speaks of money, and not of the number of shares.
  const multiple = table.records.headings[table.at.quantity]?.unit?.multiple ?? 1;
  return firstKnown(table.number(r, 'quantity') * multiple, table.money(r, 'face'));
}

/** A file may give longs and shorts a column each. */
function valueOf(table: HoldingsTable, r: number): number {
  const value = table.money(r, table.has('value') ? 'value' : 'localValue');
  const short = Math.abs(table.money(r, 'shortValue'));
  return short ? (value || 0) - short : value;
}

/** In a file with no column of currencies, the signs in its prices or values. Beside another sign, `$` is the US dollar. */
function signReader(table: HoldingsTable): (r: number) => string | undefined {
  if (table.has('currency') || table.has('localCurrency')) return () => undefined;
  const signed = (r: number): string =>
    `${table.text(r, 'price')} ${table.text(r, 'value')}`.match(/US\$|\p{Sc}/u)?.[0] ?? '';
  const hasOthers = table.records.rows.some((r) => currencyOfSign(signed(r)));
  return (r) => (hasOthers ? (currencyOfSign(signed(r)) ?? (signed(r) === '$' ? 'USD' : undefined)) : undefined);
}

export function readRows(table: HoldingsTable): Row[] {
  const sections = table.records.sections();
  const currencyBySign = signReader(table);
  const pricesInPence = /\b(pence|GBX|GBp)\b|\(p\)/.test(table.header('price'));
  const currencyField = (['localCurrency', 'currency', 'quoteCurrency'] as const).filter((field) => table.has(field));
  return table.records.rows.map((r): Row => {
    const name = table.text(r, 'name');
    const description = table.text(r, 'description');
    const ticker = (table.text(r, 'factor') || (table.has('factor') ? '' : table.text(r, 'underlying')))
      .replace(/\*+$/, '')
      .slice(0, MAX_NAME);
    const id = table.text(r, 'id').slice(0, MAX_NAME);
    const units = currencyField.flatMap((field) => currencyUnitOf(table.text(r, field)) ?? []);
    const inPence = pricesInPence || /\dp$/.test(table.text(r, 'price'));
    return {
      r,
      label: (name || description || ticker || id || `Row ${r + 1}`).slice(0, MAX_NAME),
      words: (description && description !== name ? `${name} ${description}`.trim() : name).slice(0, 2 * MAX_NAME),
      ticker,
      id,
      stated: table.text(r, 'securityType') || table.text(r, 'assetClass') || table.text(r, 'cic'),
      heading: sections.get(r) ?? '',
      currency: units.at(0)?.code ?? (inPence ? 'GBP' : currencyBySign(r)),
      quantity: quantityOf(table, r),
      price: table.number(r, 'price'),
      priceUnit: Math.min(
        inPence && (units.at(0)?.code ?? 'GBP') === 'GBP' ? 0.01 : 1,
        ...units.map(({ unit }) => unit),
      ),
      value: valueOf(table, r),
      sign: 1,
      type: 'excluded',
      evidence: '',
    };
  });
}
