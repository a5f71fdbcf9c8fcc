// The terms of the bonds in a holdings file.
import type { DayCount } from '../../books/fixed-income/schedule.ts';
import type { PositionOf } from '../../books/positions.ts';
import { dayToIso } from '../../market/calendar.ts';
import { isGovernment } from '../../market/ratings.ts';
import { readDays } from '../read/date-column.ts';
import type { TableOptions } from '../read/options.ts';
import type { Records } from '../read/records.ts';
import type { Columns } from './holding-columns.ts';

export type BondTerms = Pick<PositionOf<'bond'>, 'coupon' | 'maturity' | 'frequency' | 'dayCount'>;

/** A maturity is in the future, so two digits are a year of this century. */
const FIRST_YEAR = 2000;

const FREQUENCIES: [RegExp, BondTerms['frequency']][] = [
  [/^(2|s|semi|half)/i, 2],
  [/^(12|m)/i, 12],
  [/^(1|a|y)/i, 1],
  [/^(4|q)/i, 4],
];
const DAY_COUNTS: [RegExp, DayCount][] = [
  [/^30/, '30/360'],
  [/^a\w*\W*360/i, 'act/360'],
  [/^a\w*\W*365/i, 'act/365'],
  [/^a\w*\W*a/i, 'act/act'],
];

function maturitiesOf(
  records: Records,
  rows: readonly number[],
  c: number,
  options: TableOptions,
): (string | number)[] {
  const isYears = (r: number): boolean => /^\d{1,3}([.,]\d+)?$/.test(records.text(r, c));
  if (rows.every(isYears)) {
    records.units.add(`“${records.columns[c]}” is in years from the valuation date.`);
    return rows.map((r) => Number(records.text(r, c).replace(',', '.')));
  }
  const settings = { dateOrder: options.dateOrder, firstYear: options.firstYear ?? FIRST_YEAR };
  const { days } = readDays(records.sheet, rows, records.headings[c].column, settings, (text) =>
    records.warnings.push(text),
  );
  return Array.from(days, dayToIso);
}

/** By row. Where the file is silent, a bond has its market's usual coupon frequency and day count. */
export function readBondTerms(
  records: Records,
  columns: Columns,
  rows: readonly number[],
  currencyOf: (r: number) => string | undefined,
  options: TableOptions,
): Map<number, BondTerms> {
  if (!rows.length) return new Map();
  const inPercent = records.isPercent(columns.coupon) || rows.some((r) => records.number(r, columns.coupon) > 0.2);
  records.units.add(`Coupons are ${inPercent ? 'in percent' : 'decimals'}.`);
  if (columns.frequency < 0 || columns.dayCount < 0)
    records.units.add(
      'Unless the file says otherwise, coupons are yearly in euros, francs and kronor and half-yearly in the rest, and days count 30/360 for corporate bonds in dollars and act/act for the rest.',
    );
  const maturities = maturitiesOf(records, rows, columns.maturity, options);
  function stated<T>(r: number, c: number, known: [RegExp, T][], examples: string): T | undefined {
    const text = records.text(r, c);
    const found = known.find(([pattern]) => pattern.test(text))?.[1];
    if (found || /^([-–—0]*|n\/a)$/i.test(text)) return found;
    throw records.fault(r, c, `"${text}" is not known. Write ${examples}.`);
  }
  return new Map(
    rows.map((r, k) => {
      const coupon = Number((records.number(r, columns.coupon) / (inPercent ? 100 : 1)).toPrecision(12));
      if (coupon < 0 || coupon > 0.5) throw records.fault(r, columns.coupon, 'A coupon is from 0 to 50%. Correct it.');
      const currency = currencyOf(r) ?? 'USD';
      const corporate = !isGovernment(
        records.text(r, columns.name),
        [columns.sector, columns.assetClass].map((c) => records.text(r, c)),
      );
      const frequency =
        stated(r, columns.frequency, FREQUENCIES, '1, 2, 4 or 12') ??
        (/^(EUR|CHF|SEK|NOK|DKK)$/.test(currency) ? 1 : 2);
      const dayCount =
        stated(r, columns.dayCount, DAY_COUNTS, 'act/act, 30/360, act/360 or act/365') ??
        (currency === 'USD' && corporate ? '30/360' : 'act/act');
      return [r, { coupon, maturity: maturities[k], frequency, dayCount }];
    }),
  );
}
