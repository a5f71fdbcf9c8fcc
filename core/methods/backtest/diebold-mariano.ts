// Diebold and Mariano (1995), with a Newey–West variance and the small-sample form of Harvey, Leybourne and Newbold.
import { tCdf } from '../../numerics/distributions.ts';
import { dot, mean } from '../../numerics/statistics.ts';

/** n times the variance of the mean of n values, each of which spans `overlap` dates (Newey and West 1987). */
export function neweyWest(values: Float64Array, overlap: number): number {
  const n = values.length;
  const centre = mean(values);
  const centred = values.map((value) => value - centre);
  const lags = Math.min(n - 1, 2 * (overlap - 1) + Math.floor(4 * (n / 100) ** (2 / 9)));
  let variance = dot(centred, centred) / n;
  for (let lag = 1; lag <= lags; lag++)
    variance += (2 * (1 - lag / (lags + 1)) * dot(centred.subarray(lag), centred)) / n;
  return variance;
}

/** The two-sided p-value that two series of scores have the same mean. Each score spans `overlap` dates. Null where there are too few. */
export function dieboldMarianoP(a: readonly number[], b: readonly number[], overlap = 1): number | null {
  const n = a.length;
  if (n <= 2 * overlap) return null;
  const gaps = Float64Array.from(a, (score, t) => score - b[t]);
  const gap = mean(gaps);
  // Two models that differ only by rounding are the same model.
  if (Math.abs(gap) <= 1e-9 * Math.abs(mean(a))) return 1;
  const variance = neweyWest(gaps, overlap);
  if (variance <= 0) return 0;
  const correction = (n + 1 - 2 * overlap + (overlap * (overlap - 1)) / n) / n;
  return 2 * tCdf(-Math.abs(gap) * Math.sqrt((n * correction) / variance), n - 1);
}
