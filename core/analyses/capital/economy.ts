// The economic series that a bank's loss models read. They are consulted, and not brought into use: a quarterly series
// must not shorten a daily history, or be called stale beside today's curve.
import type { Book } from '../../books/book.ts';
import { InputError } from '../../errors.ts';
import { dayToIso, isoToDay } from '../../market/calendar.ts';
import type { DataSet } from '../../market/data/data-set.ts';
import { type Factor, factorNames, unknownFactor } from '../../market/factor.ts';
import { ECONOMY, ECONOMY_KEYS, type EconomyKey, economyKeyOf } from '../../market/vocabulary/economy.ts';
import { currencyInName } from '../../market/vocabulary/places.ts';

/** The series that the bank names for each measure, or else the one at home whose name says so. */
export function economySeries(
  book: Book | undefined,
  available: readonly Factor[],
): Partial<Record<EconomyKey, string>> {
  const stated = (book?.kind === 'portfolio' && book.bank?.economy) || {};
  const isAtHome = ({ name, currency = currencyInName(name) }: Factor): boolean =>
    !currency || !book?.currency || currency === book.currency;
  const found = (key: EconomyKey): string | undefined =>
    available.find((factor) => factor.move !== 'given' && economyKeyOf(factor.name) === key && isAtHome(factor))?.name;
  return Object.fromEntries(ECONOMY_KEYS.map((key) => [key, stated[key] ?? found(key)]).filter(([, name]) => name));
}

/** The drivers of the bank's regressions, and with `explained` their charge-off series too. */
export function regressionSeries(book: Book | undefined, explained: boolean): string[] {
  const models = Object.values((book?.kind === 'portfolio' && book.bank?.segments) || {});
  return models.flatMap(({ series, drivers = [] }) => [
    ...(explained && series ? [series] : []),
    ...drivers.map(({ factor }) => factor),
  ]);
}

export function quarterOf(date: string): number {
  return 4 * Number(date.slice(0, 4)) + Math.floor((Number(date.slice(5, 7)) - 1) / 3);
}

export const quarterLabel = (quarter: number): string => `${Math.floor(quarter / 4)} Q${(quarter % 4) + 1}`;

/** In 2020 and 2021, government support broke the link between the economy and loan losses. */
export const isPandemic = (quarter: number): boolean => quarter >= 4 * 2020 && quarter < 4 * 2022;

export interface QuarterlySeries {
  /** With its last level. */
  factor: Factor;
  /** The last value in each quarter, in order, so a quarter may be dated at its start or its end. */
  values: Map<number, number>;
  last: number;
}

/** A series by quarter, up to the valuation date. */
export function quarterlySeries(data: readonly DataSet[], name: string, asOf: string | null): QuarterlySeries {
  const set = data.find(({ series }) => series.some(({ factor }) => factor.name === name));
  const series = set?.series.find(({ factor }) => factor.name === name);
  if (!set || !series)
    throw unknownFactor(
      name,
      data.flatMap((one) => factorNames(one.series.map(({ factor }) => factor))),
    );
  const end = asOf ? isoToDay(asOf) : Infinity;
  const values = new Map<number, number>();
  set.days?.forEach(
    (day, t) => day <= end && !Number.isNaN(series.values[t]) && values.set(quarterOf(dayToIso(day)), series.values[t]),
  );
  const last = [...values.keys()].at(-1);
  if (last === undefined)
    throw new InputError(
      'no-level',
      `"${name}" has no dated value by the valuation date. Load its history, with dates.`,
    );
  return { factor: { ...series.factor, level: values.get(last) }, values, last };
}

/** A loaded series with the identity of the measure that it stands for, so that a regulator's rules reach it. */
export function standingFor(key: EconomyKey, factor: Factor, currency: string | undefined): Factor {
  const { kind, tags, move, unit } = ECONOMY[key];
  const quote = key === 'unemployment' ? { move, unit: factor.unit ?? unit } : {};
  return { ...factor, ...quote, kind, currency: factor.currency ?? currency, tags: { ...factor.tags, ...tags } };
}
