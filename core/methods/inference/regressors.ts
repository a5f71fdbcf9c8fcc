// What the inference regresses on: the fixed factors themselves, or the averages of groups of them where they are many.
import type { Factor } from '../../market/factor.ts';
import { isLogged } from '../../market/history/panel.ts';

/** More than this many regressors would fit noise, and would need dates that every one of them has. */
const MAX_REGRESSORS = 30;

const tenorBand = ({ tenor }: Factor): string =>
  tenor === undefined ? '' : tenor <= 2 ? 'short' : tenor <= 7 ? 'middle' : 'long';

/** Members of a group must share a unit. An exchange rate can be quoted either way up, so each stands alone. */
const family = (factor: Factor): string =>
  factor.kind === 'fx' || factor.kind === 'macro' ? factor.name : `${factor.kind} ${isLogged(factor) || factor.unit}`;

/** From the finest to the coarsest. */
const GROUPINGS: ((factor: Factor) => string)[] = [
  ({ name }) => name,
  (factor) => `${family(factor)} ${factor.currency} ${tenorBand(factor)} ${factor.tags?.sector} ${factor.tags?.rating}`,
  (factor) => `${family(factor)} ${factor.currency} ${tenorBand(factor)}`,
  (factor) => `${family(factor)} ${tenorBand(factor)}`,
];

export function groupFactors(factors: readonly Factor[]): Factor[][] {
  let groups: Factor[][] = [];
  for (const keyOf of GROUPINGS) {
    groups = [...Map.groupBy(factors, keyOf).values()];
    if (groups.length <= MAX_REGRESSORS) break;
  }
  return groups;
}

/** The mean of the columns that have a move in each row; NaN where none has. */
export function averageMoves(columns: readonly Float64Array[]): Float64Array {
  if (columns.length === 1) return columns[0];
  const totals = new Float64Array(columns[0].length);
  const counts = new Float64Array(totals.length);
  for (const column of columns) {
    for (let t = 0; t < totals.length; t++) {
      if (Number.isNaN(column[t])) continue;
      totals[t] += column[t];
      counts[t]++;
    }
  }
  return totals.map((total, t) => total / counts[t]);
}
