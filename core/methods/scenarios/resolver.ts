// The one place where a recipe becomes moves on a book. Arrays are in the order of the model's factors.
import type { LossModel } from '../../books/loss-model.ts';
import { InputError, listNames, located, type Warn } from '../../errors.ts';
import { floorWarning, minMoves } from '../../market/bounds.ts';
import type { Factor } from '../../market/factor.ts';
import type { History } from '../../market/history/history.ts';
import type { Horizon } from '../../market/history/horizon.ts';
import type { MoveOrigin, Recipe, Replay, Where } from '../../scenarios/recipe.ts';
import { matcherOf } from '../../scenarios/rules.ts';
import { boundNeedsInference, boundOf, shocksToMoves, shockToMove } from '../../scenarios/shocks.ts';
import type { Inference } from '../inference/inference.ts';
import { Bounds, inferRest, type InferenceTarget } from './infer-rest.ts';
import { applyRules } from './apply-rules.ts';
import { riskShares } from './coverage.ts';
import { type ReplayData, type ReplayedMove, Replayer } from './replayer.ts';
import { resolvePath } from './resolve-path.ts';
import { requireShocksInPeriods } from '../../scenarios/path.ts';
import { type Caveat, CaveatLog } from '../../caveat.ts';
import type { PositionMoves } from '../../scenarios/position-shocks.ts';
import { type PositionBook, positionMovesOf } from './shock-positions.ts';

export interface ResolverSource {
  model: LossModel;
  /** The model's factors, with what the book says of them: the tenor of a curve's point, the sector of a share. */
  factors: readonly Factor[];
  /** The book's own factors. Others are only followed. */
  held: ReadonlySet<string>;
  /** Null where the data has too few dates. */
  history: History | null;
  /** Absent for a network. */
  positions?: PositionBook;
  /** Warns of what the book's own modelling makes of a scenario, or refuses it. */
  check(recipe: Recipe, resolved: Pick<Resolved, 'moves' | 'origins' | 'positionMoves'>, warn: Warn): void;
  replayData(): ReplayData;
  inference(): Inference;
  /** A factor in the data that the book does not follow, with its level. A shock to one can still drive inference. */
  outsideFactor(name: string): Factor | undefined;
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
  /** The model on which to value `moves`: the book's, with any shocks to positions built in. */
  model: LossModel;
  positionMoves?: PositionMoves;
  /** Shocks by name to factors that the book does not follow, from which its own were inferred. */
  drivers: InferenceTarget['drivers'];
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
  caveats: Caveat[];
  /** Of a path: every period, each measured from today. The other fields are then those of the worst period. */
  periods?: ResolvedPeriod[];
  /** Counted from 1. */
  worstPeriod?: number;
}

export type ResolvedPeriod = Resolved & { loss: number };

type Row = Pick<Resolved, 'moves' | 'origins'>;

const MAX_KEPT = 1000;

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
  #inference?: Inference;
  #shares?: Float64Array;
  #replayer?: Replayer;

  constructor(source: ResolverSource) {
    this.#source = source;
    this.model = source.model;
    this.factors = source.factors;
    this.#columns = new Map(source.factors.map(({ name }, j) => [name, j]));
    this.#held = source.factors.map(({ name }) => source.held.has(name));
  }

  get inference(): Inference {
    return (this.#inference ??= this.#source.inference());
  }

  /** Each factor's share of the book's risk. */
  get shares(): Float64Array {
    return (this.#shares ??= riskShares(this.model, this.#source.history, this.#held));
  }

  resolve(recipe: Resolvable): Resolved {
    requireShocksInPeriods(recipe);
    return recipe.path ? resolvePath(this, recipe, recipe.path) : this.#resolveStep(recipe);
  }

  #resolveStep(recipe: Resolvable): Resolved {
    const { factors } = this;
    const { rules = [], replay, rest } = recipe;
    const log = new CaveatLog();
    const { warn } = log;
    const { moves, origins, bounds, drivers, unmatched } = this.#applyNamed(recipe, warn);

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
    applyRules(
      rules,
      {
        factors,
        matching,
        set,
        isSet: (j) => origins[j] !== null,
        isBounded: (j) => bounds.byColumn.has(j),
        bound: (j, side, move, r) => {
          bounds.add(j, factors[j], side, move);
          reach[r].factors++;
          reach[r].share += shares[j];
        },
      },
      warn,
    );
    if (replay) this.#replay(replay, rest === 'infer' || this.#source.extend, { moves, origins, bounds }, warn);
    this.#floor({ moves, origins }, warn);
    if (rest === 'infer') inferRest(this.inference, recipe, { factors, moves, origins, bounds, drivers }, warn);
    const { positions } = this.#source;
    if (!positions && recipe.positions?.length)
      warn('A network has no positions, so the shocks to positions add nothing to its loss.', {
        code: 'idle-position-shock',
        severity: 'high',
      });
    const positionMoves = positions && positionMovesOf(positions, recipe, this, { moves, origins, setBy }, warn);
    this.#source.check(recipe, { moves, origins, positionMoves }, warn);
    const model = this.modelWith(positionMoves);
    return {
      model,
      positionMoves,
      drivers,
      moves,
      origins,
      setBy,
      reach,
      unmatched,
      ...log.fields,
      ...this.coverageOf(origins),
    };
  }

  modelWith(positionMoves?: PositionMoves): LossModel {
    return (positionMoves && this.#source.positions?.modelWith(positionMoves)) ?? this.model;
  }

  /** The book's positions as shocks to positions see them. A network has none. */
  get positions(): PositionBook | undefined {
    return this.#source.positions;
  }

  /** The shocks and bounds that a recipe gives by name. */
  #applyNamed(
    { shocks, rules = [], rest, like }: Resolvable,
    warn: Warn,
  ): Omit<InferenceTarget, 'factors'> & Pick<Resolved, 'unmatched'> {
    const { factors } = this.model;
    const entries = Object.entries(shocks);
    if (rest !== 'infer') {
      const bound = [...Object.values(shocks), ...rules.map(({ shock }) => shock)].find(
        (shock) => typeof shock === 'string' && boundOf(shock),
      );
      if (bound) throw boundNeedsInference(bound as string);
      if (like?.length)
        throw new InputError('invalid', 'Dates to learn from apply only to inference. Set "rest" to "infer".', 'like');
    }
    const plain = entries.filter(([name, shock]) => this.#columns.has(name) && !boundOf(shock));
    const moves = shocksToMoves(Object.fromEntries(plain), factors, warn);
    const origins = new Array<MoveOrigin | null>(factors.length).fill(null);
    const bounds = new Bounds();
    const drivers: { factor: Factor; move: number }[] = [];
    const unmatched: string[] = [];
    for (const [name, shock] of entries) {
      const j = this.#columns.get(name);
      const side = boundOf(shock);
      const driver = j === undefined && rest === 'infer' && !side ? this.#source.outsideFactor(name) : undefined;
      try {
        if (driver) drivers.push({ factor: driver, move: shockToMove(shock, driver) });
        else if (j === undefined) unmatched.push(name);
        else if (side) bounds.add(j, factors[j], side, shockToMove(shock, factors[j]));
        else origins[j] = 'shock';
      } catch (error) {
        throw located(error, `shock "${name}"`);
      }
    }
    return { moves, origins, bounds, drivers, unmatched };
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

  #replay(replay: Replay, regress: boolean, { moves, origins, bounds }: Row & { bounds: Bounds }, warn: Warn): void {
    const found = remembered(this.#replays, JSON.stringify([replay, regress]), () =>
      (this.#replayer ??= new Replayer(this.#source.replayData(), this.factors)).moves(replay, regress),
    );
    const far: string[] = [];
    found.forEach((one, j) => {
      if (!one || origins[j] || bounds.byColumn.has(j)) return;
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

  /** A shock by name is taken at its word. No other move takes a level below its lower bound. */
  #floor({ moves, origins }: Row, warn: Warn): void {
    const floors = minMoves(this.model.factors);
    const floored = [] as number[];
    for (let j = 0; j < moves.length; j++) {
      // A fall of exactly 100% is a write-off, and is meant.
      if (!(moves[j] < floors[j]) || origins[j] === 'shock' || (moves[j] === -1 && this.factors[j].move === 'relative'))
        continue;
      // A price that has stood below zero may do so again in a replay.
      if (origins[j] === 'replay' && this.factors[j].signed) continue;
      moves[j] = floors[j];
      floored.push(j);
    }
    if (floored.length) warn(floorWarning('The scenario', this.factors, floored));
  }
}
