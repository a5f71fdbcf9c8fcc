// Sends each quantile of one unit Student-t to the same quantile of another. An infinite ν is the normal distribution.
import { normalCdf, normalPdf, normalQuantile, tCdf, tPdf, tQuantile } from './distributions.ts';

export const unitCdf = (x: number, nu: number): number => (nu === Infinity ? normalCdf(x) : tCdf(x, nu));
export const unitPdf = (x: number, nu: number): number => (nu === Infinity ? normalPdf(x) : tPdf(x, nu));
export const unitQuantile = (p: number, nu: number): number => (nu === Infinity ? normalQuantile(p) : tQuantile(p, nu));

const CELLS = 40;
/** Tail probabilities below this are solved exactly. */
const FARTHEST = 1e-7;

/** Cubic Hermite interpolation in asinh of both sides, where a power-law tail is a straight line. */
export function quantileMap(from: number, to: number): (x: number) => number {
  const exact = (size: number): number => -unitQuantile(Math.max(unitCdf(-size, from), 1e-300), to);
  const reach = -unitQuantile(FARTHEST, from);
  const step = Math.asinh(reach) / CELLS;
  const heights = new Float64Array(CELLS + 2);
  const slopes = new Float64Array(CELLS + 2);
  for (let i = 0; i <= CELLS; i++) {
    const x = Math.sinh(i * step);
    const y = i && exact(x);
    heights[i] = Math.asinh(y);
    slopes[i] = (step * unitPdf(x, from) * Math.hypot(1, x)) / (unitPdf(y, to) * Math.hypot(1, y));
  }
  return (x) => {
    const size = Math.abs(x);
    if (size >= reach) return Math.sign(x) * exact(size);
    const at = Math.asinh(size) / step;
    const i = Math.floor(at);
    const s = at - i;
    const rise = heights[i + 1] - heights[i];
    const bend = (1 - s) * (slopes[i] - rise) - s * (slopes[i + 1] - rise);
    return Math.sign(x) * Math.sinh(heights[i] + s * (rise + (1 - s) * bend));
  };
}
