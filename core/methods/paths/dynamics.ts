// Each factor's past moves as shocks with a GJR-GARCH variance, from which paths are resampled. The recipe is ours; it
// builds on filtered historical simulation (Barone-Adesi, Giannopoulos and Vosper 1999). docs/validation.md scores it.
import { minMoves } from '../../market/bounds.ts';
import { compounds, type Factor, relativeChange } from '../../market/factor.ts';
import type { History } from '../../market/history/history.ts';
import { sliceHistory, TRADING_DAYS } from '../../market/history/horizon.ts';
import { SPECIFIC_RISK } from '../../market/history/specific-risk.ts';
import { column } from '../../numerics/matrix.ts';
import { dot, extent, mean, sampleDeviation } from '../../numerics/statistics.ts';
import { fitGarch, type FitStatus, garchVariances, persistenceOf } from '../risk/garch.ts';
import { mostlyZero } from '../risk/models.ts';

/** The mean length of a run of consecutive past days. */
const BLOCK_DAYS = 40;
/** Chosen on the years to 2010 of the books in docs/validation.md. */
const MAX_FORECAST_ERROR = 0.13;
/** Rows between the variances that say how much a volatility varies. */
const STRIDE = 5;

/** A volatility or a spread, whose log level x steps by `pull` × (`centre` − x) besides its shock. */
export interface Reversion {
  start: number;
  centre: number;
  pull: number;
  /** The highest x so far. Above it the level grows in step with x, and no longer exponentially. */
  record: number;
}

export interface FactorDynamics {
  /** The return for each unit of move, where moves compound, and otherwise 0. Such a factor's shocks are in logs. */
  slope: number;
  reversion: Reversion | null;
  /** Added to every step. A market's past trend is not carried on, so it is 0 but for claims, macro series and constants. */
  drift: number;
  /** Of the shocks. */
  deviation: number;
  persistence: number;
  /** The deviation of the log of the volatility to come about its forecast; no more than that of the past volatility. */
  forecastError: number;
  /** `unscaled` moves are resampled as they are. */
  status: FitStatus | 'unscaled';
}

export interface Dynamics {
  /** With their levels at the paths' start. */
  factors: Factor[];
  each: FactorDynamics[];
  rows: number;
  /** In rows. */
  meanBlock: number;
  /** rows × factors. */
  shocks: Float64Array;
  /** (rows + 1) × factors: the variance known before each row, over the long-run one, less 1. The last is today's. */
  excess: Float64Array;
}

/** The log levels before and after each move, for a volatility or a spread that has always been above zero. */
function logLevels(factor: Factor, moves: Float64Array, levels: Float64Array): Float64Array[] | null {
  const { kind, move, level = 0 } = factor;
  if ((kind !== 'volatility' && kind !== 'spread') || move === 'given' || !(level > 0)) return null;
  const before = levels.map((after, t) => {
    if (move === 'absolute') return after - moves[t];
    return after / (move === 'log' ? Math.exp(moves[t]) : 1 + moves[t]);
  });
  return [before, levels].every((all) => extent(all)[0] > 1e-9 * level)
    ? [before.map(Math.log), levels.map(Math.log)]
    : null;
}

/** An AR(1) about the mean, by least squares, and its residuals. */
function fitReversion([before, after]: Float64Array[], level: number): { reversion: Reversion; steps: Float64Array } {
  const centre = mean(before);
  const gaps = before.map((x) => centre - x);
  const changes = after.map((x, t) => x - before[t]);
  const squares = dot(gaps, gaps);
  const pull = squares > 1e-18 ? Math.min(1, Math.max(0, dot(gaps, changes) / squares)) : 0;
  const start = Math.log(level);
  return {
    reversion: { start, centre, pull, record: Math.max(start, extent(after)[1]) },
    steps: changes.map((change, t) => change - pull * gaps[t]),
  };
}

/** Claims and the like are events of one sign, with no volatility to follow. Specific risk has none by construction. */
function isUnscaled({ name, move }: Factor, moves: Float64Array): boolean {
  const [least, most] = extent(moves);
  return name === SPECIFIC_RISK.name || (move === 'given' && (least >= 0 || most <= 0 || mostlyZero(moves)));
}

/** The last `window` of the first `rows` moves, with the factors at the levels that they had then. */
export function knownAt(history: History, rows: number, window: number): History {
  const known = sliceHistory(history, Math.max(0, rows - window), rows);
  const levels = known.levels.subarray(-known.factors.length);
  const factors = known.factors.map((factor, j) =>
    Number.isNaN(levels[j]) ? factor : { ...factor, level: levels[j] },
  );
  return { ...known, factors };
}

/** Reads nothing but `history`, and starts from its factors' levels. */
export function fitDynamics({ factors, rows, moves, levels, frequency }: History): Dynamics {
  const width = factors.length;
  const shocks = new Float64Array(rows * width);
  const excess = new Float64Array((rows + 1) * width);
  const floors = minMoves(factors);
  const each = factors.map((factor, j): FactorDynamics => {
    const own = column(moves, width, j);
    const slope = compounds(factor) ? relativeChange(factor).slope : 0;
    const inLogs = logLevels(factor, own, column(levels, width, j));
    const { reversion, steps } = inLogs
      ? fitReversion(inLogs, factor.level as number)
      : { reversion: null, steps: slope ? own.map((move) => Math.log1p(slope * Math.max(move, floors[j]))) : own };
    const centre = mean(steps);
    const centred = steps.map((step) => step - centre);
    const variance = dot(centred, centred) / rows;
    for (let t = 0; t < rows; t++) shocks[t * width + j] = centred[t];
    const drift = reversion ? 0 : centre;
    const plain = { slope, reversion, drift, deviation: Math.sqrt(variance), persistence: 0, forecastError: 0 };
    if (isUnscaled(factor, own)) return { ...plain, status: 'unscaled' };
    const garch = fitGarch(steps);
    if (garch.status === 'constant') return { ...plain, status: garch.status };
    const fitted = { ...plain, drift: factor.kind === 'macro' ? drift : 0, status: garch.status };
    if (garch.status === 'failed') return fitted;
    const variances = garchVariances(steps, garch);
    for (let t = 0; t <= rows; t++) excess[t * width + j] = variances[t] / variance - 1;
    const logs = new Float64Array(Math.ceil(rows / STRIDE)).map((_, i) => Math.log(variances[i * STRIDE]) / 2);
    const forecastError = Math.min(MAX_FORECAST_ERROR, sampleDeviation(logs));
    return { ...fitted, persistence: persistenceOf(garch), forecastError };
  });
  return { factors, each, rows, meanBlock: Math.max(2, BLOCK_DAYS / TRADING_DAYS[frequency]), shocks, excess };
}
