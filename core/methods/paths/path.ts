// One path of all factors. Whole past days are resampled in blocks of geometric length (Politis and Romano 1994). Each
// shock is scaled by √(the variance expected today for its step ÷ the variance expected for its day at its block's start),
// so a crisis keeps its surprises and its co-movement. Simulated shocks never feed back into the variance. A forecast
// of volatility is itself uncertain, so one normal draw z for the path multiplies each shock by exp(z × its forecast error).
import { minMoves } from '../../market/bounds.ts';
import { expOfAll } from '../../numerics/kernels/functions.ts';
import { Random } from '../../numerics/random.ts';
import type { Dynamics, Reversion } from './dynamics.ts';

const MAX_SCALE = 2;

export class Path {
  readonly width: number;
  /** (horizon + 1) × factors: the log of the growth where moves compound, and otherwise the move since the start. */
  readonly states: Float64Array;
  /** The exponentials of `states`, where any moves compound. */
  private readonly growth: Float64Array;
  /** horizon × factors: the persistence to the power of the step, and the variance expected today for the step. */
  private readonly decay: Float64Array;
  private readonly expected: Float64Array;
  private readonly drifts: Float64Array;
  private readonly sizes: Float64Array;
  /** The move for each unit of return where moves compound, and otherwise 0. */
  readonly units: Float64Array;
  private readonly floors: Float64Array;
  private readonly reverting: number[];
  private readonly compounds: boolean;
  private readonly dynamics: Dynamics;
  private readonly horizon: number;

  constructor(dynamics: Dynamics, horizon: number) {
    const { each, excess, rows, factors } = dynamics;
    const width = (this.width = each.length);
    [this.dynamics, this.horizon] = [dynamics, horizon];
    [this.states, this.growth] = [0, 1].map(() => new Float64Array((horizon + 1) * width));
    this.decay = new Float64Array(horizon * width).map(
      (_, at) => each[at % width].persistence ** Math.floor(at / width),
    );
    this.expected = this.decay.map((decay, at) => 1 + decay * excess[rows * width + (at % width)]);
    this.drifts = Float64Array.from(each, ({ drift }) => drift);
    this.sizes = new Float64Array(width);
    this.units = Float64Array.from(each, ({ slope }) => slope && 1 / slope);
    this.floors = minMoves(factors);
    this.reverting = [...each.keys()].filter((j) => each[j].reversion);
    this.compounds = this.units.some(Boolean);
  }

  /** Becomes the path of this number, which has its own random stream. `boost` multiplies its shocks. */
  draw(seed: number, number: number, boost = 1): void {
    const { states, decay, expected, drifts, sizes, width, horizon } = this;
    const { each, shocks, excess, rows, meanBlock } = this.dynamics;
    const random = new Random(seed, number);
    const surprise = random.normal();
    for (let j = 0; j < width; j++) sizes[j] = boost * Math.exp(surprise * each[j].forecastError);
    for (let step = 0; step < horizon;) {
      const start = random.integer(rows);
      const length = Math.ceil(Math.log(random.uniform()) / Math.log1p(-1 / meanBlock));
      const days = Math.min(length, horizon - step, rows - start);
      const known = start * width;
      for (let day = 0; day < days; day++, step++) {
        const at = step * width;
        const since = day * width;
        for (let j = 0; j < width; j++) {
          const ratio = expected[at + j] / (1 + decay[since + j] * excess[known + j]);
          const scale = ratio < MAX_SCALE * MAX_SCALE ? Math.sqrt(ratio) : MAX_SCALE;
          states[at + width + j] = states[at + j] + drifts[j] + sizes[j] * scale * shocks[known + since + j];
        }
      }
    }
    for (const j of this.reverting) this.revert(j);
    if (!this.compounds) return;
    this.growth.set(states);
    expOfAll(this.growth);
  }

  /** Turns a column of summed shocks into the states of a level that reverts to its mean. */
  private revert(j: number): void {
    const { states, width } = this;
    const { start, centre, pull, record } = this.dynamics.each[j].reversion as Reversion;
    const absolute = this.dynamics.factors[j].move === 'absolute';
    for (let at = width + j, x = start, summed = 0; at < states.length; at += width) {
      x += pull * (centre - x) + states[at] - summed;
      summed = states[at];
      const logLevel = x > record ? record + Math.log1p(x - record) : x;
      states[at] = absolute ? Math.exp(logLevel) - Math.exp(start) : logLevel - start;
    }
  }

  /** One factor's move from the end of step `from` to that of step `to`. Made today, it leaves a possible level. */
  move(j: number, from: number, to: number): number {
    const first = from * this.width + j;
    const last = to * this.width + j;
    const unit = this.units[j];
    const move = unit ? unit * (this.growth[last] / this.growth[first] - 1) : this.states[last] - this.states[first];
    return move < this.floors[j] ? this.floors[j] : move;
  }

  writeMoves(from: number, to: number, moves: Float64Array, at = 0): void {
    for (let j = 0; j < this.width; j++) moves[at + j] = this.move(j, from, to);
  }
}
