// The paper's benchmark generator: history's margins, joined by a Gaussian copula, which has no tail dependence.
import { independentBasis, whiten } from '../../numerics/basis.ts';
import { normalCdf, normalQuantile } from '../../numerics/distributions.ts';
import { column } from '../../numerics/matrix.ts';
import type { Random } from '../../numerics/random.ts';
import { rank } from '../../numerics/ranks.ts';
import { correlationOf, fitMoments } from '../reverse/elliptical.ts';

/** For each factor, its normal score per unit of each independent normal. Trailing zeros are cut. */
export type Loadings = Float64Array[];

/** From the correlation of normal scores. Tied moves share their mean rank. */
export function fitGaussianCopula(moves: Float64Array, width: number): Loadings {
  const rows = moves.length / width;
  const byDoubledRank = Float64Array.from({ length: 2 * rows + 1 }, (_, doubled) =>
    normalQuantile(doubled / (2 * rows + 2)),
  );
  const scores = new Float64Array(moves.length);
  for (let j = 0; j < width; j++)
    rank(column(moves, width, j)).doubled.forEach((doubled, t) => (scores[t * width + j] = byDoubledRank[doubled]));
  const moments = fitMoments(scores, width);
  const correlation = (i: number, j: number): number => correlationOf(moments, 0, i, j);
  const basis = independentBasis(correlation, [...moments.means.keys()]);
  return Array.from(moments.means, (_, j) => whiten(basis, (i) => correlation(i, j)).slice(0, j + 1));
}

/** Maps a factor's normal score to its move. */
export type Margin = (score: number) => number;

/** Interpolates between the observed moves, so it never passes the largest. */
export function empiricalMargin(values: Float64Array): Margin {
  const sorted = values.toSorted();
  const last = sorted.length - 1;
  return (score) => {
    const place = Math.min(last, Math.max(0, normalCdf(score) * sorted.length - 0.5));
    const below = Math.floor(place);
    return sorted[below] + (place - below) * (sorted[Math.min(last, below + 1)] - sorted[below]);
  };
}

/** count × factors */
export function drawGaussianCopula(
  loadings: Loadings,
  margins: readonly Margin[],
  count: number,
  random: Random,
): Float64Array {
  const width = loadings.length;
  const [moves, normals] = [new Float64Array(count * width), new Float64Array(width)];
  for (let at = 0; at < moves.length; at += width) {
    for (let j = 0; j < width; j++) {
      normals[j] = random.normal();
      const own = loadings[j];
      let score = 0;
      for (let k = 0; k < own.length; k++) score += own[k] * normals[k];
      moves[at + j] = margins[j](score);
    }
  }
  return moves;
}
