// Summaries of a column's figures.

/** Of the finite figures; NaN if there are none. */
export function quantileOf(figures: readonly number[], share: number): number {
  const sorted = Float64Array.from(figures.filter(Number.isFinite)).sort();
  return sorted.length ? sorted[Math.floor(share * (sorted.length - 1))] : NaN;
}

/** A figure that is missing counts as 0. */
export const totalOf = <T>(items: readonly T[], figureOf: (item: T) => number): number =>
  items.reduce((sum, item) => sum + (figureOf(item) || 0), 0);
