// Principal components of the rate factors' covariance, over all curves together. Rates are compared in basis points.
// Litterman and Scheinkman (1991), as Quillas applies it. Moves are rows × factors.
import { BP_PER_UNIT, type Factor } from '../../market/factor.ts';
import { columnMeans, covariance, symmetricEigen } from '../../numerics/matrix.ts';
import { sum } from '../../numerics/statistics.ts';

export interface Curve {
  /** The rate factors' columns. */
  columns: number[];
  /** Basis points to a unit of each one's move. */
  scales: number[];
  /** Their mean moves, in basis points. */
  means: Float64Array;
  /** A unit vector over the rate factors for each component kept. */
  loadings: Float64Array[];
  /** Each kept component's share of the variance. */
  explained: number[];
}

function inBasisPoints(
  moves: Float64Array,
  width: number,
  { columns, scales }: Pick<Curve, 'columns' | 'scales'>,
): Float64Array {
  const rates = new Float64Array((moves.length / width) * columns.length);
  for (let start = 0, at = 0; start < moves.length; start += width) {
    for (let r = 0; r < columns.length; r++) rates[at++] = moves[start + columns[r]] * scales[r];
  }
  return rates;
}

export interface CurveOptions {
  /** The columns of the rate factors. */
  rates: number[];
  components: number;
}

/** Null without rate factors. Components without variance are left out. */
export function fitCurve(
  moves: Float64Array,
  factors: readonly Factor[],
  { rates: columns, components }: CurveOptions,
): Curve | null {
  if (!columns.length) return null;
  const scales = columns.map((j) => BP_PER_UNIT[factors[j].unit ?? 'bp']);
  const rates = inBasisPoints(moves, factors.length, { columns, scales });
  const { values, vectors } = symmetricEigen(covariance(rates, columns.length), columns.length);
  const kept = values.slice(0, components).filter((value) => value > 1e-12 * values[0]);
  // An eigenvector's sign is arbitrary: the first points to higher rates, the others raise the last factor.
  const loadings = kept.map((_, k) => {
    const sign = (k ? vectors[k][columns.length - 1] : sum(vectors[k])) < 0 ? -1 : 1;
    return vectors[k].map((value) => sign * value);
  });
  const total = sum(values);
  const means = columnMeans(rates, columns.length);
  return { columns, scales, means, loadings, explained: kept.map((value) => value / total) };
}

/** One series of scores for each component, in basis points. */
export function curveScores(moves: Float64Array, width: number, curve: Curve): Float64Array[] {
  const rates = inBasisPoints(moves, width, curve);
  return curve.loadings.map((loading) => {
    const scores = new Float64Array(moves.length / width);
    for (let t = 0, at = 0; t < scores.length; t++) {
      for (let r = 0; r < loading.length; r++) scores[t] += (rates[at++] - curve.means[r]) * loading[r];
    }
    return scores;
  });
}

/** Sets the rate factors of every row of `moves` to their mean plus the components at these scores. */
export function writeCurve(moves: Float64Array, width: number, curve: Curve, scores: readonly Float64Array[]): void {
  const { columns, scales, means, loadings } = curve;
  for (let r = 0; r < columns.length; r++) {
    const centre = means[r] / scales[r];
    for (let at = columns[r]; at < moves.length; at += width) moves[at] = centre;
    for (let k = 0; k < loadings.length; k++) {
      const weight = loadings[k][r] / scales[r];
      const score = scores[k];
      for (let t = 0, at = columns[r]; at < moves.length; t++, at += width) moves[at] += weight * score[t];
    }
  }
}

/** The moves with each rate replaced by what the components keep of it. */
export function reduceToCurve(moves: Float64Array, width: number, curve: Curve): Float64Array {
  const reduced = moves.slice();
  writeCurve(reduced, width, curve, curveScores(moves, width, curve));
  return reduced;
}
