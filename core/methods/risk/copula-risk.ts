// VaR and ES of a copula by full revaluation, in blocks that keep only their worst draws.
// Quillas (2025), with the tail kept in blocks by us; checked against the normal closed form. Losses are in money.
import type { LossModel } from '../../books/loss-model.ts';
import { row } from '../../numerics/matrix.ts';
import { partition } from '../../numerics/statistics.ts';
import { type Attribution, attribute } from './attribution.ts';
import { BATCH, copulaSampler } from './copula-draws.ts';
import type { Copula } from './copula-fit.ts';
import { empiricalRisk, type TailRisk, upperQuantile } from './empirical.ts';

const BLOCK = 32 * BATCH;
/** The shape of the whole distribution is read from the first so many draws. */
const SAMPLE = 100_000;

export interface Simulation {
  copula: Copula;
  draws: number;
  confidence: number;
  seed: number;
}

export interface SimulatedBlock {
  worst: Float64Array;
  /** The numbers of those draws, ascending. */
  numbers: Uint32Array;
  sample: Float64Array;
}

export interface Simulated extends SimulatedBlock, TailRisk {
  standardError: TailRisk;
}

export const blockCount = (draws: number): number => Math.ceil(draws / BLOCK);

/** A loss that at least `count` reach, and few more: the count-th largest of the greatest of each sixteen. */
function reachedBy(losses: Float64Array, count: number): number {
  const greatest = new Float64Array(Math.ceil(losses.length / 16)).fill(-Infinity);
  if (count > greatest.length) return -Infinity;
  for (let t = 0; t < losses.length; t++) if (losses[t] > greatest[t >> 4]) greatest[t >> 4] = losses[t];
  partition(greatest, greatest.length - count);
  return greatest[greatest.length - count];
}

/** The `count` largest, in their own order. */
function keepWorst(losses: Float64Array, count: number, first: number): Omit<SimulatedBlock, 'sample'> {
  const least = reachedBy(losses, count);
  const rows: number[] = [];
  for (let t = 0; t < losses.length; t++) if (!(losses[t] < least)) rows.push(t);
  const work = new Float64Array(rows.map((t) => losses[t]));
  const edge = rows.length - count;
  partition(work, edge);
  const cut = work[edge];
  let ties = work.subarray(edge).filter((loss) => loss === cut).length;
  const worst = new Float64Array(count);
  const numbers = new Uint32Array(count);
  for (let i = 0, kept = 0; kept < count && i < rows.length; i++) {
    const loss = losses[rows[i]];
    if (loss < cut || (loss === cut && ties-- <= 0)) continue;
    worst[kept] = loss;
    numbers[kept++] = first + rows[i];
  }
  return { worst, numbers };
}

export const simulationTask = {
  name: 'copula-losses',
  prepare({ copula, draws, confidence, seed }: Simulation, model: LossModel): (block: number) => SimulatedBlock {
    const { draw, most } = copulaSampler(copula, seed);
    const all = new Float64Array(BLOCK);
    return (block) => {
      const first = block * BLOCK;
      const losses = all.subarray(0, Math.min(BLOCK, draws - first));
      for (let t = 0; t < losses.length; t += most * BATCH) {
        const count = Math.min(most, Math.ceil((losses.length - t) / BATCH));
        all.set(model.losses(draw((first + t) / BATCH, count)), t);
      }
      // A block's share of the tail is binomial. With this margin it overflows less than once in 10¹⁵.
      const expected = losses.length * (1 - confidence);
      const count = Math.min(losses.length, Math.ceil(expected + 10 * Math.sqrt(expected) + 20));
      return { ...keepWorst(losses, count, first), sample: losses.slice(0, Math.max(0, SAMPLE - first)) };
    };
  },
};

function join<A extends Float64Array | Uint32Array>(parts: readonly A[], Kind: new (length: number) => A): A {
  const whole = new Kind(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

export function summarise(blocks: readonly SimulatedBlock[], { draws, confidence }: Simulation): Simulated {
  const worst = join<Float64Array>(
    blocks.map((block) => block.worst),
    Float64Array,
  );
  const risk = empiricalRisk(worst, confidence, draws);
  // VaR's error is half the gap between the order statistics one binomial deviation either side of it.
  const step = Math.sqrt((confidence * (1 - confidence)) / draws);
  const near = (p: number): number => upperQuantile(worst, Math.min(1, Math.max(0, p)), draws);
  let excess = 0;
  let squares = 0;
  for (const loss of worst) {
    if (loss <= risk.var) continue;
    excess += (loss - risk.var) / draws;
    squares += (loss - risk.var) ** 2 / draws;
  }
  return {
    ...risk,
    standardError: {
      var: (near(confidence + step) - near(confidence - step)) / 2,
      es: Math.sqrt(Math.max(0, squares - excess ** 2) / draws) / (1 - confidence),
    },
    worst,
    numbers: join<Uint32Array>(
      blocks.map((block) => block.numbers),
      Uint32Array,
    ),
    sample: join<Float64Array>(
      blocks.map((block) => block.sample),
      Float64Array,
    ),
  };
}

/** The standard errors of a − b, for two simulations that share their random numbers and so much of their noise. */
export function differenceError(a: Simulated, b: Simulated, { draws, confidence }: Simulation): TailRisk {
  const rate = 1 - confidence;
  let both = 0;
  let products = 0;
  for (let i = 0, j = 0; i < a.numbers.length; i++) {
    while (b.numbers[j] < a.numbers[i]) j++;
    if (b.numbers[j] !== a.numbers[i] || a.worst[i] <= a.var || b.worst[j] <= b.var) continue;
    both += 1 / draws;
    products += ((a.worst[i] - a.var) * (b.worst[j] - b.var)) / draws;
  }
  const covariance = {
    var: ((both - rate ** 2) / (rate * confidence)) * a.standardError.var * b.standardError.var,
    es: (products / rate ** 2 - (a.es - a.var) * (b.es - b.var)) / draws,
  };
  const error = (key: keyof TailRisk): number =>
    Math.sqrt(Math.max(0, a.standardError[key] ** 2 + b.standardError[key] ** 2 - 2 * covariance[key]));
  return { var: error('var'), es: error('es') };
}

/** Makes draws again from their numbers. It is quickest when they ascend. */
export function redrawer(copula: Copula, seed: number): (numbers: ArrayLike<number>) => Float64Array {
  const { draw, most } = copulaSampler(copula, seed);
  const width = copula.constants.length;
  return (numbers) => {
    const moves = new Float64Array(numbers.length * width);
    const batchOf = (i: number): number => Math.floor(numbers[i] / BATCH);
    for (let i = 0, end = 1; i < numbers.length; end = i + 1) {
      // A run of neighbouring batches is drawn at once, which lets threads share it.
      const first = batchOf(i);
      const follows = (next: number): boolean => next < first + most && [0, 1, 2].includes(next - batchOf(end - 1));
      while (end < numbers.length && follows(batchOf(end))) end++;
      const drawn = draw(first, batchOf(end - 1) - first + 1);
      for (; i < end; i++) moves.set(row(drawn, width, numbers[i] - first * BATCH), i * width);
    }
    return moves;
  };
}

export interface TailDraws extends Simulation {
  numbers: Uint32Array;
  /** Each one's weight in ES. */
  weights: Float64Array;
  /** Tail draws to a block. */
  size: number;
}

export const attributionTask = {
  name: 'copula-attribution',
  prepare({ copula, seed, numbers, weights, size }: TailDraws, model: LossModel): (block: number) => Attribution {
    const redraw = redrawer(copula, seed);
    return (block) => {
      const from = block * size;
      const to = (block + 1) * size;
      return attribute(model, redraw(numbers.subarray(from, to)), weights.subarray(from, to), size / numbers.length);
    };
  },
};
