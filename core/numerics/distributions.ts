// Tail probabilities come from @stdlib, which keeps its relative accuracy far out. jstat's normal CDF is 0 at −9.
import betainc from '@stdlib/math-base-special-betainc';
import erfc from '@stdlib/math-base-special-erfc';
import gammainc from '@stdlib/math-base-special-gammainc';
import gammaln from '@stdlib/math-base-special-gammaln';
import normalInverse from '@stdlib/stats-base-dists-normal-quantile';
import studentProbability from '@stdlib/stats-base-dists-t-cdf';
import studentInverse from '@stdlib/stats-base-dists-t-quantile';
import { jStat } from './jstat.ts';

export { default as digamma } from '@stdlib/math-base-special-digamma';
export { default as trigamma } from '@stdlib/math-base-special-trigamma';
export const logGamma = (x: number): number => gammaln(x);

export const normalPdf = (x: number): number => jStat.normal.pdf(x, 0, 1);
export const normalCdf = (x: number): number => 0.5 * erfc(-x / Math.SQRT2);
export const normalQuantile = (p: number): number => normalInverse(p, 0, 1);

/** The log of the unit t density at zero. */
export const tLogPeak = (nu: number): number => gammaln((nu + 1) / 2) - gammaln(nu / 2) - Math.log(nu * Math.PI) / 2;
export const tPdf = (x: number, nu: number): number =>
  Math.exp(tLogPeak(nu) - ((nu + 1) / 2) * Math.log1p((x * x) / nu));
export const tCdf = (x: number, nu: number): number => studentProbability(x, nu);
export const tQuantile = (p: number, nu: number): number => studentInverse(p, nu);

/** P(χ² > x). */
export function chiSquareSurvival(x: number, degrees: number): number {
  if (x <= 0) return 1;
  return x === Infinity ? 0 : gammainc(x / 2, degrees / 2, true, true);
}
export const chiSquareQuantile = (p: number, degrees: number): number => jStat.chisquare.inv(p, degrees);

/** The regularised incomplete beta function. */
export const betaCdf = (x: number, a: number, b: number): number => betainc(x, a, b);

/** P(at most `count` successes in `trials`). */
export function binomialCdf(count: number, trials: number, p: number): number {
  return count >= trials ? 1 : betaCdf(1 - p, trials - count, count + 1);
}
