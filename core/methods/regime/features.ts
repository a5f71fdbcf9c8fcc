// What describes market conditions. A row's features use that row and earlier ones only.
// The presets are Nagpal's (2024). Features are rows × features, each in its own unit.
import { factorIndex } from '../../market/factor.ts';
import type { History } from '../../market/history/history.ts';
import { column } from '../../numerics/matrix.ts';
import { mean, sampleDeviation } from '../../numerics/statistics.ts';

/** Features are z-scored on this many rows, and a level is compared with its mean over as many. */
const MEMORY = 250;
/** The fewest values that give a z-score. */
const LEAST = 10;

export interface Feature {
  /** Null for the book's own P&L. */
  factor: string | null;
  stat: 'change' | 'volatility' | 'level';
  /** Null only for a volatility, which is then the log of the EWMA volatility. */
  days: number | null;
}

export interface Features {
  list: readonly Feature[];
  /** rows × features: z-scores at the end of each row, from row `first` on. */
  values: Float64Array;
  first: number;
}

const trailing = (values: Float64Array, t: number, count: number): Float64Array =>
  values.subarray(Math.max(0, t + 1 - count), t + 1);

function runningTotal(moves: Float64Array): Float64Array {
  let total = 0;
  return moves.map((move) => (total += move));
}

/** The first row on which a feature is defined. */
const firstRow = ({ days }: Feature): number => (days ?? 5) - 1;

function rawFeature(
  { factor, stat, days }: Feature,
  history: History,
  losses: Float64Array,
  decay: number,
): Float64Array {
  const j = factor === null ? -1 : factorIndex(history.factors, factor, 'features');
  const width = history.factors.length;
  const moves = j < 0 ? losses.map((loss) => -loss) : column(history.moves, width, j);
  const move = j < 0 ? 'given' : history.factors[j].move;
  if (days === null) {
    // Dividing by the weight so far starts the average without a look at later rows.
    let squares = 0;
    let weight = 0;
    return moves.map(
      (value) => Math.log((squares = decay * squares + value * value) / (weight = decay * weight + 1)) / 2,
    );
  }
  if (stat === 'volatility') return moves.map((_, t) => sampleDeviation(trailing(moves, t, days)));
  if (stat === 'change') {
    const chain = (total: number, value: number): number => total + value + (move === 'relative' ? total * value : 0);
    return moves.map((_, t) => trailing(moves, t, days).reduce(chain, 0));
  }
  const levels = move === 'given' ? runningTotal(moves) : column(history.levels, width, j);
  return levels.map((_, t) => {
    const [recent, usual] = [days, Math.max(MEMORY, 2 * days)].map((count) => mean(trailing(levels, t, count)));
    return move === 'relative' || move === 'log' ? recent / usual - 1 : recent - usual;
  });
}

/** Zero where the past does not vary, or where the value is the log of no volatility at all. */
function zScore(past: Float64Array): number {
  const value = past[past.length - 1];
  let count = 0;
  let total = 0;
  let squares = 0;
  for (let i = 0; i < past.length; i++) {
    const gap = past[i] - value;
    if (!Number.isFinite(gap)) continue;
    count++;
    total += gap;
    squares += gap * gap;
  }
  const deviation = Math.sqrt((squares - (total * total) / count) / (count - 1));
  return deviation > 1e-10 * Math.abs(value) ? -total / count / deviation : 0;
}

export function buildFeatures(
  history: History,
  losses: Float64Array,
  list: readonly Feature[],
  decay: number,
): Features {
  const first = Math.max(...list.map(firstRow)) + LEAST - 1;
  const values = new Float64Array(history.rows * list.length);
  list.forEach((feature, f) => {
    const start = firstRow(feature);
    const raw = rawFeature(feature, history, losses, decay).subarray(start);
    for (let t = first; t < history.rows; t++) values[t * list.length + f] = zScore(trailing(raw, t - start, MEMORY));
  });
  return { list, values, first };
}
