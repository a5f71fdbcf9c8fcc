// One way to write each kind of number. The locale is fixed, so that a report reads the same on every machine.
import type { Frame } from '../analyses/execute.ts';
import { PERIOD_WORDS } from '../market/calendar.ts';
import type { Factor } from '../market/factor.ts';
import { meaningOf } from '../market/kinds.ts';

export type Format = (value: number) => string;

export const MISSING = '–';

const formatters = new Map<string, Intl.NumberFormat>();

function write(value: number, options: Intl.NumberFormatOptions): string {
  if (!Number.isFinite(value)) return MISSING;
  const key = JSON.stringify(options);
  let formatter = formatters.get(key);
  if (!formatter)
    formatters.set(key, (formatter = new Intl.NumberFormat('en-US', { signDisplay: 'negative', ...options })));
  return formatter.format(value).replaceAll('-', '−');
}

export const fixed = (value: number, digits = 2): string =>
  write(value, { minimumFractionDigits: digits, maximumFractionDigits: digits });

/** To so many significant digits, but never rounding the whole part. */
export function number(value: number, digits = 4): string {
  if (value !== 0 && Math.abs(value) < 1e-6)
    return write(value, { notation: 'scientific', maximumSignificantDigits: 2 });
  return write(value, {
    maximumSignificantDigits: digits,
    maximumFractionDigits: 0,
    roundingPriority: 'morePrecision',
  });
}

export const count = (value: number): string => fixed(value, 0);
export const plural = (n: number, one: string, many = `${one}s`): string => `${count(n)} ${n === 1 ? one : many}`;

/** A fraction as a percentage, with as many decimals as it needs unless `digits` is given. */
export const percent = (fraction: number, digits?: number): string =>
  `${digits === undefined ? number(fraction * 100, 5) : fixed(fraction * 100, digits)}%`;

export const share: Format = (fraction) => percent(fraction, 1);

/** With the digits that it takes to tell a share from its limit. */
export const shareBeside = (fraction: number, limit: number): string =>
  percent(fraction, [1, 2, 3].find((digits) => percent(fraction, digits) !== percent(limit, digits)) ?? 1);

export const pValue: Format = (p) => (p < 0.001 ? '< 0.001' : fixed(p, 3));

const SYMBOLS: Record<string, string> = { USD: '$', EUR: '€', GBP: '£', JPY: '¥' };

function withCurrency(text: string, currency: string | null | undefined): string {
  if (!currency || text === MISSING) return text;
  return text.replace(/^−?/, (sign) => sign + (SYMBOLS[currency] ?? `${currency}\u00a0`));
}

/** In full, for tables: $4,213,550. */
export const money = (value: number, currency?: string | null): string =>
  withCurrency(Math.abs(value) < 1e-9 ? '0' : number(value), currency);

/** Short, for sentences and axes: $4.21m. */
export function shortMoney(value: number, currency?: string | null, digits = 3): string {
  const steps: [number, string][] = [
    [1e12, 'tn'],
    [1e9, 'bn'],
    [1e6, 'm'],
    [1e3, 'k'],
  ];
  const [size, suffix] = steps.find(([least]) => Math.abs(value) >= least * (1 - 0.5 / 10 ** digits)) ?? [1, ''];
  return withCurrency(Math.abs(value) < 1e-9 ? '0' : number(value / size, digits) + suffix, currency);
}

/** An amount is `full` in a table, and `short` everywhere else. */
export function moneyFormats({ currency }: Pick<Frame, 'currency'>): Record<'full' | 'short', Format> {
  return { full: (value) => money(value, currency), short: (value) => shortMoney(value, currency) };
}

/** How a factor's moves are shown: multiplied by `scale`, in `unit`. */
export function moveUnit(factor: Factor): { scale: number; unit: string } {
  const { move, unit } = factor;
  if (move === 'relative') return { scale: 100, unit: '%' };
  if (move === 'log') return { scale: 100, unit: '% log' };
  if (!unit) return { scale: 1, unit: '' };
  if (move === 'given' && unit !== 'bp' && meaningOf(factor).shownIn === '%')
    return { scale: unit === 'percent' ? 1 : 100, unit: '%' };
  return { scale: { percent: 100, bp: 1, decimal: 10_000 }[unit], unit: 'bp' };
}

/** A move with its sign and unit: −9.1%, +23 bp. */
export function move(value: number, factor: Factor): string {
  const { scale, unit } = moveUnit(factor);
  const size = value * scale;
  const digits = unit
    ? { maximumFractionDigits: unit === 'bp' ? 1 : 2, roundingPriority: 'lessPrecision' as const }
    : {};
  const signDisplay = factor.move === 'given' && !unit ? 'negative' : 'exceptZero';
  const text = write(size, { maximumSignificantDigits: Math.abs(size) < 1000 ? 3 : 6, ...digits, signDisplay });
  return text + (unit === 'bp' ? '\u00a0bp' : unit);
}

export function level(value: number, { unit }: Factor): string {
  return number(value, unit ? 4 : 6) + (unit === 'percent' ? '%' : unit === 'bp' ? '\u00a0bp' : '');
}

/** The word for one row of the history. */
export const period = ({ frequency, factors }: Pick<Frame, 'frequency' | 'factors'>): string =>
  frequency === 'daily' && factors.length > 0 && factors.every((factor) => factor.move === 'given')
    ? 'period'
    : PERIOD_WORDS[frequency];

/** "a day", "10 days" */
export const span = (frame: Pick<Frame, 'frequency' | 'factors'>, periods = 1): string =>
  periods === 1 ? `a ${period(frame)}` : plural(periods, period(frame));

/** The valuation date of a run of format 1 was the last date of its history. */
export const valuationDate = ({ asOf, last }: Pick<Frame, 'asOf' | 'last'>): string | null => asOf ?? last;

/** "Valued on 2024-12-31 · history 2008-01-02 to 2009-06-30" */
export function describeDates(frame: Pick<Frame, 'asOf' | 'first' | 'last' | 'proxied'>): string {
  const date = valuationDate(frame);
  return [
    date && `Valued on ${date}`,
    frame.first && `history ${frame.first} to ${frame.last}`,
    frame.proxied && `${share(frame.proxied)} of the book proxied`,
  ]
    .filter(Boolean)
    .join(' · ');
}

/** An instant, in UTC so that everyone reads the same time: 2026-03-16 14:05 UTC. */
export const timestamp = (iso: string): string => `${iso.slice(0, 10)} ${iso.slice(11, 16)} UTC`;

export const capitalise = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
