// The nearest point, in Mahalanobis distance, that meets bounds on some of its coordinates. It is found by Hildreth's
// (1957) method: coordinate ascent on the multipliers of the quadratic programme.
import { dot } from '../../numerics/statistics.ts';

const MAX_SWEEPS = 2000;

/** The covariances of residuals, worked out a column at a time as bounds come to bind. */
export class ResidualCovariance {
  readonly #load: (target: number) => Float64Array;
  readonly #residuals: Float64Array[] = [];
  readonly #columns: Float64Array[] = [];
  readonly #count: number;

  constructor(count: number, residualsOf: (target: number) => Float64Array) {
    this.#count = count;
    this.#load = residualsOf;
  }

  #of(target: number): Float64Array {
    return (this.#residuals[target] ??= this.#load(target));
  }

  column(target: number): Float64Array {
    return (this.#columns[target] ??= new Float64Array(this.#count).map(
      (_, other) => this.#columns[other]?.[target] ?? dot(this.#of(target), this.#of(other)),
    ));
  }
}

/** Moves `point` in place, from the conditional mean to the nearest point within `low` and `high`. */
export function projectOntoBounds(
  point: Float64Array,
  low: Float64Array,
  high: Float64Array,
  covariance: ResidualCovariance,
): void {
  const bounded = [...point.keys()].filter((j) => low[j] > -Infinity || high[j] < Infinity);
  const multipliers = new Float64Array(point.length);
  for (let sweep = 0, largest = Infinity; sweep < MAX_SWEEPS && largest > 1e-7; sweep++) {
    largest = 0;
    for (const j of bounded) {
      if (!multipliers[j] && point[j] >= low[j] && point[j] <= high[j]) continue;
      const column = covariance.column(j);
      if (!(column[j] > 0)) continue;
      const released = point[j] - multipliers[j] * column[j];
      const multiplier = (Math.min(high[j], Math.max(low[j], released)) - released) / column[j];
      const step = multiplier - multipliers[j];
      multipliers[j] = multiplier;
      for (let i = 0; i < point.length; i++) point[i] += step * column[i];
      largest = Math.max(largest, Math.abs(step) * Math.sqrt(column[j]));
    }
  }
  for (const j of bounded) point[j] = Math.min(high[j], Math.max(low[j], point[j]));
}
