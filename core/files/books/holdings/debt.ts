// Bonds, loans, mortgage pools and deposits.
import type { Bond } from '../../../books/instruments/bond-terms.ts';
import { isGovernment } from '../../../market/issuers.ts';
import { classInName, depositCategoryOf, isInflationLinked } from '../../../market/vocabulary/classes.ts';
import { tenorYears } from '../../../market/vocabulary/tenors.ts';
import { dayCountOf, frequencyOf, paysNoCoupon, rateTypeOf, repaymentOf } from '../../../market/vocabulary/terms.ts';
import { percent } from '../../../present/format.ts';
import { addMonths, durationOf, type When } from './dates.ts';
import { describedBond } from './descriptions.ts';
import { sizeOfDebt } from './face-value.ts';
import type { Maker, Reading } from './reading.ts';
import { firstKnown, isKnown, type Row } from './rows.ts';

/** A perpetual bond is valued to this many years. */
const PERPETUAL = 100;

const couponTexts = new Map<number, string>();

/** Formatting a number is slow, and a file has few distinct coupons. */
function couponText(coupon: number): string {
  if (couponTexts.size > 10_000) couponTexts.clear();
  return couponTexts.get(coupon) ?? (couponTexts.set(coupon, percent(coupon)).get(coupon) as string);
}

/** A loan's term in months. A bare number is in months unless its header says years. */
function monthsIn({ table }: Reading, { r }: Row, field: 'term' | 'remainingTerm'): number {
  const text = table.text(r, field).replace(',', '.');
  const inYears = /[a-z]/i.test(text) || /year|yrs|jahre|ann[ée]e|años/i.test(table.header(field));
  return text ? Math.round(tenorYears(text) * (inYears ? 12 : 1)) : NaN;
}

function maturityOf(reading: Reading, row: Row): When | undefined {
  const { table, dates } = reading;
  const stated = dates.of(row, 'maturity');
  // A TBA's date is that of its delivery. The pool that is delivered is a new one.
  const isTba = row.type === 'pool' && /\bTBA\b/i.test(row.words) && !(dates.yearsTo(stated) > 5);
  if (isTba && typeof stated === 'string' && !(table.number(row.r, 'duration') < 0.5))
    return addMonths(stated, 12 * Number(/\b(10|15|20) ?Y/i.exec(row.words)?.[1] ?? 30));
  if (stated) return stated;
  if (monthsIn(reading, row, 'remainingTerm') > 0) return monthsIn(reading, row, 'remainingTerm') / 12;
  const term = monthsIn(reading, row, 'term');
  const start = term > 0 ? dates.of(row, 'start') : undefined;
  if (typeof start === 'string') return addMonths(start, term);
  if (term > 0 && !table.has('start')) return term / 12;
  if (/\bperp|^9999|9999$/i.test(table.text(row.r, 'maturity')) || /\bperp(etual)?\b/i.test(row.words))
    return PERPETUAL;
  const described = describedBond(row.words, row.currency);
  if (described.yearOnly) reading.assume('maturity-year', row);
  return described.maturity;
}

function couponOf(reading: Reading, row: Row, years: number, isZero: boolean): number {
  const { table } = reading;
  const stated = reading.couponOf(row);
  if (stated < 0 || stated > 0.5) throw table.fault(row.r, 'coupon', 'A coupon is from 0 to 50%. Correct it.');
  const coupon = isKnown(stated) ? stated : (describedBond(row.words, row.currency).coupon ?? (isZero ? 0 : NaN));
  const rate = isKnown(coupon) ? NaN : table.rate(row.r, 'yield', 0.3);
  if (!(rate > 0)) return coupon;
  reading.assume('coupon-from-yield', row);
  const annuity = (1 - (1 + rate) ** -years) / rate;
  return Math.max(0, Number(firstKnown(rate + (row.price / 100 - 1) / annuity, rate).toFixed(5)));
}

/** The coupons a year of a floater whose next reset is in so many years. */
const frequencyTo = (years: number): 1 | 2 | 4 => (years > 0.52 ? 1 : years > 0.27 ? 2 : 4);

function repaymentTerms(reading: Reading, row: Row): Pick<Bond, 'repayment' | 'prepayment' | 'pool'> {
  const { table } = reading;
  const { r, type, words, stated } = row;
  let repayment = table.term(r, 'repayment', repaymentOf, 'bullet, annuity or linear');
  if (!repayment && table.number(r, 'instalment') > 0) repayment = 'annuity';
  if (!repayment && /amorti[sz]ing|annuit/i.test(`${words} ${stated}`)) repayment = repaymentOf(`${words} ${stated}`);
  if (!repayment && type === 'loan' && row.sign > 0 && /mortgage|hypothe|hipotec/i.test(`${words} ${stated}`)) {
    repayment = 'annuity';
    reading.assume('mortgages-amortise', row);
  }
  const cpr = table.rate(r, 'cpr', 1);
  const psa = table.number(r, 'psa');
  return {
    ...(repayment && repayment !== 'bullet' && { repayment }),
    ...(type === 'pool' && { pool: true }),
    ...(cpr > 0 ? { prepayment: { cpr } } : psa > 0 && { prepayment: { psa, age: 30 } }),
  };
}

function conventionsOf(
  { table, currencies }: Reading,
  row: Row,
  monthly: boolean,
): Required<Pick<Bond, 'frequency' | 'dayCount'>> {
  const { r, label, stated } = row;
  const currency = row.currency ?? currencies.base ?? 'USD';
  const frequency = table.term(r, 'frequency', frequencyOf, '1, 2, 4 or 12');
  const dayCount = table.term(r, 'dayCount', dayCountOf, 'act/act, 30/360, act/360 or act/365');
  if (!frequency || !dayCount)
    table.note(
      'Unless the file says otherwise, coupons are yearly in euros, francs and kronor and half-yearly in the rest, and days count 30/360 for corporate bonds in dollars and act/act for the rest. Floaters pay quarterly, and amortising loans monthly.',
    );
  const isCorporate = (): boolean => !isGovernment(label, [table.text(r, 'sector'), stated]);
  return {
    frequency: frequency ?? (monthly ? 12 : /^(EUR|CHF|SEK|NOK|DKK)$/.test(currency) ? 1 : 2),
    dayCount: dayCount ?? (currency === 'USD' && isCorporate() ? '30/360' : 'act/act'),
  };
}

/** The resets a year of a loan that says how often it reprices. One that does so less than yearly has none. */
const resetsOf = ({ table }: Reading, { r }: Row): Bond['frequency'] =>
  /^(daily|overnight|weekly)$/i.test(table.text(r, 'resetFrequency'))
    ? 12
    : frequencyOf(table.text(r, 'resetFrequency'));

/** From its own column, or else from a reference rate, a margin, or its name and class in `text`. */
function rateTypeIn(reading: Reading, row: Row, text: string): ReturnType<typeof rateTypeOf> {
  const { table } = reading;
  const { r } = row;
  const stated = table.term(r, 'rateType', rateTypeOf, 'fixed or floating');
  if (stated) return stated;
  if (resetsOf(reading, row) || table.number(r, 'margin') || rateTypeOf(table.text(r, 'referenceRate')) === 'floating')
    return 'floating';
  if (/\d/.test(table.text(r, 'resetFrequency')) && !table.text(r, 'reset'))
    throw table.fault(
      r,
      'resetFrequency',
      'A rate that resets less often than yearly needs its date. Add a column "Next repricing".',
    );
  return /\b(FRNs?|FLT|floating|floaters?|variable rate)\b/i.test(text) ? rateTypeOf(text) : undefined;
}

export const makeDebt: Maker = (reading, row) => {
  const { table, dates } = reading;
  const { r, words, stated } = row;
  const classes = `${stated} ${row.heading} ${table.text(r, 'sector')}`;
  const rateType = rateTypeIn(reading, row, `${words} ${classes}`);
  const reset = dates.of(row, 'reset');
  const call = dates.of(row, 'callDate');
  const duration = firstKnown(table.number(r, 'duration'), table.number(r, 'modifiedDuration'));
  const final = maturityOf(reading, row) ?? (call && PERPETUAL);
  const revolves = final === undefined && reset === undefined && rateType === 'floating' && row.type === 'loan';
  if (revolves) reading.assume('revolving', row);
  const last = revolves ? 1 : final;
  const resetsEarly =
    reset !== undefined && last !== undefined && reset !== last && !(dates.yearsTo(reset) >= dates.yearsTo(last));
  const floats =
    last !== undefined &&
    (rateType ? rateType === 'floating' : resetsEarly && dates.yearsTo(reset) <= 1.02) &&
    !(dates.yearsTo(reset) > 1.02);
  const endsAtReset = reset !== undefined && !floats && (last === undefined || resetsEarly);
  if (endsAtReset && last !== undefined) reading.assume('fixed-to-reset', row);
  const maturity = endsAtReset ? reset : last;
  if (maturity === undefined) {
    if (!(duration > 0 && isKnown(row.value)))
      return 'It is a bond or a loan, but gives neither a maturity nor a duration.';
    reading.assume('maturity-from-duration', row);
    // Any face value will do, since the spread is set to give its value. At 4% that spread stays small.
    const years = Number((1.02 * duration).toFixed(4));
    return {
      terms: {
        type: 'bond',
        notional: Math.round(row.value * 1.04 ** years),
        coupon: 0,
        maturity: years,
        value: row.value,
        duration,
      },
    };
  }
  const isZero = rateType === 'zero' || !!(paysNoCoupon(words) ?? paysNoCoupon(classes));
  const coupon = couponOf(reading, row, dates.yearsTo(maturity), isZero);
  if (!isKnown(coupon)) return 'It is a bond or a loan, but gives neither a coupon nor a yield.';
  const isLinked =
    rateType === 'linked' ||
    !!(isInflationLinked(words) ?? isInflationLinked(classes)) ||
    table.number(r, 'indexRatio') > 0;
  const size = sizeOfDebt(reading, row, { coupon, isLinked });
  if (row.type === 'pool' && Math.abs(row.value / size.notional) < 0.3)
    return 'By its price it is an interest-only strip, whose value rises with rates. That is not modelled.';
  const repayment = endsAtReset && last !== undefined ? {} : repaymentTerms(reading, row);
  const conventions = conventionsOf(
    reading,
    row,
    row.type === 'pool' || (row.type === 'loan' && !!repayment.repayment),
  );
  if (floats && !table.text(r, 'frequency') && conventions.frequency !== 12)
    conventions.frequency = resetsOf(reading, row) ?? frequencyTo(dates.yearsTo(reset));
  const margin = floats ? table.rate(r, table.has('margin') ? 'margin' : 'spread', 0.1, 25) : NaN;
  const canBeCalled =
    typeof call === 'string' &&
    !floats &&
    !repayment.pool &&
    !repayment.prepayment &&
    !(typeof maturity === 'string' && call >= maturity);
  const term = monthsIn(reading, row, 'term') / 12;
  const isPlain = !floats && !canBeCalled && !isLinked && !Object.keys(repayment).length;
  const years = dates.yearsTo(maturity);
  return {
    plainDuration:
      isPlain && duration > 0 && years > 0 ? durationOf(years, coupon, table.rate(r, 'yield', 0.3)) : undefined,
    lacksMargin: floats && !isKnown(margin),
    terms: {
      type: 'bond',
      name: `${row.label} ${couponText(coupon)} ${maturity}`,
      ...size,
      coupon,
      maturity,
      ...conventions,
      ...repayment,
      ...(floats && { floating: { margin: margin || 0 } }),
      ...(canBeCalled && { calls: [{ date: call, price: table.number(r, 'callPrice') || 100 }] }),
      ...(duration !== 0 && Math.abs(duration) < 50 && { duration }),
      ...(term > 0 && { term }),
    },
  };
};

export const makeDeposit: Maker = (reading, row) => {
  const { table, dates } = reading;
  const { r, words, stated, value } = row;
  if (dates.of(row, 'maturity') !== undefined || /\d/.test(table.text(r, 'term') + table.text(r, 'remainingTerm')))
    return makeDebt(reading, row);
  if (!isKnown(value)) return 'It is a deposit, but gives no balance.';
  const rate = reading.couponOf(row) || 0;
  if (value >= 0) return { terms: { type: 'cash', value, ...(rate && { rate }) } };
  if (/\b(term|time|fixed)\b|festgeld/i.test(`${words} ${stated}`) && classInName(words) !== 'cash')
    return dates.of(row, 'reset') === undefined
      ? 'It is a term deposit, but gives no maturity.'
      : makeDebt(reading, row);
  const core = table.rate(r, 'core', 1);
  const life = table.number(r, 'life');
  const known = depositCategoryOf(
    `${words} ${stated} ${row.heading} ${table.text(r, 'segment')} ${table.text(r, 'sector')}`,
  );
  const hasTerms = isKnown(core) && life > 0;
  if (!known && !hasTerms) reading.assume('deposit-category', row);
  const category = known === 'financial' && core > 0 && !hasTerms ? 'wholesale' : (known ?? 'retail-other');
  return {
    terms: {
      type: 'deposit',
      balance: value,
      rate,
      ...(isKnown(core) && { core }),
      ...(life > 0 && { life }),
      ...(!hasTerms && { category }),
    },
  };
};
