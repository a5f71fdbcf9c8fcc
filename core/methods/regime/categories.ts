// Sorts the worst windows into categories by severity and by a key factor's direction (Nagpal, section 4.1).
import type { LossModel } from '../../books/loss-model.ts';
import { quantile, sum } from '../../numerics/statistics.ts';
import { categoryOf } from './regime-risk.ts';
import type { LossWindow } from './worst-windows.ts';

/** A category with fewer distinct windows than this has no usable variance, and joins its neighbour. */
export const MIN_EPISODES = 5;

/** A window, with its moves and the dates whose worst window it was. */
export interface Episode extends LossWindow {
  moves: Float64Array;
  dates: number[];
}

export interface Category {
  episodes: Episode[];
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

export const datesIn = (episodes: readonly Episode[]): number => sum(episodes.map(({ dates }) => dates.length));

/** Each episode counts once for each of its dates, as in the paper. */
function describe(episodes: Episode[], direction: Category['direction']): Category {
  const dates = datesIn(episodes);
  const mean = sum(episodes.map(({ loss, dates: own }) => loss * own.length)) / dates;
  const squares = sum(episodes.map(({ loss, dates: own }) => (loss - mean) ** 2 * own.length));
  const varies = squares > dates * (1e-12 * mean) ** 2;
  const [moves, slopes] = [0, 1].map(() => new Float64Array(episodes[0].moves.length));
  for (const episode of episodes) {
    const share = episode.dates.length / dates;
    const leverage = varies ? (episode.dates.length * (episode.loss - mean)) / squares : 0;
    for (let j = 0; j < moves.length; j++) {
      moves[j] += share * episode.moves[j];
      slopes[j] += leverage * episode.moves[j];
    }
  }
  return { episodes, direction, mean, deviation: varies ? Math.sqrt(squares / (dates - 1)) : 0, moves, slopes };
}

/** The factor that matters most to the book among those with a tenth or more of the loss on each side; else null. */
function findKey(episodes: readonly Episode[], model: LossModel): number | null {
  const [width, dates] = [model.factors.length, datesIn(episodes)];
  const [sizes, rises, falls] = [0, 1, 2].map(() => new Float64Array(width));
  const total = sum(episodes.map(({ loss, dates: own }) => Math.abs(loss) * own.length));
  if (!total) return null;
  for (const { moves, loss, dates: own } of episodes) {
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
function mergeThin(bands: readonly Episode[][]): Episode[][] {
  const merged: Episode[][] = [];
  let held: Episode[] = [];
  for (const band of bands.toReversed()) {
    held = [...band, ...held];
    if (held.length < MIN_EPISODES) continue;
    merged.unshift(held);
    held = [];
  }
  return merged.with(0, [...held, ...merged[0]]);
}

/** Needs at least MIN_EPISODES episodes. `merged` counts the categories that were lost by joining. */
export function categorise(
  episodes: readonly Episode[],
  model: LossModel,
  split: Split,
): { categories: Category[]; key: number | null; cuts: readonly number[]; merged: number } {
  const losses = episodes.flatMap(({ loss, dates }) => dates.map(() => loss));
  // Each automatic band holds the milder 60% of the dates left, so that the tail is cut finest.
  const cuts =
    split.lossCuts ?? Array.from({ length: split.severities - 1 }, (_, i) => quantile(losses, 1 - 0.4 ** (i + 1)));
  const wanted = split.key === 'automatic' ? findKey(episodes, model) : split.key === 'none' ? null : split.key;
  const up = wanted === null ? [] : episodes.filter(({ moves }) => moves[wanted] > split.keyCut);
  const key = Math.min(up.length, episodes.length - up.length) >= MIN_EPISODES ? wanted : null;
  const sides: [Category['direction'], readonly Episode[]][] =
    key === null
      ? [[null, episodes]]
      : [
          ['down', episodes.filter(({ moves }) => moves[key] <= split.keyCut)],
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
