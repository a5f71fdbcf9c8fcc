// Spreads, yields and durations of cash flows that all have one sign. Times are in years.

const gaps = new Float64Array(8);
const steps = new Float64Array(8);

/**
 * Each amount × e^(−rate × time). Coupon periods have only a few different lengths, so one exponential for each length
 * serves the whole schedule.
 */
export function discounted(amounts: readonly number[], times: readonly number[], rate: number): number[] {
  const present = amounts.slice();
  gaps.fill(NaN);
  for (let i = 0, time = 0, factor = 1; i < present.length; time = times[i++]) {
    const gap = times[i] - time;
    const slot = (gap * 365.25 + 0.5) & 7;
    if (!(Math.abs(gap - gaps[slot]) < 1e-13)) {
      gaps[slot] = gap;
      steps[slot] = Math.exp(-rate * gap);
    }
    present[i] *= factor *= steps[slot];
  }
  return present;
}

/**
 * The rate r at which `presentValues(r)` add up to `target`, where each falls as e^(−r × time). For fixed amounts the
 * log of that sum is convex and falls with r, so Newton's method on it converges from any start. Null where there is none.
 */
export function solveRate(
  presentValues: (rate: number) => readonly number[],
  times: readonly number[],
  target: number,
  start = 0,
): number | null {
  let rate = start;
  for (let step = 0; step < 100; step++) {
    const present = presentValues(rate);
    let value = 0;
    let weighted = 0;
    for (let i = 0; i < present.length; i++) {
      value += present[i];
      weighted += present[i] * times[i];
    }
    const gap = Math.log(value / target);
    if (!Number.isFinite(gap) || !weighted) return null;
    rate += (gap * value) / weighted;
    if (Math.abs(gap) < 1e-9) return rate;
  }
  return null;
}

/** The continuous rate r at which Σ amount × e^(−r × time) is `target`. */
export const continuousRate = (
  amounts: readonly number[],
  times: readonly number[],
  target: number,
  start = 0,
): number | null => solveRate((rate) => discounted(amounts, times, rate), times, target, start);

export interface YieldMeasures {
  /** Compounded `frequency` times a year. */
  yield: number;
  /** Modified: the share of value lost for each unit that the yield rises. */
  duration: number;
}

export function yieldOf(
  amounts: readonly number[],
  times: readonly number[],
  value: number,
  frequency: number,
): YieldMeasures | null {
  const rate = amounts.every((amount) => amount * value >= 0) ? continuousRate(amounts, times, value) : null;
  if (rate === null) return null;
  const macaulay =
    amounts.reduce((total, amount, i) => total + amount * times[i] * Math.exp(-rate * times[i]), 0) / value;
  const growth = Math.exp(rate / frequency);
  return Number.isFinite(growth) ? { yield: frequency * (growth - 1), duration: macaulay / growth } : null;
}
