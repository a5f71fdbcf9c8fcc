// Calendar dates as written. A time or an offset is passed over, and a month, quarter or year stands for its last day.
import { dayOf, lastDayOfMonth } from '../../market/calendar.ts';
import type { DateOrder } from '../../market/data/data-source.ts';
import { type Cell, textOf } from './sheet.ts';

export interface DateStyle {
  dateOrder?: DateOrder;
  /** The earliest year that two digits can stand for. */
  firstYear?: number;
  /** Makes bare numbers Excel serials, and not years. */
  dateSystem?: 1900 | 1904;
}

export const FIRST_YEAR = 1950;

// English, German, French, Spanish, Italian, Portuguese and Dutch, without accents.
const MONTHS = [
  'january januar janvier enero gennaio janeiro januari janner',
  'february februar fevrier febrero febbraio fevereiro februari',
  'march marz mrz mars marzo marco maart mrt',
  'april avril abril aprile',
  'may mai mayo maggio maio mei',
  'june juni juin junio giugno junho',
  'july juli juillet julio luglio julho',
  'august aout agosto augustus',
  'september septembre septiembre settembre setembro',
  'october oktober octobre octubre ottobre outubro',
  'november novembre noviembre novembro',
  'december dezember decembre diciembre dicembre dezembro',
].map((names) => names.split(' '));

function monthNamed(word: string): number {
  const plain = word.normalize('NFD').replace(/\p{M}/gu, '');
  const found = MONTHS.flatMap((names, m) => (names.some((name) => name.startsWith(plain)) ? [m + 1] : []));
  return plain.length >= 3 && found.length === 1 ? found[0] : NaN;
}

const TIME =
  /(?:t|,? +|_)\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]\.?m\.?)? ?(?:[a-z]{1,4})? ?(?:[+-]\d\d(?::?\d\d)?)?$|(?<=-\d\d-\d\d)(?:z|[+-]\d\d:\d\d)$|(?<=^\d{8})t\d{4,6}z?$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/;

/** The 1900 system counts a 29 February 1900 that never was. */
export const serialToDay = (serial: number, system: 1900 | 1904): number =>
  Math.floor(serial + 1e-7) - (system === 1904 ? 24_107 : serial < 60 ? 25_568 : 25_569);

function fullYear(digits: string, firstYear = FIRST_YEAR): number {
  if (digits.length !== 2) return digits.length === 4 ? Number(digits) : NaN;
  return firstYear + ((((Number(digits) - firstYear) % 100) + 100) % 100);
}

function dateOf(year: number, month: number, day?: number): number | null {
  if (!(year >= 1600 && year <= 2400 && month >= 1 && month <= 12)) return null;
  return day === undefined ? lastDayOfMonth(year, month) : dayOf(year, month, day);
}

function bareNumber(text: string, { dateSystem }: DateStyle): number | null {
  const size = Number(text.replace(',', '.'));
  if (/^\d{8}$/.test(text)) return dateOf(Math.floor(size / 1e4), Math.floor(size / 100) % 100, size % 100);
  if (/^\d{6}$/.test(text)) return dateOf(Math.floor(size / 100), size % 100);
  if (dateSystem) return size >= 1 && size < 100_000 ? serialToDay(size, dateSystem) : null;
  return /^\d{4}$/.test(text) ? dateOf(size, 12) : null;
}

/** Each Japanese era's initials, and its year 1. */
const ERAS = [
  ['m明', 1868],
  ['t大', 1912],
  ['s昭', 1926],
  ['h平', 1989],
  ['r令', 2019],
] as const;
const ERA_DATE = /^([mtshr]|明治?|大正?|昭和?|平成?|令和?)\.? ?(\d\d?|元)[-./年] ?(\d\d?)(?:[-./月] ?(\d\d?)日?|月)$/;

/** S49.9.24, or 令和元年5月7日. An era's last year is the next one's first. */
function eraDate([, name, count, month, day]: RegExpExecArray): number | null {
  const e = ERAS.findIndex(([initials]) => initials.includes(name[0]));
  const year = ERAS[e][1] + (count === '元' ? 1 : Number(count)) - 1;
  if (year < ERAS[e][1] || year > (ERAS.at(e + 1)?.[1] ?? Infinity)) return null;
  return dateOf(year, Number(month), day ? Number(day) : undefined);
}

export const isBareNumber = (cell: Cell): boolean => /^\d+([.,]\d+)?$/.test(textOf(cell));

/** The day, or null. `01/02/2020` is null without a `dateOrder`. */
export function parseDate(cell: Cell, style: DateStyle = {}): number | null {
  const written = textOf(cell);
  if (/^\d{4}-\d\d-\d\d$/.test(written)) return dateOf(+written.slice(0, 4), +written.slice(5, 7), +written.slice(8));
  if (written.length > 60 || !/[\d０-９]/.test(written)) return null;
  const text = written
    .normalize('NFKC')
    .toLowerCase()
    .replace(/^'/, '')
    .replace(/\s+/g, ' ')
    .replace(/[−–‐‑]/g, '-')
    .replace(TIME, '')
    .replace(WEEKDAY, '');
  if (isBareNumber(text)) return bareNumber(text, style);
  const year = (digits: string): number => fullYear(digits, style.firstYear);
  let parts: RegExpExecArray | null;
  if ((parts = ERA_DATE.exec(text))) return eraDate(parts);
  if ((parts = /^(\d{4})[ :/-]?q([1-4])$/.exec(text))) return dateOf(+parts[1], 3 * +parts[2]);
  if ((parts = /^(?:q([1-4])[ /'-]*|([1-4])q[ /'-]*)(\d\d|\d{4})$/.exec(text)))
    return dateOf(year(parts[3]), 3 * +(parts[1] ?? parts[2]));
  if ((parts = /^(\d{4})(?:[-/年]|[ -]?m)(\d\d?)月?$/.exec(text))) return dateOf(+parts[1], +parts[2]);
  if ((parts = /^(\d\d?)[-/](\d{4})$/.exec(text))) return dateOf(+parts[2], +parts[1]);
  if ((parts = /^(\d{4})[-/.年년] ?(\d\d?)[-/.月월] ?(\d\d?)[.日일]?$/.exec(text)))
    return dateOf(+parts[1], +parts[2], +parts[3]);
  if ((parts = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d\d|\d{4})$/.exec(text))) {
    const [, first, , second, third] = parts;
    if (style.dateOrder === 'year-first') return third.length === 2 ? dateOf(year(first), +second, +third) : null;
    if (style.dateOrder === 'day-first') return dateOf(year(third), +second, +first);
    return style.dateOrder ? dateOf(year(third), +first, +second) : null;
  }
  const words = text.replace(/(?<=\d)(st|nd|rd|th|er)\b| de\b/g, '').match(/\d+|\p{L}+/gu) ?? [];
  const named = words.findIndex((word) => !/\d/.test(word));
  const numbers = words.filter((word) => /\d/.test(word));
  if (named < 0 || numbers.length !== words.length - 1 || numbers.length > 2) return null;
  const month = monthNamed(words[named]);
  if (numbers.length === 1) return named === 0 || numbers[0].length === 4 ? dateOf(year(numbers[0]), month) : null;
  const [day, digits] = numbers[0].length === 4 || style.dateOrder === 'year-first' ? numbers.toReversed() : numbers;
  return dateOf(year(digits), month, +day);
}

/** A date in some order, and not a bare number, which only its column can show to be one. */
export const looksLikeDate = (cell: Cell): boolean =>
  typeof cell === 'string' &&
  !/^-?\d*[.,]?\d*$/.test(cell) &&
  !isBareNumber(cell) &&
  (['day-first', 'month-first', 'year-first'] as const).some((dateOrder) => parseDate(cell, { dateOrder }) !== null);
