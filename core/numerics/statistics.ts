export type Numbers = ArrayLike<number>;

export function sum(values: Numbers): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export const mean = (values: Numbers): number => sum(values) / values.length;

export function dot(a: Numbers, b: Numbers): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** Divides by n − 1. */
export function sampleVariance(values: Numbers): number {
  const centre = mean(values);
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += (values[i] - centre) * (values[i] - centre);
  return squares / (values.length - 1);
}

export const sampleDeviation = (values: Numbers): number => Math.sqrt(sampleVariance(values));

export function extent(values: Numbers): [min: number, max: number] {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < min) min = values[i];
    if (values[i] > max) max = values[i];
  }
  return [min, max];
}

/** Reorders `values` so that index `k` holds its sorted value, with none larger before it and none smaller after. */
export function partition(values: Float64Array, k: number): void {
  let left = 0;
  let right = values.length - 1;
  while (left < right) {
    const pivot = values[k];
    let i = left;
    let j = right;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
    if (j < k) left = i;
    if (k < i) right = j;
  }
}

/** Interpolates linearly, as NumPy's default and Excel's PERCENTILE.INC do. */
export function quantile(values: Numbers, p: number): number {
  const copy = new Float64Array(values);
  const position = roundOff((copy.length - 1) * p);
  const below = Math.floor(position);
  partition(copy, below);
  if (position === below) return copy[below];
  const [above] = extent(copy.subarray(below + 1));
  return copy[below] + (position - below) * (above - copy[below]);
}

/** The same, of values in ascending order. */
export function sortedQuantile(sorted: Float64Array, p: number): number {
  const position = roundOff((sorted.length - 1) * p);
  const below = Math.floor(position);
  return position === below ? sorted[below] : sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
}

/** Removes floating-point noise from a count such as (1 − 0.99) × 500. */
export function roundOff(count: number): number {
  const whole = Math.round(count);
  return whole > 0 && Math.abs(count - whole) < 1e-9 * whole ? whole : count;
}

/** Indices from the largest value to the smallest; ties keep their order. */
export function descendingOrder(values: Numbers): number[] {
  return Array.from({ length: values.length }, (_, i) => i).sort((a, b) => values[b] - values[a]);
}

export interface Histogram {
  start: number;
  width: number;
  counts: number[];
}

export function histogram(values: Numbers, bins = Math.min(80, Math.ceil(2 * Math.sqrt(values.length)))): Histogram {
  const [start, end] = extent(values);
  const width = (end - start) / bins || 1;
  const counts = new Array<number>(bins).fill(0);
  // A value on an edge goes in the bin above, on whichever side rounding has left it.
  for (let i = 0; i < values.length; i++) counts[Math.min(bins - 1, Math.floor((values[i] - start) / width + 1e-9))]++;
  return { start, width, counts };
}
