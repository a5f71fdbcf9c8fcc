// Spreads, yields and durations of cash flows that all have one sign. Times are in years.

/**
 * The continuous rate r at which Σ amount × e^(−r × time) is `target`. The log of that sum is convex and falls with r,
 * so Newton's method on it converges from any start. Null where there is none.
 */
export function continuousRate(amounts: readonly number[], times: readonly number[], target: number): number | null {
  let rate = 0;
  for (let step = 0; step < 100; step++) {
    let value = 0;
    let weighted = 0;
    for (let i = 0; i < amounts.length; i++) {
      const present = amounts[i] * Math.exp(-rate * times[i]);
      value += present;
      weighted += present * times[i];
    }
    const gap = Math.log(value / target);
    if (!Number.isFinite(gap) || !weighted) return null;
    rate += (gap * value) / weighted;
    if (Math.abs(gap) < 1e-9) return rate;
  }
  return null;
}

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
