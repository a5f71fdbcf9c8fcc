// Breaks in a series of levels that are no market move: an unadjusted split, or a change of unit such as pence to pounds.
import type { Factor } from '../factor.ts';

export interface Break {
  /** The row of the first value after it. */
  row: number;
  /** What the values before it must be multiplied by to join those after. */
  multiple: number;
}

const SPLITS = [1.5, 2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 25, 30, 40, 50];
const UNITS = [100, 1000, 10_000, 1e6];
/** A break is at least so many times the series' usual move. */
const LEAST_JUMP = 12;

/** The split or the change of unit that a ratio of two levels is, but for one ordinary move of `usual` in logs. */
function multipleNear(ratio: number, usual: number, candidates: readonly number[]): number | undefined {
  const size = Math.abs(Math.log(ratio));
  if (size < LEAST_JUMP * usual) return undefined;
  const distance = (candidate: number): number => Math.abs(Math.log(candidate) - size);
  const nearest = candidates.reduce((best, candidate) => (distance(candidate) < distance(best) ? candidate : best));
  // Shares do fall by a third or a half in a day, so the small splits must fit closely.
  const tolerance = nearest <= 2 ? Math.min(0.03 * (nearest - 1), 0.005 + 2 * usual) : Math.min(0.15, 0.03 + 3 * usual);
  return distance(nearest) <= tolerance ? (ratio > 1 ? nearest : 1 / nearest) : undefined;
}

/** Only shares split. Any level may change its unit. */
export function findBreaks({ move, kind }: Factor, values: Float64Array): Break[] {
  if (move === 'given') return [];
  const suspects: { row: number; ratio: number }[] = [];
  let previous = NaN;
  let total = 0;
  let count = 0;
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) continue;
    const ratio = values[row] / previous;
    previous = values[row];
    if (!(ratio > 0 && ratio < Infinity)) continue;
    if (ratio > 1.4 || ratio < 1 / 1.4) suspects.push({ row, ratio });
    else {
      total += Math.abs(ratio - 1);
      count++;
    }
  }
  if (count < 5 || suspects.length > 0.05 * count + 2) return [];
  const candidates = kind === 'equity' ? [...SPLITS, ...UNITS] : UNITS;
  return suspects.flatMap(({ row, ratio }) => {
    const multiple = multipleNear(ratio, total / count, candidates);
    return multiple === undefined ? [] : [{ row, multiple }];
  });
}

/** "a 4-for-1 split", or "a change of unit by 100". */
export function describeBreak({ multiple }: Pick<Break, 'multiple'>): string {
  const size = Number(Math.max(multiple, 1 / multiple).toPrecision(6));
  if (UNITS.includes(size)) return `a change of unit by ${size.toLocaleString('en-US')}`;
  const [more, fewer] = size === 1.5 ? ([3, 2] as const) : ([size, 1] as const);
  return multiple < 1 ? `a ${more}-for-${fewer} split` : `a ${fewer}-for-${more} reverse split`;
}

/** The values with those before each break brought onto the scale of the latest. */
export function adjustForBreaks(values: Float64Array, breaks: readonly Break[]): Float64Array {
  const adjusted = values.slice();
  for (const { row, multiple } of breaks) for (let t = 0; t < row; t++) adjusted[t] *= multiple;
  return adjusted;
}
