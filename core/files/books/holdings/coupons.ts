// Whether a column of coupons is in percent or in decimals. Below 0.3 it could be either, and the file's other figures decide.
import type { Dates } from './dates.ts';
import { describedBond } from './descriptions.ts';
import { quantileOf } from './figures.ts';
import { firstKnown, isDebt, isKnown, isNear, type Row } from './rows.ts';
import type { HoldingsTable } from './table.ts';

const MOST_DECIMAL = 0.3;

/** Positive where a row's name, yield or price shows its coupon to be in percent, and negative where it shows a decimal. */
function voteOf(table: HoldingsTable, row: Row, dates: Dates): number {
  const written = table.number(row.r, 'coupon');
  const described = describedBond(row.words).coupon ?? NaN;
  if (isNear(written / 100, described, 0.05)) return 1;
  if (isNear(written, described, 0.05)) return -1;
  const price = firstKnown(row.price, Math.abs((100 * row.value) / row.quantity));
  const years = dates.yearsTo(dates.of(row, 'maturity'));
  if (!(price > 30 && price < 200 && years > 0.5)) return 0;
  // The usual approximation of a yield: the coupon and the yearly pull to par, over the average of price and par.
  const yieldAt = (coupon: number): number => (100 * coupon + (100 - price) / years) / (50 + price / 2);
  const stated = table.rate(row.r, 'yield', MOST_DECIMAL);
  if (isKnown(stated))
    return Math.sign(Math.abs(yieldAt(written) - stated) - Math.abs(yieldAt(written / 100) - stated));
  const isUsual = (rate: number): number => Number(rate > -0.01 && rate < 0.12);
  return isUsual(yieldAt(written / 100)) - isUsual(yieldAt(written));
}

/** Gives each row's coupon as a decimal, or NaN. */
export function couponReader(table: HoldingsTable, rows: readonly Row[], dates: Dates): (row: Row) => number {
  const paying = rows.filter(
    ({ r, type }) => type !== 'share' && type !== 'fund' && /\d/.test(table.text(r, 'coupon')),
  );
  if (!paying.length) return () => NaN;
  const { coupons } = table.settings;
  const largest = table.largest('coupon');
  if (coupons) table.setDivisor('coupon', coupons === 'percent' ? 100 : 1);
  else if (largest > 0 && largest <= MOST_DECIMAL && !table.saysPercent('coupon')) {
    const votes = paying
      .filter(isDebt)
      .slice(0, 500)
      .map((row) => voteOf(table, row, dates))
      .filter(Boolean);
    const inPercent = votes.length
      ? quantileOf(votes, 0.5) > 0
      : largest > 0.2 && !paying.some(({ type }) => type === 'loan');
    table.setDivisor('coupon', inPercent ? 100 : 1);
    if (!votes.length && largest >= 0.1) {
      const [taken, other] = inPercent ? ['percent', 'decimal'] : ['decimal', 'percent'];
      table.warn(
        `Coupons could be in percent or decimals, and ${largest} was taken as ${Number((largest * (inPercent ? 1 : 100)).toPrecision(6))}%. If they are not ${taken === 'percent' ? 'in percent' : 'decimals'}, set "coupons" to "${other}".`,
        { code: 'coupon-unit', severity: 'high' },
      );
    }
  }
  return ({ r }) => table.rate(r, 'coupon', MOST_DECIMAL);
}
