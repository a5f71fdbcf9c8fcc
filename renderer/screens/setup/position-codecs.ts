// How the grid reads and writes a position's lists and maps, each as `KEY = value; KEY = value`.
import { type Codec, NUMBER, PERCENT } from '../../grid/grid.ts';

type Entry = [key: string, value: unknown];

const ISO_DATE = /^\d{4}-\d\d-\d\d$/;

/** Null if a part has no value, and `implied` has none for it. */
function entriesIn(
  text: string,
  read: (text: string) => unknown,
  implied: (name: string) => Entry[] = () => [],
): Entry[] | null {
  const parts = text.split(';').filter((part) => part.trim());
  const entries = parts.map((part): Entry[] => {
    const [, key, value] = /^(.+?)\s*=\s*([^=]+)$/.exec(part.trim()) ?? [];
    return value ? [[key, read(value)]] : implied(part.trim());
  });
  return entries.every(({ length }) => length) ? entries.flat() : null;
}

const writeEntries = (entries: Entry[]): string =>
  entries.map(([key, value]) => `${key} = ${String(value)}`).join('; ');

function mapCodec(read: (text: string) => unknown, implied?: (name: string) => Entry[]): Codec {
  return {
    read(text) {
      const entries = entriesIn(text, read, implied);
      return entries && new Set(entries.map(([key]) => key)).size === entries.length
        ? Object.fromEntries(entries)
        : text;
    },
    write: (value) => (typeof value === 'string' ? value : writeEntries(Object.entries(value as object))),
  };
}

/** `USD 2Y = 200; USD 10Y = 900`. `implied` gives the entries of a name that stands alone. */
export const byFactor = (implied?: (name: string) => Entry[]): Codec => mapCodec((text) => NUMBER.read(text), implied);

export const TAGS = mapCodec((text) => text);

/** A proxy with no terms of its own is written as "Yes". */
export const PROXY: Codec = {
  read(text) {
    const entries = entriesIn(text, (value) => value);
    if (!entries) return /^yes$/i.test(text) ? {} : text;
    return Object.fromEntries(entries.map(([key, value]) => [key, key === 'for' ? value : NUMBER.read(String(value))]));
  },
  write: (value) => TAGS.write(value) || 'Yes',
};

/** The name of one of the book's curves, or else a bond's own zero rates. */
export function curveCodec(names: readonly string[], tenors: (name: string) => Entry[]): Codec {
  const own = byFactor(tenors);
  return { ...own, read: (text) => (names.includes(text) ? text : own.read(text)) };
}

export const MATURITY: Codec = { ...NUMBER, read: (text) => (ISO_DATE.test(text) ? text : NUMBER.read(text)) };

export const FLOWS: Codec = {
  read: (text) =>
    entriesIn(text, (amount) => NUMBER.read(amount))?.map(([when, amount]) =>
      ISO_DATE.test(when) ? { date: when, amount } : { years: NUMBER.read(when), amount },
    ) ?? text,
  write: (value) =>
    typeof value === 'string'
      ? value
      : writeEntries(
          (value as { date?: string; years?: number; amount: number }[]).map(({ date, years, amount }) => [
            date ?? String(years),
            amount,
          ]),
        ),
};

/** `2027-06-30 = 102; 2029-06-30 = 100` */
export const CALLS: Codec = {
  read: (text) => entriesIn(text, (price) => NUMBER.read(price))?.map(([date, price]) => ({ date, price })) ?? text,
  write: (value) =>
    typeof value === 'string'
      ? value
      : writeEntries((value as { date: string; price: number }[]).map(({ date, price }) => [date, price])),
};

/** A floater's terms are its margin alone. */
export const MARGIN: Codec = {
  read: (text) => ({ margin: PERCENT.read(text) }),
  write: (value) => PERCENT.write((value as { margin: unknown }).margin),
};

/** `USD 10.3m` */
export const MONEY: Codec = {
  read(text) {
    const [, currency, amount] = /^([A-Za-z]{3})\s*(.+)$/.exec(text) ?? [];
    return currency ? { currency: currency.toUpperCase(), amount: NUMBER.read(amount) } : text;
  },
  write(value) {
    if (typeof value === 'string') return value;
    const { currency, amount } = value as { currency: string; amount: unknown };
    return `${currency} ${NUMBER.write(amount)}`;
  },
};

const RATE_KEYS = ['cpr', 'coupon'];
const codecFor = (key: string): Codec => (RATE_KEYS.includes(key) ? PERCENT : MATURITY);

/** Named terms, such as `psa = 150; age = 12` or `coupon = 4%; maturity = 2032-08-15`. */
export const RECORD: Codec = {
  read(text) {
    const entries = entriesIn(text.toLowerCase(), (value) => value);
    return entries ? Object.fromEntries(entries.map(([key, value]) => [key, codecFor(key).read(String(value))])) : text;
  },
  write: (value) =>
    typeof value === 'string'
      ? value
      : writeEntries(Object.entries(value as object).map(([key, own]) => [key, codecFor(key).write(own)])),
};
