// Deo's self-structuring map, T(z)ⱼ = zⱼ·s^κⱼ with κⱼ = log(1 + |zⱼ|)/maxᵢ log(1 + |zᵢ|), and the choice of s.
import type { LossModel } from '../../books/loss-model.ts';
import { floorMoves } from '../../market/bounds.ts';
import type { Factor } from '../../market/factor.ts';
import { expm1OfAll, expOfAll } from '../../numerics/kernels/functions.ts';
import { selectRows } from '../../numerics/matrix.ts';
import { descendingOrder, extent } from '../../numerics/statistics.ts';
import { findRoot } from '../../numerics/solve.ts';

export const MAX_STRETCH = 1000;
const DOUBLED = 1;
/** Moves stretched at a time, which stay in the processor's cache. */
const CACHED = 2 ** 15;

/** The stretched rows that lose more than the threshold, worst first. */
export interface Pool {
  stretch: number;
  /** The row of the history that each came from. */
  sources: number[];
  /** scenarios × factors */
  moves: Float64Array;
  losses: Float64Array;
  /** The log of the growth in each row's standardised absolute sum. */
  growths: Float64Array;
}

export class Stretcher {
  readonly rows: number;
  readonly width: number;
  /** rows × factors: moves over their factor's scale, with relative ones as logs so that no price falls below zero. */
  readonly scores: Float64Array;
  private readonly moves: Float64Array;
  private readonly exponents: Float64Array;
  private readonly scales: Float64Array;
  private readonly factors: readonly Factor[];
  private readonly relative: boolean[];
  /** Volatilities that move in proportion. Their rises grow exponentially with the stretch, and can swamp the prices. */
  readonly volatile: boolean[];

  /** Whether a price's rise, once it has doubled the price, grows only in proportion to the stretch. */
  restrainsPrices = false;

  /** The map depends on units. With `standardise`, each factor's unit is its mean absolute move. */
  constructor(factors: readonly Factor[], moves: Float64Array, standardise: boolean) {
    const width = factors.length;
    [this.moves, this.width, this.rows] = [moves, width, moves.length / width];
    this.factors = factors;
    this.relative = factors.map(({ move }) => move === 'relative');
    this.volatile = factors.map(({ kind, move }) => kind === 'volatility' && (move === 'relative' || move === 'log'));
    const scores = new Float64Array(moves.length);
    const exponents = new Float64Array(moves.length);
    const sizes = new Float64Array(width);
    for (let at = 0; at < moves.length;) {
      for (let j = 0; j < width; j++, at++)
        sizes[j] += Math.abs((scores[at] = this.relative[j] ? Math.log1p(moves[at]) : moves[at]));
    }
    const scales = sizes.map((size) => (standardise && size / this.rows) || 1);
    for (let start = 0; start < moves.length; start += width) {
      let largest = 0;
      for (let j = 0, at = start; j < width; j++, at++) {
        exponents[at] = Math.log1p(Math.abs((scores[at] /= scales[j])));
        largest = Math.max(largest, exponents[at]);
      }
      for (let at = start; at < start + width; at++) exponents[at] /= largest || 1;
    }
    [this.scores, this.exponents, this.scales] = [scores, exponents, scales];
  }

  /** `rows` of the history, stretched. At a stretch of 1 they are history's own, where those are possible today. */
  apply(stretch: number, rows: readonly number[]): Float64Array {
    const stretched = stretch === 1 ? selectRows(this.moves, this.width, rows) : this.map(stretch, rows);
    if (stretch > 1) this.restrainVolatilities(stretched, stretch, rows);
    if (stretch > 1 && this.restrainsPrices) this.restrainPrices(stretched, stretch, rows);
    floorMoves(this.factors, stretched);
    return stretched;
  }

  /** A rise in volatility grows by no more than the row's largest move in anything else does. */
  private restrainVolatilities(stretched: Float64Array, stretch: number, rows: readonly number[]): void {
    const { width, exponents, moves, volatile } = this;
    if (!volatile.includes(true)) return;
    rows.forEach((t, i) => {
      const others = exponents.subarray(t * width, (t + 1) * width).filter((_, j) => !volatile[j]);
      const most = others.length ? extent(others)[1] : 1;
      for (let j = 0, at = t * width; j < width; j++, at++) {
        if (!volatile[j] || moves[at] <= 0) continue;
        const growth = stretch ** Math.min(most, exponents[at]);
        stretched[i * width + j] = this.relative[j] ? Math.expm1(growth * Math.log1p(moves[at])) : growth * moves[at];
      }
    });
  }

  /** Stretched as a log, one share's good month becomes a rise of thousands of per cent, and the smallest short in it is then the whole loss. */
  private restrainPrices(stretched: Float64Array, stretch: number, rows: readonly number[]): void {
    const { width, exponents, moves, relative, volatile } = this;
    for (let to = 0; to < stretched.length; to++) {
      const j = to % width;
      if (!(stretched[to] > DOUBLED) || !relative[j] || volatile[j]) continue;
      const at = rows[Math.floor(to / width)] * width + j;
      stretched[to] = Math.min(stretched[to], Math.max(DOUBLED, moves[at] * stretch ** exponents[at]));
    }
  }

  private map(stretch: number, rows: readonly number[]): Float64Array {
    const { width, scores, exponents, scales, relative } = this;
    const stretched = new Float64Array(rows.length * width);
    const logStretch = Math.log(stretch);
    for (let i = 0, to = 0; i < rows.length; i++) {
      for (let at = rows[i] * width, end = at + width; at < end; at++, to++) stretched[to] = exponents[at] * logStretch;
    }
    expOfAll(stretched);
    for (let i = 0, to = 0; i < rows.length; i++) {
      for (let j = 0, at = rows[i] * width; j < width; j++, at++, to++) stretched[to] *= scores[at] * scales[j];
    }
    if (!relative.includes(false)) return expm1OfAll(stretched);
    if (!relative.includes(true)) return stretched;
    const changes = expm1OfAll(stretched.slice());
    for (let at = 0; at < stretched.length; at += width)
      for (let j = 0; j < width; j++) if (relative[j]) stretched[at + j] = changes[at + j];
    return stretched;
  }

  /** Those of `rows` that lose more than `threshold` when stretched. A row that overflows is not a scenario. */
  exceeding(model: LossModel, threshold: number, stretch: number, rows = [...Array(this.rows).keys()]): number[] {
    const kept: number[] = [];
    const step = Math.max(256, Math.floor(CACHED / this.width));
    for (let from = 0; from < rows.length; from += step) {
      const moves = this.apply(stretch, rows.slice(from, from + step));
      model.losses(moves).forEach((loss, i) => {
        if (!(loss > threshold && loss < Infinity)) return;
        if (moves.subarray(i * this.width, (i + 1) * this.width).every(Number.isFinite)) kept.push(rows[from + i]);
      });
    }
    return kept;
  }

  pool(model: LossModel, threshold: number, stretch: number): Pool {
    const kept = this.exceeding(model, threshold, stretch);
    const losses = model.losses(this.apply(stretch, kept));
    const order = descendingOrder(losses);
    const sources = order.map((i) => kept[i]);
    return {
      stretch,
      sources,
      moves: this.apply(stretch, sources),
      losses: Float64Array.from(order, (i) => losses[i]),
      growths: Float64Array.from(sources, (t) => this.growth(t, stretch)),
    };
  }

  /**
   * The smallest stretch that keeps `count` rows; failing that, the smallest that keeps as many as any does. A hedged
   * book may keep fewer as the stretch grows, so the search walks up from 1 and bisects only within one step.
   */
  smallestStretch(model: LossModel, threshold: number, count: number): number {
    let low = 1;
    let high = 1;
    let most = this.exceeding(model, threshold, 1);
    for (let from = 1; most.length < count && from < MAX_STRETCH;) {
      const to = Math.min(MAX_STRETCH, from * (from < 10 ? 1.1 : 1.3));
      const kept = this.exceeding(model, threshold, to);
      if (kept.length > most.length) [low, high, most] = [from, to, kept];
      from = to;
    }
    const wanted = Math.min(count, most.length);
    const candidates = [...new Set([...most, ...this.exceeding(model, threshold, low)])];
    while (high - low > 1e-10 * high) {
      const middle = (low + high) / 2;
      if (this.exceeding(model, threshold, middle, candidates).length >= wanted) high = middle;
      else low = middle;
    }
    return high;
  }

  /** The pool with each row stretched only as far as it takes to pass the threshold. */
  justPast(model: LossModel, threshold: number, pool: Pool): Omit<Pool, 'growths'> {
    const moves = new Float64Array(pool.moves.length);
    pool.sources.forEach((t, i) => {
      const excess = (stretch: number): number => model.losses(this.apply(stretch, [t]))[0] - threshold;
      moves.set(this.apply(excess(1) >= 0 ? 1 : findRoot(excess, 1, pool.stretch, 1e-9), [t]), i * this.width);
    });
    return { stretch: pool.stretch, sources: pool.sources, moves, losses: model.losses(moves) };
  }

  private growth(t: number, stretch: number): number {
    let before = 0;
    let after = 0;
    for (let at = t * this.width; at < (t + 1) * this.width; at++) {
      before += Math.abs(this.scores[at]);
      after += Math.abs(this.scores[at]) * stretch ** this.exponents[at];
    }
    return before ? Math.log(after / before) : 0;
  }
}
