// The chance of losing at least some amount over a horizon, from the book's own losses over overlapping windows.
// Where history has enough such losses, it is their frequency. Further out, the tail of a Student t fitted to the
// losses is joined on, as a peaks-over-threshold estimate joins a fitted tail to a frequency (McNeil and Frey 2000).
// It is one-dimensional, so it depends neither on the number of factors nor on those that the book does not hold.
import { mean, sampleDeviation, sortedQuantile } from '../../numerics/statistics.ts';
import { NU_MAX, NU_MIN } from '../../numerics/student-fit.ts';
import { exceedanceInterval } from '../backtest/exceedance-interval.ts';
import { beyondAlong, nuOfDistances } from './elliptical.ts';

export interface LossChance {
  probability: number;
  /** A range of about 95%. */
  low: number;
  high: number;
  /**
   * `observed`: a frequency. `extrapolated`: from the fitted tail. `unsupported`: so far beyond the data that only
   * `high` should be quoted.
   */
  basis: 'observed' | 'extrapolated' | 'unsupported';
}

/** The frequency is used down to this many separate windows, or to a tenth of them if that is fewer. */
const ANCHOR_WINDOWS = 10;
/** No figure is given for a loss expected less than once in this many histories as long as the one in hand. */
const MAX_HISTORIES = 100;

/** `overlap` is the number of periods in a window. */
export function fitLossChance(losses: Float64Array, overlap: number): (loss: number) => LossChance {
  const separate = losses.length / overlap;
  const centre = mean(losses);
  const deviation = sampleDeviation(losses);
  const threshold = sortedQuantile(losses.toSorted(), 1 - Math.min(0.1, ANCHOR_WINDOWS / separate));
  const observed = (loss: number): LossChance => {
    // A replayed move must count itself, whatever the rounding.
    const exceeded = Array.from(losses, (past) => past >= loss - 1e-12 * Math.abs(loss));
    const [low, high] = exceedanceInterval(exceeded, overlap);
    return { probability: exceeded.filter(Boolean).length / losses.length, low, high, basis: 'observed' };
  };
  const anchor = observed(threshold);
  const nu = deviation
    ? nuOfDistances(
        losses.map((loss) => ((loss - centre) / deviation) ** 2),
        1,
      )
    : NU_MAX;
  // The standard error of 1 ÷ ν is about 1.4 ÷ √n for ν from 3 to 6.
  const spread = (1.96 * 1.4) / Math.sqrt(separate);
  const nus = [nu, 1 / Math.max(1 / NU_MAX, 1 / nu - spread), 1 / Math.min(1 / NU_MIN, 1 / nu + spread)];
  const tail = (loss: number, degrees: number): number => {
    // The scale stays as it was fitted, while the tail is made thinner or fatter.
    const distance = (Math.max(0, loss - centre) / deviation) * Math.sqrt((nu * (degrees - 2)) / ((nu - 2) * degrees));
    return beyondAlong(distance, degrees);
  };
  const least = 1 / (MAX_HISTORIES * separate);
  return (loss) => {
    const seen = observed(loss);
    if (loss <= threshold) return seen;
    const [ratio, thin, fat] = nus.map((degrees) =>
      deviation ? tail(loss, degrees) / (tail(threshold, degrees) || 1) : 0,
    );
    // A book that seldom loses at all, such as a sound network, has no t-like tail to join on to.
    const start = anchor.probability > 0.2 ? observed(threshold + 1e-9 * (Math.abs(threshold) + deviation)) : anchor;
    const probability = Math.max(start.probability * ratio, seen.probability);
    const high = Math.max(probability, Math.min(seen.high, Math.max(least, start.high * fat)));
    const basis = probability < least ? 'unsupported' : probability === seen.probability ? 'observed' : 'extrapolated';
    return { probability, low: Math.min(probability, Math.max(seen.low, start.low * thin)), high, basis };
  };
}
