// Terms that a file gives only inside a symbol or a description.
import { dayOf, dayToIso } from '../../../market/calendar.ts';
import { CURRENCY_CODES } from '../../../market/currencies.ts';
import { parseDate } from '../../read/dates.ts';

const MONTH = '(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*';
const DATE = new RegExp(
  [
    '\\b\\d{4}-\\d\\d-\\d\\d\\b',
    '\\b\\d\\d?([/.-])\\d\\d?\\1(?:\\d{4}|\\d\\d)\\b',
    `\\b\\d\\d?[ /-]?${MONTH}[ /-]?(?:\\d{4}|\\d\\d)\\b(?! \\d{4}\\b)`,
    `\\b${MONTH}[ -]?\\d\\d?,?[ '-]+(?:\\d{4}|\\d\\d)\\b`,
  ].join('|'),
  'i',
);

/** A date in a text, and the text without it. A date that can be read both ways is month first in dollars. */
function takeDate(text: string, currency = 'USD'): { date?: string; rest: string } {
  const written = DATE.exec(text)?.[0];
  if (!written) return { rest: text };
  const monthFirst = currency === 'USD' && !written.includes('.');
  const orders = monthFirst ? (['month-first', 'day-first'] as const) : (['day-first', 'month-first'] as const);
  const day = orders.map((dateOrder) => parseDate(written, { dateOrder, firstYear: 2000 })).find((one) => one !== null);
  return day === undefined ? { rest: text } : { date: dayToIso(day), rest: text.replace(written, ' ') };
}

export interface DescribedBond {
  /** A decimal. */
  coupon?: number;
  maturity?: string;
  /** The description gives only the year, so the maturity is the middle of it. */
  yearOnly?: boolean;
}

const FRACTIONS: Record<string, string> = {
  '⅛': '1/8',
  '¼': '1/4',
  '⅜': '3/8',
  '½': '1/2',
  '⅝': '5/8',
  '¾': '3/4',
  '⅞': '7/8',
};
const COUPON = '(?<![\\w./,])(\\d\\d?(?:[.,]\\d+)?)(?: ([1-7])/([248]))?';
const WITH_PERCENT = new RegExp(`${COUPON} ?%`);
/** Bloomberg's way, as in `T 4 1/4 06/30/30`: the coupon is the last thing before the date. */
const BEFORE_DATE = new RegExp(`${COUPON} +$`);

/** From a text such as "US TREASURY NOTE 4% DUE 06/30/30". */
export function describedBond(words: string, currency?: string): DescribedBond {
  if (!/\d/.test(words)) return {};
  const text = words.replace(/ ?([⅛¼⅜½⅝¾⅞])/g, (_, sign: string) => ` ${FRACTIONS[sign]}`);
  const { date, rest } = takeDate(text, currency);
  const found = WITH_PERCENT.exec(rest) ?? (date ? BEFORE_DATE.exec(text.slice(0, DATE.exec(text)?.index)) : null);
  if (!found) return { maturity: date };
  const percent = Number(found[1].replace(',', '.')) + (found[2] ? Number(found[2]) / Number(found[3]) : 0);
  const coupon = percent <= 30 ? Number((percent / 100).toPrecision(12)) : undefined;
  if (date) return { coupon, maturity: date };
  const year = [...rest.matchAll(/\b2[01]\d\d\b/g)].at(-1)?.[0];
  const month = year && parseDate(new RegExp(`\\b${MONTH}[ -]${year}`, 'i').exec(rest)?.[0]);
  if (month) return { coupon, maturity: dayToIso(month) };
  return year ? { coupon, maturity: `${year}-06-30`, yearOnly: true } : { coupon };
}

export interface DescribedOption {
  underlying: string;
  right: 'call' | 'put';
  strike: number;
  expiry: string;
}

/** The OCC's symbol has the strike in thousandths, in eight digits. Some brokers write the strike as it is. */
const OCC = /^[-.+]?([A-Z][A-Z\d.]{0,5}?) *_?(\d\d)(\d\d)(\d\d)([CP])(\d{8}|\d+(?:\.\d+)?)$/;

function fromSymbol(symbol: string): DescribedOption | undefined {
  const [, underlying, year, month, dayOfMonth, right, strike] = OCC.exec(symbol) ?? [];
  const day = underlying ? dayOf(2000 + Number(year), Number(month), Number(dayOfMonth)) : null;
  if (day === null) return undefined;
  return {
    underlying,
    right: right === 'C' ? 'call' : 'put',
    strike: /^\d{8}$/.test(strike) ? Number(strike) / 1000 : Number(strike),
    expiry: dayToIso(day),
  };
}

/** From "QRL DEC 19 2025 $95 PUT", "QRL 19DEC25 95 P" or "QRL US 12/19/25 P95 Equity". */
function fromWords(text: string, currency?: string): DescribedOption | undefined {
  const right = /(?:^| )(?:(put|call)s?\b|([PC])(?=\d|$| \$?\d))/i.exec(text);
  if (!right || text.includes('%')) return undefined;
  const { date, rest } = takeDate(text.replace(right[0], ' '), currency);
  const strike = [...rest.matchAll(/(?<![\w.&])\$?(\d[\d,]*(?:\.\d+)?)(?!\w)/g)].at(-1)?.[1];
  const underlying = /[A-Za-z][\w.&^]*/.exec(rest)?.[0];
  if (!date || !strike || !underlying) return undefined;
  const isCall = /^c/i.test(right[1] ?? right[2]);
  return { underlying, right: isCall ? 'call' : 'put', strike: Number(strike.replaceAll(',', '')), expiry: date };
}

export function describedOption(symbol: string, words: string, currency?: string): DescribedOption | undefined {
  const texts = [symbol, words].filter((text) => /\d/.test(text));
  return texts.map(fromSymbol).find(Boolean) ?? texts.map((text) => fromWords(text, currency)).find(Boolean);
}

/** The two currencies of "GBP/USD", "EURUSD forward" or "Sell EUR buy USD", and which way the first is traded. */
export function describedPair(text: string): { first: string; second: string; sign?: 1 | -1 } | undefined {
  const codes = [...text.matchAll(/\b([A-Z]{3})([A-Z]{3})?\b/g)].flatMap((match) => match.slice(1));
  const [first, second] = new Set(codes.filter((code) => CURRENCY_CODES.has(code)));
  if (!second) return undefined;
  const verb = new RegExp(`\\b(?:(buy|bought|purchased|long)|sell|sold|short) ${first}`, 'i').exec(text);
  return { first, second, sign: verb ? (verb[1] ? 1 : -1) : undefined };
}
