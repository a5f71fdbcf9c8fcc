import type { Factor } from './factor.ts';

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
}

export const factorsOf = (data: readonly DataSet[]): Factor[] =>
  data.flatMap((set) => set.series.map(({ factor }) => factor));
