import type { Factor } from '../factor.ts';

export interface Series {
  factor: Factor;
  /** One level (or given move) for each row of the data set; NaN where it is missing. */
  values: Float64Array;
}

/** One table of market data, as read from a file. */
export interface DataSet {
  name: string;
  /** Ascending. Days repeat, or are absent altogether, only where the moves are given. */
  days: Int32Array | null;
  series: Series[];
  /** Made up, not observed. The label follows the data into every export and report. */
  synthetic?: boolean;
}

export const factorsOf = (data: readonly DataSet[]): Factor[] =>
  data.flatMap((set) => set.series.map(({ factor }) => factor));

/** Its dates are absent or repeat, so they do not identify its rows. */
export const hasOwnRows = ({ days }: DataSet): boolean => !days || days.some((day, t) => t > 0 && day === days[t - 1]);

/** Every day of any set, ascending; with `valued`, only those on which some series has a value. */
export function unionOfDays(sets: readonly DataSet[], valued = false): Int32Array {
  const union = new Set<number>();
  for (const { days, series } of sets) {
    days?.forEach((day, t) => {
      if (!valued || series.some(({ values }) => !Number.isNaN(values[t]))) union.add(day);
    });
  }
  return Int32Array.from(union).sort();
}

/** A copy on another calendar, with NaN on the days that it lacks. */
export function onDays(set: DataSet, days: Int32Array): DataSet {
  const rowOn = new Map(Array.from(set.days ?? [], (day, t) => [day, t]));
  const rows = days.map((day) => rowOn.get(day) ?? -1);
  const series = set.series.map(({ factor, values }) => {
    const moved = new Float64Array(days.length);
    for (let t = 0; t < rows.length; t++) moved[t] = rows[t] < 0 ? NaN : values[rows[t]];
    return { factor, values: moved };
  });
  return { ...set, days, series };
}
