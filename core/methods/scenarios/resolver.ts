// The one place where a recipe becomes moves on a book. Arrays are in the order of the model's factors.
import type { LossModel } from '../../books/loss-model.ts';
import { InputError, listNames, type Warn } from '../../errors.ts';
import { floorWarning, minMoves } from '../../market/bounds.ts';
import type { Factor } from '../../market/factor.ts';
import type { History } from '../../market/history/history.ts';
import { type Horizon, periodsIn } from '../../market/history/horizon.ts';
import type { MoveOrigin, Recipe, Replay, Where } from '../../scenarios/recipe.ts';
import { matcherOf } from '../../scenarios/rules.ts';
import { shocksToMoves } from '../../scenarios/shocks.ts';
import { SPECIFIC_RISK } from '../../market/history/specific-risk.ts';
import { complete } from '../reverse/completion.ts';
import { fitAtHorizon, type HorizonFit } from '../reverse/horizon-fit.ts';
import { applyRules } from './apply-rules.ts';
import { riskShares } from './coverage.ts';
import { type ReplayData, type ReplayedMove, Replayer } from './replayer.ts';
import { resolvePath } from './resolve-path.ts';
import { requireShocksInPeriods } from '../../scenarios/path.ts';

export interface ResolverSource {
  model: LossModel;
  /** The model's factors, with what the book says of them: the tenor of a curve's point, the sector of a share. */
  factors: readonly Factor[];
  /** The book's own factors. Others are only followed. */
  held: ReadonlySet<string>;
  /** Null where the data has too few dates. */
  history: History | null;
  replayData(): ReplayData;
  /** The book's history is extended by regression, and so are its replays. */
  extend: boolean;
}

/** `horizon` is that over which the rest is inferred; by default, one period of the history. */
export type Resolvable = Recipe & { horizon?: Horizon };

export interface Coverage {
  /** The share of the book's risk whose factor is set. */
  coverage: number;
  /** The book's factors that nothing set. */
  unshocked: string[];
  /** The share of its risk whose move is an estimate: by a proxy, a regression or inference. */
  estimated: number;
}

export interface Resolved extends Coverage {
  /** The model on which to value `moves`. */
  model: LossModel;
  moves: Float64Array;
  /** Null where nothing set the factor. */
  origins: (MoveOrigin | null)[];
  /** The place of the rule that set each factor, or −1. */
  setBy: Int16Array;
  /** For each rule: the factors that it matches, those that it sets, and their share of the book's risk. */
  reach: { matched: number; factors: number; share: number }[];
  /** Shocked by name, but not followed by the book. */
  unmatched: string[];
  warnings: string[];
  /** Of a path: every period, each measured from today. The other fields are then those of the worst period. */
  periods?: ResolvedPeriod[];
  /** Counted from 1. */
  worstPeriod?: number;
}

export type ResolvedPeriod = Resolved & { loss: number };

type Row = Pick<Resolved, 'moves' | 'origins'>;

const MAX_KEPT = 1000;
/** A fit wants this many separate moves. */
const MIN_WINDOWS = 20;

function remembered<T>(cache: Map<string, T>, key: string, make: () => T): T {
  const value = cache.get(key) ?? make();
  if (cache.size >= MAX_KEPT) cache.clear();
  cache.set(key, value);
  return value;
}

export class Resolver {
  readonly model: LossModel;
  readonly factors: readonly Factor[];
  readonly #source: ResolverSource;
  readonly #columns: Map<string, number>;
  readonly #held: boolean[];
  readonly #matches = new Map<string, number[]>();
  readonly #replays = new Map<string, (ReplayedMove | null)[]>();
  readonly #fits = new Map<number, HorizonFit>();
  #shares?: Float64Array;
  #replayer?: Replayer;

  constructor(source: ResolverSource) {
    [this.#source, this.model, this.factors] = [source, source.model, source.factors];
    this.#columns = new Map(source.factors.map(({ name }, j) => [name, j]));
    this.#held = source.factors.map(({ name }) => source.held.has(name));
  }

  /** Each factor's share of the book's risk. */
  get shares(): Float64Array {
    return (this.#shares ??= riskShares(this.model, this.#source.history, this.#held));
  }

  resolve(recipe: Resolvable): Resolved {
    requireShocksInPeriods(recipe);
    return recipe.path ? resolvePath(this, recipe, recipe.path) : this.#resolveStep(recipe);
  }

  #resolveStep({ shocks, rules = [], replay, rest, horizon }: Resolvable): Resolved {
    const { factors, model } = this;
    const warnings: string[] = [];
    const warn: Warn = (text) => void warnings.push(text);
    const unmatched = Object.keys(shocks).filter((name) => !this.#columns.has(name));
    const named = unmatched.length
      ? Object.fromEntries(Object.entries(shocks).filter(([name]) => this.#columns.has(name)))
      : shocks;
    const moves = shocksToMoves(named, this.model.factors, warn);
    const origins = new Array<MoveOrigin | null>(factors.length).fill(null);
    for (const name in named) origins[this.#columns.get(name) as number] = 'shock';

    const setBy = new Int16Array(factors.length).fill(-1);
    const matching = (where: Where): number[] => this.matching(where);
    const reach = rules.map(({ where }) => ({ matched: matching(where).length, factors: 0, share: 0 }));
    const { shares } = this;
    function set(j: number, move: number, r: number): void {
      moves[j] = move;
      origins[j] = 'rule';
      setBy[j] = r;
      reach[r].factors++;
      reach[r].share += shares[j];
    }
    applyRules(rules, { factors, matching, isSet: (j) => origins[j] !== null, set }, warn);
    if (replay) this.#replay(replay, rest === 'infer' || this.#source.extend, { moves, origins }, warn);
    this.#floor({ moves, origins }, warn);
    if (rest === 'infer') this.#infer(horizon, { moves, origins }, warn);
    return { model, moves, origins, setBy, reach, unmatched, warnings, ...this.coverageOf(origins) };
  }

  coverageOf(origins: Resolved['origins']): Coverage {
    const { shares, factors } = this;
    const unshocked = [] as string[];
    let covered = 0;
    let left = 0;
    let estimated = 0;
    for (let j = 0; j < origins.length; j++) {
      const origin = origins[j];
      if (origin) covered += shares[j];
      else left += shares[j];
      if (!origin && this.#held[j]) unshocked.push(factors[j].name);
      if (origin === 'proxy' || origin === 'regression' || origin === 'inferred') estimated += shares[j];
    }
    return { coverage: left ? covered / (covered + left) : 1, unshocked, estimated: Math.min(1, estimated) };
  }

  /** The columns of the factors that a rule's `where` matches. */
  matching(where: Where): number[] {
    return remembered(this.#matches, JSON.stringify(where), () => {
      const matches = matcherOf(where);
      return [...this.factors.keys()].filter((j) => matches(this.factors[j]));
    });
  }

  #replay(replay: Replay, regress: boolean, { moves, origins }: Row, warn: Warn): void {
    const found = remembered(this.#replays, `${replay.from} ${replay.to} ${regress}`, () =>
      (this.#replayer ??= new Replayer(this.#source.replayData(), this.factors)).moves(replay, regress),
    );
    const far: string[] = [];
    found.forEach((one, j) => {
      if (!one || origins[j]) return;
      moves[j] = one.move;
      origins[j] = one.origin;
      if (one.far) far.push(this.factors[j].name);
    });
    if (far.length)
      warn(
        `The closes of ${listNames(far, 3)} are not near ${replay.from} and ${replay.to}, so the replay may miss part of the move. Load daily data.`,
      );
    if (found.some(Boolean)) return;
    const message = `No factor of the book has closes at ${replay.from} and ${replay.to}.`;
    const advice = regress
      ? 'Load a longer history, if only of an index, or choose other dates.'
      : 'Choose other dates; or load an older index, and have the other factors inferred.';
    if (!origins.some(Boolean)) throw new InputError('outside-history', `${message} ${advice}`, 'replay');
    warn(`${message} The replay moves nothing. ${advice}`);
  }

  /** A shock by name is taken at its word. No other move takes a level below its least. */
  #floor({ moves, origins }: Row, warn: Warn): void {
    const floors = minMoves(this.model.factors);
    const floored = [] as number[];
    for (let j = 0; j < moves.length; j++) {
      // A fall of exactly 100% is a write-off, and is meant.
      if (!(moves[j] < floors[j]) || origins[j] === 'shock' || (moves[j] === -1 && this.factors[j].move === 'relative'))
        continue;
      moves[j] = floors[j];
      floored.push(j);
    }
    if (floored.length) warn(floorWarning('The scenario', this.factors, floored));
  }

  #infer(horizon: Horizon | undefined, { moves, origins }: Row, warn: Warn): void {
    const free = [...origins.keys()].filter((j) => !origins[j] && this.factors[j].name !== SPECIFIC_RISK.name);
    const fixed = new Map([...origins.keys()].filter((j) => origins[j]).map((j) => [j, moves[j]]));
    if (!free.length) return;
    const { history } = this.#source;
    if (!fixed.size) return warn('Nothing is set, so nothing can be inferred. Add a shock, a rule or a replay.');
    if (!history || history.rows < 10)
      return warn('There is too little history to infer the other factors, so they stand still. Load more.');
    const wanted = horizon ? periodsIn(horizon, history.frequency).periods : 1;
    const periods = Math.max(1, Math.min(wanted, Math.floor(history.rows / MIN_WINDOWS)));
    const fit = this.#fits.get(periods) ?? fitAtHorizon(history, periods);
    // Each fit holds a copy of the history.
    if (this.#fits.size * history.moves.length > 2e7) this.#fits.clear();
    this.#fits.set(periods, fit);
    const completed = complete(fit, fixed);
    for (const j of free) [moves[j], origins[j]] = [completed.moves[j], 'inferred'];
    completed.warnings.forEach((text) => warn(text));
  }
}
