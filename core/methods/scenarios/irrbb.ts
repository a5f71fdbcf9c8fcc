// The six shapes of the Basel standard on interest rate risk in the banking book. Sizes and results are in bp.
export interface ShockSizes {
  parallel: number;
  short: number;
  long: number;
}

const DECAY_YEARS = 4;

/** Each shape as weights on the parallel, short and long shocks. */
export const SHAPES: Record<string, [parallel: number, short: number, long: number]> = {
  'Parallel up': [1, 0, 0],
  'Parallel down': [-1, 0, 0],
  Steepener: [0, -0.65, 0.9],
  Flattener: [0, 0.8, -0.6],
  'Short rates up': [0, 1, 0],
  'Short rates down': [0, -1, 0],
};

export function shapeShock([parallel, short, long]: (typeof SHAPES)[string], sizes: ShockSizes, years: number): number {
  const shortness = Math.exp(-years / DECAY_YEARS);
  return parallel * sizes.parallel + short * sizes.short * shortness + long * sizes.long * (1 - shortness);
}
