// Stressed VaR's window (CRR article 365(2)): the continuous period that gives today's book its highest VaR.
import { dot } from '../../numerics/statistics.ts';
import type { TailRisk } from './empirical.ts';

/** Where the run of `length` losses with the highest VaR starts. Ties go to ES, then to volatility. */
export function stressedWindow(
  losses: Float64Array,
  length: number,
  riskOf: (window: Float64Array) => TailRisk,
): number {
  let best = 0;
  let bestScores = [-Infinity, 0, 0];
  for (let start = 0; start + length <= losses.length; start++) {
    const window = losses.subarray(start, start + length);
    const risk = riskOf(window);
    const scores = [risk.var, risk.es, dot(window, window)];
    // The same losses added in another order must still tie.
    const decider = scores.findIndex((score, i) => Math.abs(score - bestScores[i]) > 1e-12 * Math.abs(score));
    if (decider >= 0 && scores[decider] > bestScores[decider]) [best, bestScores] = [start, scores];
  }
  return best;
}
