import { buildHistory } from '../../core/market/history.ts';
import { Random } from '../../core/numerics/random.ts';
import { givenMoves } from '../support/analyse.ts';

/** A and B have correlation 0.6 and deviation 1%; C is uncorrelated with both. Normal unless `nu` is given. */
export function threeFactors(rows, nu = Infinity, seed = 3) {
  const random = new Random(seed);
  const columns = { A: [], B: [], C: [] };
  for (let t = 0; t < rows; t++) {
    const scale = 0.01 * (nu === Infinity ? 1 : Math.sqrt((nu - 2) / random.chiSquare(nu)));
    const a = random.normal();
    columns.A.push(scale * a);
    columns.B.push(scale * (0.6 * a + 0.8 * random.normal()));
    columns.C.push(scale * random.normal());
  }
  return columns;
}

export const historyOf = (columns) =>
  buildHistory([givenMoves(columns)], Object.keys(columns), { frequency: 'daily' }, () => {});

/** A non-linear book of one part, from its loss on a row. */
export function modelOf(width, loss) {
  const losses = (moves) =>
    Float64Array.from({ length: moves.length / width }, (_, t) => loss(moves.subarray(t * width, (t + 1) * width)));
  const factors = Array.from({ length: width }, (_, j) => ({ name: 'ABCDEFGH'[j], move: 'given' }));
  return { factors, parts: [{ name: 'Book' }], gradient: null, losses, partLosses: losses };
}
