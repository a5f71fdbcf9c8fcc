// A replay, factor by factor: its own move between two closes; else its proxy's; else what Sharpe's (1963) index model
// gives it from the broad factors of its kind that did move then. Regressions are on log moves: see `regression.ts`.
import { isoToDay } from '../../market/calendar.ts';
import {
  type DatedSeries,
  datedSeries,
  fromScore,
  moveBetweenCloses,
  nextCloseAfter,
  scoresOf,
  toScore,
} from '../../market/history/closes.ts';
import { type DataSet, unionOfDays } from '../../market/data/data-set.ts';
import { averageOf } from '../../market/history/extend.ts';
import type { Factor } from '../../market/factor.ts';
import { isIndex } from '../../market/vocabulary/indices.ts';
import { backfill, type Proxy } from '../../market/history/patch.ts';
import type { Replay } from '../../scenarios/recipe.ts';
import { regressAcrossCloses } from '../../market/history/regression.ts';

/** Five years of days, so that a beta is the holding's as it is now. */
const MAX_DATES = 1260;
const MIN_OVERLAP = 24;
const MAX_CANDIDATES = 12;
/** A long weekend: a close further than this from its date is worth a warning. */
export const NEAR_DAYS = 4;

export interface ReplayData {
  /** The factors in use as they were loaded, and the references. */
  sets: readonly DataSet[];
  proxies: readonly Proxy[];
  asOf: string | null;
}

export interface ReplayedMove {
  move: number;
  origin: 'replay' | 'proxy' | 'regression';
  /** Its closes are not near the dates. */
  far?: boolean;
}

/** Scores on the regressions' dates, with their change over the replay. */
interface Candidate {
  key: string;
  scores: Float64Array;
  change: number;
}

const AMERICAN_CURRENCIES = new Set(['USD', 'CAD', 'MXN', 'BRL', 'ARS', 'CLP', 'COP', 'PEN']);

const closesBeforeNewYork = ({ kind, currency }: Factor): boolean =>
  kind === 'equity' && !!currency && !AMERICAN_CURRENCIES.has(currency);

const byName = (sets: readonly DataSet[]): Map<string, DatedSeries> =>
  new Map(datedSeries(sets).map((series) => [series.factor.name, series]));

function fitBetas(own: Float64Array, candidates: readonly Candidate[]): [number, number][] {
  let rows = [...own.keys()].filter((t) => Number.isFinite(own[t]));
  const shared = candidates.map(({ scores }) => rows.filter((t) => Number.isFinite(scores[t])).length);
  // A candidate with few dates would cost the others theirs.
  const kept = [...candidates.keys()].filter((k) => shared[k] >= 0.8 * Math.max(...shared));
  rows = rows.filter((t) => kept.every((k) => Number.isFinite(candidates[k].scores[t])));
  if (rows.length <= MIN_OVERLAP) return [];
  const movesOf = (scores: Float64Array): Float64Array =>
    new Float64Array(rows.length - 1).map((_, i) => scores[rows[i + 1]] - scores[rows[i]]);
  const { betas } = regressAcrossCloses(
    movesOf(own),
    kept.map((k) => movesOf(candidates[k].scores)),
  );
  return betas.map(([k, beta]) => [kept[k], beta]);
}

export class Replayer {
  readonly #data: ReplayData;
  readonly #factors: readonly Factor[];
  readonly #own: Map<string, DatedSeries>;
  readonly #proxied: Map<string, DatedSeries>;
  readonly #scores = new Map<string, Float64Array>();
  readonly #betas = new Map<string, [number, number][]>();
  readonly #averages = new Map<string, Omit<Candidate, 'change'>>();
  #rowOn?: Map<number, number>;

  constructor(data: ReplayData, factors: readonly Factor[]) {
    [this.#data, this.#factors, this.#own] = [data, factors, byName(data.sets)];
    this.#proxied = byName(backfill(data.sets, data.proxies, Infinity, () => {}));
  }

  /** One for each factor; null where it has no move. */
  moves({ from, to, nextClose }: Replay, regress: boolean): (ReplayedMove | null)[] {
    const start = isoToDay(from);
    const found = new Map<string, ReplayedMove>();
    for (const [name, series] of this.#own) {
      const end = nextClose && closesBeforeNewYork(series.factor) ? nextCloseAfter(series, isoToDay(to)) : isoToDay(to);
      const own = moveBetweenCloses(series, start, end);
      const known = own ?? moveBetweenCloses(this.#proxied.get(name) as DatedSeries, start, end);
      if (known) found.set(name, { move: known.move, origin: own ? 'replay' : 'proxy', far: known.miss > NEAR_DAYS });
    }
    const families = new Map<string, Candidate[]>();
    return this.#factors.map((factor) => {
      const known = found.get(factor.name);
      if (known || !regress || !this.#own.has(factor.name)) return known ?? null;
      const family = `${factor.kind} ${factor.currency}`;
      if (!families.has(family)) families.set(family, this.#candidates(factor, found));
      return this.#regress(factor, families.get(family) as Candidate[]);
    });
  }

  #scoresOf(name: string): Float64Array {
    const known = this.#scores.get(name);
    if (known) return known;
    const { sets, asOf } = this.#data;
    const last = asOf ? isoToDay(asOf) : Infinity;
    this.#rowOn ??= new Map(
      Array.from(
        unionOfDays(sets)
          .filter((day) => day <= last)
          .slice(-MAX_DATES),
        (day, t) => [day, t],
      ),
    );
    const series = this.#own.get(name) as DatedSeries;
    const scores = new Float64Array(this.#rowOn.size).fill(NaN);
    const all = scoresOf(series);
    for (let t = all.length - 1; t >= 0; t--) {
      const row = this.#rowOn.get(series.days[t]);
      if (row === undefined && series.days[t] <= last) break;
      if (row !== undefined && Number.isNaN(scores[row])) scores[row] = all[t];
    }
    this.#scores.set(name, scores);
    return scores;
  }

  /** Those of its kind that moved then, in its currency if any did: the indices and the average of the rest, or a few. */
  #candidates({ kind, currency }: Factor, found: ReadonlyMap<string, ReplayedMove>): Candidate[] {
    const older = [...this.#own.values()].flatMap(({ factor }) => {
      const own = found.get(factor.name);
      const change = own?.origin === 'replay' && factor.kind === kind ? toScore(factor, own.move) : NaN;
      return Number.isFinite(change) ? [{ factor, change }] : [];
    });
    const near = older.filter(({ factor }) => !currency || (factor.currency ?? currency) === currency);
    const family = (near.length ? near : older).sort((a, b) => (a.factor.name < b.factor.name ? -1 : 1));
    const alone = ({ factor: { name }, change }: (typeof older)[number]): Candidate => ({
      key: name,
      scores: this.#scoresOf(name),
      change,
    });
    const indices = family.filter(({ factor }) => isIndex(factor)).slice(0, MAX_CANDIDATES);
    const others = family.filter(({ factor }) => !isIndex(factor));
    // A single share's own luck in a crisis says little of another's.
    if (others.length <= MAX_CANDIDATES) return (indices.length ? indices : others).map(alone);
    if (kind === 'rate') return others.filter((_, k) => k % Math.ceil(others.length / MAX_CANDIDATES) === 0).map(alone);
    const members = JSON.stringify(others.map(({ factor }) => factor.name));
    const average = this.#averages.get(members) ?? {
      key: `\0${this.#averages.size}`,
      scores: averageOf(others.map(({ factor }) => this.#scoresOf(factor.name))),
    };
    this.#averages.set(members, average);
    return [...indices.map(alone), { ...average, change: others.reduce((a, b) => a + b.change, 0) / others.length }];
  }

  #regress(factor: Factor, candidates: readonly Candidate[]): ReplayedMove | null {
    if (!candidates.length) return null;
    const key = JSON.stringify([factor.name, ...candidates.map((one) => one.key)]);
    const betas = this.#betas.get(key) ?? fitBetas(this.#scoresOf(factor.name), candidates);
    this.#betas.set(key, betas);
    const score = betas.reduce((total, [k, beta]) => total + beta * candidates[k].change, 0);
    return betas.length ? { move: fromScore(factor, score), origin: 'regression' } : null;
  }
}
