// How fast the factors' tails thin out, from the largest tenth of each one's absolute moves. The method is ours:
// α is the slope of a Weibull plot, and θ the maximum-likelihood shape of a Gompertz distribution of the log excesses.
// It is checked on simulated Weibull and Pareto tails. Scores have no unit.
import { expm1OfAll } from '../../numerics/kernels/functions.ts';
import { column } from '../../numerics/matrix.ts';
import { maximise } from '../../numerics/solve.ts';
import { descendingOrder, extent, mean, quantile, sum } from '../../numerics/statistics.ts';

const TOP = 0.1;
const MIN_POINTS = 5;

export interface TailShape {
  /** α: the median slope of the factors' Weibull plots. */
  weibull: number;
  /**
   * θ, where the tail's local power-law index grows as size^θ. It equals α for a Weibull tail and 0 for a power law,
   * so one maximum-likelihood fit spans both.
   */
  curvature: number;
}

export interface TailPoint {
  probability: number;
  observed: number;
  weibull: number;
  powerLaw: number;
}

export type TailType = 'weibull' | 'power-law' | 'between' | 'unclear';

/** `ratio` is θ/α: 1 for a Weibull tail and 0 for a power law. A type is named only if the band comes near it. */
export function tailType(ratio: number, [low, high]: readonly number[]): TailType {
  if (low <= 0 && high >= 1) return 'unclear';
  if (ratio > 2 / 3 && high > 0.95) return 'weibull';
  return ratio < 1 / 3 && low < 0.05 ? 'power-law' : 'between';
}

export class FactorTails {
  private readonly rows: number;
  /** For each factor, the rows that moved, largest first, and the log of each one's size. */
  private readonly ranked: { order: number[]; logs: number[] }[];

  /** `scores` is rows × width. */
  constructor(scores: Float64Array, width: number, columns: readonly number[]) {
    this.rows = scores.length / width;
    this.ranked = columns.map((j) => {
      const sizes = column(scores, width, j).map(Math.abs);
      const order = descendingOrder(sizes).filter((t) => sizes[t] > 0);
      return { order, logs: order.map((t) => Math.log(sizes[t])) };
    });
  }

  /** For each factor with a tail to speak of, the logs of its largest moves over the next one down. */
  private excesses(counts?: Uint32Array): number[][] {
    const wanted = Math.max(MIN_POINTS, Math.round(TOP * this.rows)) + 1;
    return this.ranked.flatMap(({ order, logs }) => {
      const top: number[] = [];
      for (let i = 0; i < order.length && top.length < wanted; i++)
        for (let copies = counts?.[order[i]] ?? 1; copies > 0 && top.length < wanted; copies--) top.push(logs[i]);
      const base = top.pop() as number;
      return top.length >= MIN_POINTS && top[0] - top[top.length - 1] > 1e-9 ? [top.map((log) => log - base)] : [];
    });
  }

  /** The height of the `rank`-th largest move, from 0, on a Weibull plot. */
  private height(rank: number): number {
    return Math.log(-Math.log((rank + 0.5) / this.rows));
  }

  /** The median factor's tail, and the two fitted distributions, as sizes over that at which the tail begins. */
  plot({ weibull }: TailShape): TailPoint[] {
    const all = this.excesses();
    const longest = extent(all.map((logs) => logs.length))[1];
    const tails = all.filter((logs) => logs.length === longest);
    const ranks = new Set(Array.from({ length: 40 }, (_, i) => Math.round(longest ** (i / 39)) - 1));
    const hill = quantile(tails.map(mean), 0.5);
    return [...ranks].map((r) => ({
      probability: (r + 0.5) / this.rows,
      observed: Math.exp(
        quantile(
          tails.map((logs) => logs[r]),
          0.5,
        ),
      ),
      weibull: Math.exp((this.height(r) - this.height(longest)) / weibull),
      powerLaw: ((longest + 0.5) / (r + 0.5)) ** hill,
    }));
  }

  /** `counts` says how often a bootstrap drew each row. Null when no factor has enough distinct moves. */
  fit(counts?: Uint32Array): TailShape | null {
    const tails = this.excesses(counts);
    if (!tails.length) return null;
    const heights = Float64Array.from({ length: extent(tails.map(({ length }) => length))[1] }, (_, r) =>
      this.height(r),
    );
    const slopes = tails.map((logs) => {
      const centre = mean(logs);
      let products = 0;
      let squares = 0;
      for (let r = 0; r < logs.length; r++) {
        products += (logs[r] - centre) * heights[r];
        squares += (logs[r] - centre) ** 2;
      }
      return products / squares;
    });
    const totals = sum(tails.map(sum));
    const all = new Float64Array(sum(tails.map(({ length }) => length)));
    tails.reduce((at, logs) => (all.set(logs, at), at + logs.length), 0);
    const hazards = all.slice();
    // The cumulative hazard is b(x^θ − 1)/θ, and each factor's own b is profiled out.
    const logLikelihood = (theta: number): number => {
      let total = theta * totals;
      for (let at = 0; at < all.length; at++) hazards[at] = theta * all[at];
      expm1OfAll(hazards);
      let at = 0;
      for (const { length } of tails) total -= length * Math.log(sum(hazards.subarray(at, (at += length))) / theta);
      return total;
    };
    const weibull = quantile(slopes, 0.5);
    // Profiling out b leaves each factor's score a mean of about 1/b, against an information of k/b², so θ runs high by
    // the order of b/k; and b, the hazard where the top tenth begins, is α·ln 10. The constant is from simulation: it
    // is 10 to 13 for one factor, 6 for five and 4 to 5 for twenty.
    const bias = Math.min(0.5, 6 / mean(tails.map((logs) => logs.length))) * weibull;
    return { weibull, curvature: maximise(logLikelihood, -2 * weibull, 3.1 * weibull, 1e-3) - bias };
  }
}
