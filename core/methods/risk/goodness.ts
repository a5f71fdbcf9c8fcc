// How a forecast distribution compares with the losses that it was fitted to.
// The Q–Q and density comparisons of Quillas (2025). Losses are in money.
import { type Histogram, histogram, mean, sampleDeviation } from '../../numerics/statistics.ts';
import { type LossDistribution, parametricDistribution } from './loss-distribution.ts';

export interface Goodness {
  histogram: Histogram;
  /** The count that the model expects in each bin. */
  expected: number[];
  /** Observed losses, ascending, and the same quantiles of the model and of a fitted normal distribution. */
  quantiles: { observed: number[]; model: number[]; normal: number[] };
}

/** Every rank in both tails, and about a hundred between them. */
export function plottedRanks(n: number): number[] {
  const stride = Math.ceil(n / 100);
  return Array.from({ length: n }, (_, i) => i).filter((i) => i < 30 || i >= n - 30 || i % stride === 0);
}

export function goodnessOfFit(losses: Float64Array, distribution: LossDistribution): Goodness {
  const n = losses.length;
  const bins = histogram(losses);
  const sorted = losses.toSorted();
  // A loss on an edge may have a probability of its own, so each edge sits just beside it, as the histogram's do.
  const below = Array.from({ length: bins.counts.length + 1 }, (_, i) =>
    distribution.cdf(bins.start + (i + (i < bins.counts.length ? -1e-9 : 1e-9)) * bins.width),
  );
  const ranks = plottedRanks(n);
  const quantilesOf = (of: LossDistribution): number[] => ranks.map((i) => of.quantile((i + 0.5) / n));
  return {
    histogram: bins,
    expected: bins.counts.map((_, i) => n * (below[i + 1] - below[i])),
    quantiles: {
      observed: ranks.map((i) => sorted[i]),
      model: quantilesOf(distribution),
      normal: quantilesOf(parametricDistribution(mean(losses), sampleDeviation(losses))),
    },
  };
}
