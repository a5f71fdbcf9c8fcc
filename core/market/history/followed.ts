// Series that a book only follows, and that are published less often than its own, such as GDP beside daily prices.
import { listNames, type Warn } from '../../errors.ts';
import { naturalFrequency, type Frequency } from '../calendar.ts';
import { type DataSet, hasOwnRows, type Series, unionOfDays } from '../data/data-set.ts';
import { TRADING_DAYS } from './horizon.ts';

function stepOf({ days }: DataSet, { values }: Series): number {
  const recent = days?.filter((_, t) => !Number.isNaN(values[t])).subarray(-60) ?? [];
  return recent.length > 1 ? TRADING_DAYS[naturalFrequency(recent) ?? 'quarterly'] : 1;
}

/**
 * The data with each slower followed series carried forward over the held series' dates. Otherwise only the dates that
 * all share would count, and following one quarterly series would make a daily book quarterly.
 */
export function carryFollowed(
  data: readonly DataSet[],
  held: { has(name: string): boolean },
  { followed, frequency }: { followed: readonly string[]; frequency: Frequency },
  warn: Warn,
): readonly DataSet[] {
  const isFollowed = ({ factor }: Series): boolean =>
    followed.includes(factor.name) && !held.has(factor.name) && factor.move !== 'given';
  if (!data.some(({ series }) => series.some(isFollowed))) return data;
  const own = data
    .map((set) => ({ ...set, series: set.series.filter(({ factor }) => held.has(factor.name)) }))
    .filter(({ series }) => series.length);
  if (!own.length || own.some(hasOwnRows)) return data;
  const step = own
    .flatMap((set) => set.series.map((one) => stepOf(set, one)))
    .reduce((a, b) => Math.max(a, b), TRADING_DAYS[frequency]);
  const slow = new Set(data.flatMap((set) => set.series.filter((one) => isFollowed(one) && stepOf(set, one) > step)));
  if (!slow.size) return data;
  const days = unionOfDays(own, true);
  const carried = data.flatMap((set) =>
    set.series
      .filter((one) => slow.has(one))
      .map(({ factor, values }): Series => {
        let at = 0;
        let last = NaN;
        const levels = Float64Array.from(days, (day) => {
          for (; at < values.length && Number(set.days?.[at]) <= day; at++)
            if (!Number.isNaN(values[at])) last = values[at];
          return last;
        });
        return { factor, values: levels };
      }),
  );
  warn(
    `These are published less often than the book’s own factors, so each level is carried forward until the next: ${listNames(
      carried.map(({ factor }) => factor.name),
      4,
    )}. The book keeps its frequency.`,
    { code: 'followed-series-carried', severity: 'low' },
  );
  // Each stays in its place, since the history's columns follow the data's order.
  return data.flatMap((set) =>
    set.series.some((one) => slow.has(one))
      ? set.series.map((one) =>
          slow.has(one)
            ? { ...set, days, series: carried.filter(({ factor }) => factor === one.factor) }
            : { ...set, series: [one] },
        )
      : [set],
  );
}
