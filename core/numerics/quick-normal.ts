// The normal CDF for loops that revalue options, where the library's takes most of the time.
import { normalCdf, normalPdf } from './distributions.ts';

const REACH = 8;
const NODES_PER_UNIT = 128;

/** The CDF and the density at each node, side by side. */
const TABLE = Float64Array.from({ length: 2 * (2 * REACH * NODES_PER_UNIT + 1) }, (_, at) =>
  (at % 2 ? normalPdf : normalCdf)((at >> 1) / NODES_PER_UNIT - REACH),
);

/** Taylor's series to fifth order about the nearest node: within 1e-15 of the CDF, and 2e-12 of it in ratio. */
export function quickNormalCdf(x: number): number {
  if (!(Math.abs(x) < REACH)) return x > 8.3 ? 1 : normalCdf(x);
  const i = ((x + REACH) * NODES_PER_UNIT + 0.5) | 0;
  const node = i / NODES_PER_UNIT - REACH;
  const h = x - node;
  const square = node * node;
  const higher = (square - 1) / 6 + h * ((node * (3 - square)) / 24 + (h * (3 + square * (square - 6))) / 120);
  return TABLE[2 * i] + TABLE[2 * i + 1] * h * (1 + h * (h * higher - node / 2));
}
