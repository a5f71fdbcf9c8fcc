// Kupiec (1995), Christoffersen (1998) and the Basel traffic light. `rate` is the promised chance of a breach.
import { binomialCdf, chiSquareSurvival } from '../../numerics/distributions.ts';

export type Zone = 'green' | 'amber' | 'red';

/** `n01` counts a quiet date followed by a breach. */
export interface Transitions {
  n00: number;
  n01: number;
  n10: number;
  n11: number;
}

const xLogY = (x: number, y: number): number => (x === 0 ? 0 : x * Math.log(y));

const logLikelihood = (quiet: number, breaches: number, rate = breaches / (quiet + breaches)): number =>
  xLogY(quiet, 1 - rate) + xLogY(breaches, rate);

export function kupiecStatistic(observations: number, breaches: number, rate: number): number {
  const quiet = observations - breaches;
  return 2 * (logLikelihood(quiet, breaches) - logLikelihood(quiet, breaches, rate));
}

export function independenceStatistic({ n00, n01, n10, n11 }: Transitions): number {
  return 2 * (logLikelihood(n00, n01) + logLikelihood(n10, n11) - logLikelihood(n00 + n10, n01 + n11));
}

export function countTransitions(breached: readonly boolean[]): Transitions {
  const counts = [0, 0, 0, 0];
  for (let t = 1; t < breached.length; t++) counts[2 * Number(breached[t - 1]) + Number(breached[t])]++;
  const [n00, n01, n10, n11] = counts;
  return { n00, n01, n10, n11 };
}

export function trafficLight(observations: number, breaches: number, rate: number): Zone {
  // In a very short sample even no breach at all has a cumulative probability above 95%.
  const probability = breaches === 0 ? 0 : binomialCdf(breaches, observations, rate);
  return probability >= 0.9999 ? 'red' : probability >= 0.95 ? 'amber' : 'green';
}

export const quantileScore = (loss: number, valueAtRisk: number, confidence: number): number =>
  (loss - valueAtRisk) * (confidence - (loss <= valueAtRisk ? 1 : 0));

export interface Coverage {
  observations: number;
  breaches: number;
  expectedBreaches: number;
  kupiecP: number;
  /** Null where the test cannot be made: no date follows a breach, or none follows a quiet date. */
  independenceP: number | null;
  conditionalCoverageP: number | null;
  quantileLoss: number;
  zone: Zone;
}

/** A date that lacks its loss or its VaR, as NaN, counts as a breach (Basel, MAR32.5). */
export const isBreach = (loss: number, valueAtRisk: number): boolean => !(loss <= valueAtRisk);

export function scoreCoverage(losses: readonly number[], forecasts: readonly number[], confidence: number): Coverage {
  const breached = losses.map((loss, t) => isBreach(loss, forecasts[t]));
  const observations = losses.length;
  const breaches = breached.filter(Boolean).length;
  const rate = 1 - confidence;
  const kupiec = kupiecStatistic(observations, breaches, rate);
  const transitions = countTransitions(breached);
  const independence = independenceStatistic(transitions);
  const testable = transitions.n10 + transitions.n11 > 0 && transitions.n00 + transitions.n01 > 0;
  const scores = losses.map((loss, t) => quantileScore(loss, forecasts[t], confidence)).filter(Number.isFinite);
  return {
    observations,
    breaches,
    expectedBreaches: observations * rate,
    kupiecP: chiSquareSurvival(kupiec, 1),
    independenceP: testable ? chiSquareSurvival(independence, 1) : null,
    conditionalCoverageP: testable ? chiSquareSurvival(kupiec + independence, 2) : null,
    quantileLoss: scores.reduce((total, score) => total + score, 0) / scores.length,
    zone: trafficLight(observations, breaches, rate),
  };
}
