// Stretching flattens the tail by a power γ of its survival function, so equal weights overstate severity.
// Raising the pool's survival function to γ undoes it.
// The correction is ours; docs/validation.md measures it against tails whose distribution is known.
import { mean } from '../../numerics/statistics.ts';
import type { TailShape } from './tail-shape.ts';

export const WEIGHTINGS = ['equal', 'weighted', 'automatic'] as const;
export type Weighting = (typeof WEIGHTINGS)[number];

export const eachWeighting = <T>(make: (weighting: Weighting) => T): Record<Weighting, T> => ({
  equal: make('equal'),
  weighted: make('weighted'),
  automatic: make('automatic'),
});

/** The r-th worst of m gets (r/m)^γ − ((r − 1)/m)^γ. */
export const rankWeights = (count: number, gamma: number): Float64Array =>
  Float64Array.from({ length: count }, (_, r) => ((r + 1) / count) ** gamma - (r / count) ** gamma);

/** γ is 1 for equal weights, S^α for tail weights, and S^θ, held between the two, for automatic ones. */
export function gammaOf(weighting: Weighting, growths: ArrayLike<number>, shape: TailShape | null): number {
  if (weighting === 'equal' || !shape) return 1;
  const power = weighting === 'weighted' ? shape.weibull : Math.min(shape.weibull, Math.max(0, shape.curvature));
  // Beyond this, all the weight is on the mildest scenario anyway.
  return Math.min(1e9, Math.exp(power * mean(growths)));
}

/** For a pool, worst first, with these growths. */
export const poolWeights = (weighting: Weighting, growths: ArrayLike<number>, shape: TailShape | null): Float64Array =>
  rankWeights(growths.length, gammaOf(weighting, growths, shape));
