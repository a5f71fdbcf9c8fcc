// Sorts the worst windows into categories by severity and by a key factor's direction (Nagpal, section 4.1).
import type { LossModel } from '../../books/loss-model.ts';
import { quantile, sum } from '../../numerics/statistics.ts';
import { categoryOf } from './regime-risk.ts';
import type { LossWindow } from './worst-windows.ts';

/** A category with fewer distinct windows than this has no usable variance, and joins its neighbour. */
export const MIN_WINDOWS = 5;

/** A window, with its moves and the dates whose worst window it was. */
export interface WorstWindow extends LossWindow {
  moves: Float64Array;
  dates: number[];
}

export interface Category {
  worstWindows: WorstWindow[];
  /** Which side of the key factor's cut its windows are on; null where there is no split. */
  direction: 'up' | 'down' | null;
  mean: number;
  deviation: number;
  /** The mean moves, and their regression on the loss (equation 35). */
  moves: Float64Array;
  slopes: Float64Array;
}

export interface Split {
  severities: number;
  lossCuts: readonly number[] | null;
  /** A column, or how to find one. */
  key: number | 'automatic' | 'none';
  keyCut: number;
}

export const datesIn = (worstWindows: readonly WorstWindow[]): number =>
  sum(worstWindows.map(({ dates }) => dates.length));

/** Each window counts once for each of its dates, as in the paper. */
function describe(worstWindows: WorstWindow[], direction: Category['direction']): Category {
  const dates = datesIn(worstWindows);
  const mean = sum(worstWindows.map(({ loss, dates: own }) => loss * own.length)) / dates;
  const squares = sum(worstWindows.map(({ loss, dates: own }) => (loss - mean) ** 2 * own.length));
  const varies = squares > dates * (1e-12 * mean) ** 2;
  const [moves, slopes] = [0, 1].map(() => new Float64Array(worstWindows[0].moves.length));
  for (const worst of worstWindows) {
    const share = worst.dates.length / dates;
    const leverage = varies ? (worst.dates.length * (worst.loss - mean)) / squares : 0;
    for (let j = 0; j < moves.length; j++) {
      moves[j] += share * worst.moves[j];
      slopes[j] += leverage * worst.moves[j];
    }
  }
  return { worstWindows, direction, mean, deviation: varies ? Math.sqrt(squares / (dates - 1)) : 0, moves, slopes };
}

/** The factor that matters most to the book among those with a tenth or more of the loss on each side; else null. */
function findKey(worstWindows: readonly WorstWindow[], model: LossModel): number | null {
  const width = model.factors.length;
  const dates = datesIn(worstWindows);
  const [sizes, rises, falls] = [0, 1, 2].map(() => new Float64Array(width));
  const total = sum(worstWindows.map(({ loss, dates: own }) => Math.abs(loss) * own.length));
  if (!total) return null;
  for (const { moves, loss, dates: own } of worstWindows) {
    for (let j = 0; j < width; j++) {
      sizes[j] += (Math.abs(moves[j]) * own.length) / dates;
      if (moves[j]) (moves[j] > 0 ? rises : falls)[j] += (Math.abs(loss) * own.length) / total;
    }
  }
  // Rows 2j and 2j + 1 move factor j alone, up and down; the last row moves nothing.
  const probes = new Float64Array((2 * width + 1) * width);
  sizes.forEach((size, j) => {
    probes[2 * j * width + j] = size;
    probes[(2 * j + 1) * width + j] = -Math.min(size, model.factors[j].move === 'relative' ? 0.5 : size);
  });
  const losses = model.losses(probes);
  const effect = (i: number): number => Math.abs(losses[i] - losses[2 * width]);
  const scores = Array.from(sizes, (_, j) => {
    const minority = Math.min(rises[j], falls[j]);
    return minority < 0.1 ? 0 : minority * (effect(2 * j) + effect(2 * j + 1));
  });
  const best = Math.max(...scores);
  return best > 0 ? scores.indexOf(best) : null;
}

/** Bands from mild to severe, each joined to its milder neighbour until all are large enough. */
function mergeThin(bands: readonly WorstWindow[][]): WorstWindow[][] {
  const merged: WorstWindow[][] = [];
  let held: WorstWindow[] = [];
  for (const band of bands.toReversed()) {
    held = [...band, ...held];
    if (held.length < MIN_WINDOWS) continue;
    merged.unshift(held);
    held = [];
  }
  return merged.with(0, [...held, ...merged[0]]);
}

/** Needs at least MIN_WINDOWS windows. `merged` counts the categories that were lost by joining. */
export function categorise(
  worstWindows: readonly WorstWindow[],
  model: LossModel,
  split: Split,
): { categories: Category[]; key: number | null; cuts: readonly number[]; merged: number } {
  const losses = worstWindows.flatMap(({ loss, dates }) => dates.map(() => loss));
  // Each automatic band holds the milder 60% of the dates left, so that the tail is cut finest.
  const cuts =
    split.lossCuts ?? Array.from({ length: split.severities - 1 }, (_, i) => quantile(losses, 1 - 0.4 ** (i + 1)));
  const wanted = split.key === 'automatic' ? findKey(worstWindows, model) : split.key === 'none' ? null : split.key;
  const up = wanted === null ? [] : worstWindows.filter(({ moves }) => moves[wanted] > split.keyCut);
  const key = Math.min(up.length, worstWindows.length - up.length) >= MIN_WINDOWS ? wanted : null;
  const sides: [Category['direction'], readonly WorstWindow[]][] =
    key === null
      ? [[null, worstWindows]]
      : [
          ['down', worstWindows.filter(({ moves }) => moves[key] <= split.keyCut)],
          ['up', up],
        ];
  let merged = 0;
  const categories = sides.flatMap(([direction, members]) => {
    const bands = [...cuts, Infinity].map((_, band) => members.filter(({ loss }) => categoryOf(loss, cuts) === band));
    const kept = mergeThin(bands);
    merged += bands.filter((band) => band.length).length - kept.length;
    return kept.map((band) => describe(band, direction));
  });
  return { categories, key, cuts, merged };
}
