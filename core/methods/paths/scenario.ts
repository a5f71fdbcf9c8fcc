// A scenario for a target loss: the mean of the worst windows that lose about that much, scaled to lose it exactly.
// The method is ours. With normal factors and a linear book it tends to the most likely scenario, which tests check.
import { lossOf, type LossModel } from '../../books/loss-model.ts';
import { dot, mean, quantile, sum } from '../../numerics/statistics.ts';
import { type Scaled, scaleToLoss } from '../regime/scale-to-loss.ts';
import { type Search, WindowSearch } from './window-search.ts';

const MAX_NEIGHBOURS = 200;
/** A mean that loses less than this share of what its windows lose has mixed rises with falls. */
const MIN_KEPT = 0.75;

export interface PathScenario extends Scaled {
  loss: number;
  /** The median length of the windows behind it. */
  periods: number;
  /** The book loses that much in opposite ways, and this is the commonest. */
  oneOfSeveral: boolean;
}

interface Window {
  moves: Float64Array;
  loss: number;
  periods: number;
}

const meanMoves = (windows: readonly Window[]): Float64Array =>
  windows[0].moves.map((_, j) => mean(windows.map(({ moves }) => moves[j])));

/** All the windows; then those that point the way of the most typical one, ever more closely; then that one alone. */
function* groupsOf(windows: Window[]): Generator<Window[]> {
  yield windows;
  const sizes = windows[0].moves.map((_, j) => Math.hypot(...windows.map(({ moves }) => moves[j])) || 1);
  const directions = windows.map(({ moves }) => {
    const standard = moves.map((move, j) => move / sizes[j]);
    const length = Math.sqrt(dot(standard, standard)) || 1;
    return standard.map((value) => value / length);
  });
  const cosines = directions.map((one) => directions.map((other) => dot(one, other)));
  const support = cosines.map((row) => sum(row.map((cosine) => Math.max(0, cosine))));
  const most = Math.max(...support);
  const typical = support.findIndex((value) => value >= most * (1 - 1e-9));
  for (const least of [0, 0.5, 0.8]) yield windows.filter((_, i) => i === typical || cosines[typical][i] > least);
  yield [windows[typical]];
}

/** The numbers of the `count` losses nearest to a target. */
function nearest(losses: Float64Array, target: number, count: number): number[] {
  // Single precision makes equals of distances that differ only by rounding.
  const distances = Float32Array.from(losses, (loss) => Math.abs(loss - target));
  const furthest = distances.toSorted()[count - 1];
  const within: number[] = [];
  const tied: number[] = [];
  distances.forEach((distance, number) => {
    if (distance < furthest) within.push(number);
    else if (distance === furthest && tied.length < count) tied.push(number);
  });
  return [...within, ...tied].slice(0, count);
}

/** `losses` are those of paths 0, 1, 2 and so on, which are drawn again from `seed`. */
export function scenarioFor(
  { search, seed, losses }: { search: Search; seed: number; losses: Float64Array },
  model: LossModel,
  { targetLoss, confidence }: { targetLoss: number; confidence: number },
): PathScenario {
  const eligible = losses.filter(Number.isFinite).length;
  const count = Math.min(eligible, MAX_NEIGHBOURS, Math.max(10, Math.round(eligible * (1 - confidence))));
  const finder = new WindowSearch(search, model);
  const windows = nearest(losses, targetLoss, count).map((number): Window => {
    finder.path.draw(seed, number);
    const loss = finder.run();
    const moves = new Float64Array(finder.path.width);
    finder.path.writeMoves(finder.from, finder.to, moves);
    return { moves, loss, periods: finder.to - finder.from };
  });
  let chosen = windows;
  for (chosen of groupsOf(windows)) {
    const usual = mean(chosen.map(({ loss }) => loss));
    if (usual <= 0 || lossOf(model, meanMoves(chosen)) >= MIN_KEPT * usual) break;
  }
  const scaled = scaleToLoss(meanMoves(chosen), model, search.bounds, targetLoss);
  const lengths = chosen.map(({ periods }) => periods);
  return {
    ...scaled,
    loss: lossOf(model, scaled.moves),
    periods: Math.ceil(quantile(lengths, 0.5)),
    oneOfSeveral: chosen !== windows,
  };
}
