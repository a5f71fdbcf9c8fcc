import { concordances, type Ordered } from './kernels/kendall.ts';

export interface Ranking extends Ordered {
  /** Twice each value's rank from 1, so that the mean rank of tied values is still a whole number. */
  doubled: Int32Array;
  /** How many pairs are not tied. */
  untied: number;
}

/** Values this close, as a share of the largest, are tied: 4.33 − 4.30 and 2.13 − 2.10 differ only by rounding. */
const TIE = 1e-11;

export function rank(values: Float64Array): Ranking {
  const n = values.length;
  // The engine sorts bare numbers several times faster than it sorts with a comparison.
  const sorted = values.toSorted();
  const [order, below, doubled, tied] = [0, 1, 2, 3].map(() => new Int32Array(n));
  const close = TIE * Math.max(-sorted[0], sorted[n - 1]);
  // Where each sorted value's run of ties starts.
  const starts = new Int32Array(n);
  for (let k = 1; k < n; k++) starts[k] = sorted[k] - sorted[k - 1] <= close ? starts[k - 1] : k;
  for (let t = 0; t < n; t++) {
    let low = 0;
    for (let span = n; span > 1; span -= span >> 1)
      low += (span >> 1) * Number(sorted[low + (span >> 1) - 1] < values[t]);
    below[t] = low = starts[low];
    order[low + tied[low]++] = t;
  }
  let untied = 0;
  for (let t = 0; t < n; t++) {
    doubled[t] = 2 * below[t] + tied[below[t]] + 1;
    untied += below[t];
  }
  return { order, below, doubled, untied };
}

/** Kendall's τ-b of every two series, as a matrix. No series may be constant. */
export function kendallTaus(rankings: readonly Ranking[]): Float64Array {
  const size = rankings.length;
  const taus = concordances(rankings);
  for (let i = 0; i < size; i++) {
    taus[i * size + i] = 1;
    for (let j = 0; j < i; j++)
      taus[j * size + i] = taus[i * size + j] /= Math.sqrt(rankings[i].untied * rankings[j].untied);
  }
  return taus;
}

export const kendallTau = (x: Ranking, y: Ranking): number => kendallTaus([x, y])[1];
