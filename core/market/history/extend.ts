// A short history extended back by regression on older factors of its kind, so that one young holding does not cost the
// whole book its crises. Each made-up move is the fitted one plus one of the factor's own residuals.
import { listNames, type Warn } from '../../errors.ts';
import { Random } from '../../numerics/random.ts';
import { dayToIso } from '../calendar.ts';
import { type DataSet, hasOwnRows, onDays, type Series, unionOfDays } from '../data/data-set.ts';
import type { Factor } from '../factor.ts';
import { regressAcrossCloses } from './regression.ts';

const MIN_OVERLAP = 40;
const MAX_CANDIDATES = 12;
/** A factor that starts within so many days of the first is not short. */
const SLACK_DAYS = 45;

export interface ExtendOptions {
  from: number;
  to: number;
  /** Factors that the book holds, which are less likely to be broad than those that it only follows. */
  held?: ReadonlyMap<string, unknown>;
  /** False for replays, which want the best guess at a move and not a typical one. */
  residuals: boolean;
}

const inLogs = ({ move }: Factor): boolean => move !== 'absolute';
const firstRow = (values: Float64Array): number => values.findIndex((value) => !Number.isNaN(value));
const scoresOf = ({ factor, values }: Series): Float64Array => (inLogs(factor) ? values.map(Math.log) : values);

/** An index of equal weights, on the dates on which most of its members have moved. */
export function averageOf(members: readonly Float64Array[]): Float64Array {
  const index = new Float64Array(members[0].length).fill(NaN);
  for (let t = 0, previous = -1; t < index.length; t++) {
    let total = 0;
    let count = 0;
    for (const scores of members) {
      const move = scores[t] - scores[previous < 0 ? t : previous];
      if (Number.isFinite(move)) [total, count] = [total + move, count + 1];
    }
    if (2 * count > members.length) [index[t], previous] = [(index[previous] ?? 0) + total / count, t];
  }
  return index;
}

/** Fills in `values` before its first, in place. Gives the share of its moves explained, or null if it cannot be fitted. */
function extendOne(series: Series, candidates: readonly Float64Array[], random: Random | null): number | null {
  const own = scoresOf(series);
  const rows = [...own.keys()].filter((t) => candidates.every((scores) => Number.isFinite(scores[t])));
  const shared = rows.filter((t) => Number.isFinite(own[t]));
  if (shared.length <= MIN_OVERLAP) return null;
  const movesOf = (scores: Float64Array): Float64Array =>
    Float64Array.from(shared.slice(1), (t, k) => scores[t] - scores[shared[k]]);
  const { betas, residuals, explained } = regressAcrossCloses(movesOf(own), candidates.map(movesOf));
  const first = firstRow(series.values);
  let score = own[shared[0]];
  let later = shared[0];
  for (const t of rows.filter((row) => row < first).reverse()) {
    for (const [k, beta] of betas) score -= beta * (candidates[k][later] - candidates[k][t]);
    if (random) score -= residuals[random.integer(residuals.length)];
    [series.values[t], later] = [inLogs(series.factor) ? Math.exp(score) : score, t];
  }
  return explained;
}

const seedOf = (name: string): number =>
  [...name].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) >>> 0, 7);

export function extendByRegression(
  sets: readonly DataSet[],
  { from, to, held, residuals }: ExtendOptions,
  warn: Warn,
): { sets: readonly DataSet[]; extended: string[] } {
  const unchanged = { sets, extended: [] };
  if (sets.some(hasOwnRows)) return unchanged;
  const startOf = new Map(
    sets.flatMap(({ days, series }) =>
      series.map(({ factor, values }) => [factor, Math.max(from, days?.[firstRow(values)] ?? from)] as const),
    ),
  );
  const families = Map.groupBy(
    [...startOf.keys()].filter(({ move }) => move !== 'given'),
    (factor) => `${factor.kind} ${inLogs(factor)}`,
  );
  const earliest = (factors: Factor[]): number =>
    factors.reduce((day, factor) => Math.min(day, startOf.get(factor) as number), Infinity);
  // No history starts before the youngest family does, so nothing is made up before then.
  const start = Math.max(...[...families.values()].map(earliest));
  const isShort = (factor: Factor): boolean => (startOf.get(factor) as number) > start + SLACK_DAYS;
  if (![...families.values()].flat().some(isShort)) return unchanged;

  const days = unionOfDays(sets, true).filter((day) => day >= Math.max(from, start - SLACK_DAYS));
  const wide = sets.map((set) => onDays(set, days));
  const seriesOf = new Map(wide.flatMap(({ series }) => series.map((one) => [one.factor, one] as const)));
  const fits: { name: string; explained: number; first: number }[] = [];
  for (const family of families.values()) {
    const older = family.filter((factor) => !isShort(factor)).sort((a, b) => (a.name < b.name ? -1 : 1));
    const scores = (factor: Factor): Float64Array => scoresOf(seriesOf.get(factor) as Series);
    const few = older.length <= MAX_CANDIDATES;
    const short = family.filter(isShort);
    if (!short.length) continue;
    const broad = (few ? older : older.filter(({ name }) => !held?.has(name)).slice(0, MAX_CANDIDATES)).map(scores);
    const candidates = few ? broad : [...broad, averageOf(older.map(scores))];
    for (const factor of short) {
      const explained = extendOne(
        seriesOf.get(factor) as Series,
        candidates,
        residuals ? new Random(seedOf(factor.name)) : null,
      );
      if (explained !== null) fits.push({ name: factor.name, explained, first: startOf.get(factor) as number });
    }
  }
  if (!fits.length) return unchanged;
  fits.sort((a, b) => b.first - a.first);
  const explained = fits.reduce((total, fit) => total + fit.explained, 0) / fits.length;
  if (start < to)
    warn(
      `${listNames(
        fits.map(({ name }) => name),
        4,
      )} ${fits.length > 1 ? 'start as late as' : 'starts on'} ${dayToIso(fits[0].first)}. Earlier moves, back to ${dayToIso(start)}, are estimates: a regression on older factors, which explains ${Math.round(100 * explained)}% of the variance, plus the factor’s own residuals. Load a longer history to replace them.`,
      { code: 'extended-history', action: { label: 'Open Set-up', screen: 'setup' } },
    );
  return { sets: wide, extended: fits.map(({ name }) => name) };
}
