import { dot } from '../../numerics/statistics.ts';
import { empiricalRisk } from './empirical.ts';

/** Where the run of `length` losses with the highest historical ES starts. Ties go to VaR, then to volatility. */
export function worstWindow(losses: Float64Array, length: number, confidence: number): number {
  let [best, bestScores] = [0, [-Infinity, 0, 0]];
  for (let start = 0; start + length <= losses.length; start++) {
    const window = losses.subarray(start, start + length);
    const risk = empiricalRisk(window, confidence);
    const scores = [risk.es, risk.var, dot(window, window)];
    // The same losses added in another order must still tie.
    const decider = scores.findIndex((score, i) => Math.abs(score - bestScores[i]) > 1e-12 * Math.abs(score));
    if (decider >= 0 && scores[decider] > bestScores[decider]) [best, bestScores] = [start, scores];
  }
  return best;
}
