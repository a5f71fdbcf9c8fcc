// New scenarios from the tail rows: Glasserman, Kang and Kang, section 8. `tail` is rows × width.
import { independentBasis, whiten } from '../../numerics/basis.ts';
import { column, columnMeans } from '../../numerics/matrix.ts';
import type { Random } from '../../numerics/random.ts';
import { dot } from '../../numerics/statistics.ts';
import { correlationOf, fitMoments, standardScore } from '../../numerics/moments.ts';
import { MeanLikelihood } from './likelihood.ts';
import { meanRange } from './regions.ts';

/** Gives one scenario, or null for a rejected proposal. */
export type Sampler = (random: Random) => Float64Array | null;

/** Equations 8 and 9: Dirichlet(α) mixtures of the rows, perhaps dilated about their mean by √rows. */
export function dirichletSampler(tail: Float64Array, width: number, alpha: number, dilate: boolean): Sampler {
  const rows = tail.length / width;
  const centre = columnMeans(tail, width);
  const scale = dilate ? Math.sqrt(rows) : 1;
  return (random) => {
    const mixed = new Float64Array(width);
    let total = 0;
    for (let at = 0; at < tail.length; at += width) {
      const weight = random.gamma(alpha);
      total += weight;
      for (let j = 0; j < width; j++) mixed[j] += weight * tail[at + j];
    }
    return mixed.map((value, j) => centre[j] + scale * (value / total - centre[j]));
  };
}

/** Proposals come from the box outside which the likelihood ratio is below one in a million. */
const NEGLIGIBLE = -2 * Math.log(1e-6);

/** Draws with density proportional to the likelihood ratio. The box is in whitened moves, where it fits the region closely. */
export function rejectionSampler(tail: Float64Array, width: number): Sampler {
  const rows = tail.length / width;
  if (rows === 1) return () => tail.slice();
  const moments = fitMoments(tail, width);
  const correlation = (i: number, j: number): number => correlationOf(moments, 0, i, j);
  const basis = independentBasis(correlation, [...moments.means.keys()]);
  const rank = basis.kept.length;
  const white = new Float64Array(rows * rank);
  for (let t = 0; t < rows; t++)
    white.set(
      whiten(basis, (j) => standardScore(moments, j, tail[t * width + j])),
      t * rank,
    );
  const loadings = Array.from(moments.means, (_, j) => whiten(basis, (i) => correlation(i, j)));
  const box = basis.kept.map((_, k) => meanRange(column(white, rank, k), NEGLIGIBLE));
  const likelihood = new MeanLikelihood(rows, rank);
  return (random) => {
    const proposal = box.map(([low, high]) => low + (high - low) * random.uniform());
    const limit = -2 * Math.log(random.uniform());
    if (likelihood.statistic(white, proposal, 0, limit) > limit) return null;
    return moments.means.map((mean, j) => mean + moments.deviations[j] * dot(loadings[j], proposal));
  };
}
