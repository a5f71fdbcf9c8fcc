// The worst window of a path: the greatest loss of today's book on the moves of up to `length` steps in a row. A path of
// 45 days has 570 windows of up to 15, so a linear estimate shortlists them where a trial shows that this loses nothing.
// Every loss that is reported is a full revaluation. The method is ours, and is tested against valuing every window.
import type { LossModel } from '../../books/loss-model.ts';
import { minMoves } from '../../market/bounds.ts';
import { rowProducts } from '../../numerics/matrix.ts';
import { type Bound, meets } from '../regime/worst-windows.ts';
import type { Dynamics } from './dynamics.ts';
import { Path } from './path.ts';

/**
 * Which of the windows that end on a step are revalued. `records`: that with the greatest estimate, if near the greatest
 * so far. `extremes`: those with the greatest and the least, for a book that loses both ways. Or `all`.
 */
export type Shortlist = 'records' | 'extremes' | 'all';

export interface Spans {
  length: number;
  horizon: number;
  bounds: readonly Bound[];
}

export interface Search extends Spans {
  dynamics: Dynamics;
  /** The estimated loss for each unit of each factor's move. */
  slopes: Float64Array;
  shortlist: Shortlist;
}

const NEAR_RECORD = 0.85;
/** Moves that are valued at a time. */
const BATCH = 2 ** 16;
const TRIAL_PATHS = 50;
/** A shortlist may miss this share of the trial's losses. */
const MAX_MISSED = 0.002;

export class WindowSearch {
  readonly path: Path;
  /** The worst loss by the end of each step from 0; −Infinity until a window has kept within the bounds. */
  readonly worst: Float64Array;
  /** The steps between whose ends the worst window lies. */
  from = 0;
  to = 0;
  private loss = -Infinity;
  private count = 0;
  private readonly moves: Float64Array;
  private readonly ends: Int32Array;
  private readonly weights: Float64Array;
  private readonly search: Search;
  private readonly model: LossModel;

  constructor(search: Search, model: LossModel) {
    [this.search, this.model] = [search, model];
    const { width, units } = (this.path = new Path(search.dynamics, search.horizon));
    const rows = Math.min(Math.ceil(BATCH / width), search.horizon * search.length);
    this.worst = new Float64Array(search.horizon + 1);
    this.moves = new Float64Array(rows * width);
    this.ends = new Int32Array(2 * rows);
    this.weights = search.slopes.map((slope, j) => slope * (units[j] || 1));
  }

  /** The worst loss on the path as last drawn. */
  run(shortlist = this.search.shortlist): number {
    const { length, horizon, bounds } = this.search;
    const estimates = rowProducts(this.path.states, this.weights);
    const all = shortlist === 'all';
    const bounded = bounds.length > 0;
    this.worst.fill((this.loss = -Infinity));
    for (let to = 1, record = -Infinity; to <= horizon; to++) {
      let low = -1;
      let high = -1;
      for (let from = Math.max(0, to - length); from < to; from++) {
        if (bounded && !this.isEligible(from, to)) continue;
        if (all) this.add(from, to);
        if (low < 0 || estimates[from] < estimates[low]) low = from;
        if (high < 0 || estimates[from] > estimates[high]) high = from;
      }
      if (all || low < 0) continue;
      const estimate = estimates[to] - estimates[low];
      if (estimate > record) record = estimate;
      if (shortlist === 'extremes' || record <= 0 || estimate >= NEAR_RECORD * record) this.add(low, to);
      if (shortlist === 'extremes' && high !== low) this.add(high, to);
    }
    this.revalue();
    for (let step = 1; step <= horizon; step++) this.worst[step] = Math.max(this.worst[step], this.worst[step - 1]);
    return this.loss;
  }

  private isEligible(from: number, to: number): boolean {
    for (const bound of this.search.bounds) if (!meets(this.path.move(bound.column, from, to), bound)) return false;
    return true;
  }

  private add(from: number, to: number): void {
    this.path.writeMoves(from, to, this.moves, this.count * this.path.width);
    this.ends[2 * this.count] = from;
    this.ends[2 * this.count + 1] = to;
    if (2 * ++this.count === this.ends.length) this.revalue();
  }

  private revalue(): void {
    if (!this.count) return;
    const losses = this.model.losses(this.moves.subarray(0, this.count * this.path.width));
    for (let i = 0; i < this.count; i++) {
      // Of windows that lose the same but for rounding, the first stays.
      if (losses[i] - 1e-12 * Math.abs(losses[i]) <= this.loss) continue;
      this.from = this.ends[2 * i];
      this.to = this.ends[2 * i + 1];
      this.worst[this.to] = this.loss = losses[i];
    }
    this.count = 0;
  }
}

/** Secants across three deviations of a window either way, so that they see an option that is out of the money. */
function slopesOf({ each, factors }: Dynamics, model: LossModel, length: number): Float64Array {
  const width = each.length;
  const moves = new Float64Array(2 * width);
  return Float64Array.from(each, ({ deviation, slope, reversion }, j) => {
    const perShock = reversion && factors[j].move === 'absolute' ? Math.exp(reversion.start) : 1 / (slope || 1);
    const rise = 3 * deviation * Math.sqrt(length) * perShock;
    if (!rise) return 0;
    const fall = Math.max(-rise, 0.9 * minMoves(factors)[j]);
    [moves[j], moves[width + j]] = [rise, fall];
    const [up, down] = model.losses(moves);
    moves[j] = moves[width + j] = 0;
    return (up - down) / (rise - fall);
  });
}

/** About how many windows of a path are revalued. */
export const windowsValued = ({
  shortlist,
  length,
  horizon,
}: Pick<Search, 'shortlist' | 'length' | 'horizon'>): number =>
  horizon * { records: 0.3, extremes: 2, all: length }[shortlist];

/** The shortest list that finds the worst losses of some trial paths, half of them at twice today's volatility. */
export function planSearch(dynamics: Dynamics, model: LossModel, { length, horizon, bounds }: Spans): Search {
  const slopes = model.gradient ?? slopesOf(dynamics, model, length);
  const search: Search = { dynamics, slopes, length, horizon, bounds, shortlist: 'all' };
  const trial = new WindowSearch(search, model);
  const missed = { records: 0, extremes: 0 };
  let total = 0;
  let losing = 0;
  for (let number = 0; number < TRIAL_PATHS; number++) {
    trial.path.draw(0, number, 1 + (number % 2));
    const loss = trial.run('all');
    if (!(loss > 0)) continue;
    total += loss;
    losing++;
    missed.records += loss - trial.run('records');
    missed.extremes += loss - trial.run('extremes');
  }
  // A trial that seldom loses shows nothing.
  const enough = (list: keyof typeof missed): boolean =>
    losing >= TRIAL_PATHS / 5 && missed[list] <= MAX_MISSED * total;
  return { ...search, shortlist: (['records', 'extremes'] as const).find(enough) ?? 'all' };
}
