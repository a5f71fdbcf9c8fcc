// Each factor's past moves as shocks with a GJR-GARCH variance, from which paths are resampled. The recipe is ours; it
// builds on filtered historical simulation (Barone-Adesi, Giannopoulos and Vosper 1999). docs/validation.md scores it.
import { minMoves } from '../../market/bounds.ts';
import { compounds, type Factor, relativeChange } from '../../market/factor.ts';
import type { History } from '../../market/history.ts';
import { TRADING_DAYS } from '../../market/horizon.ts';
import { SPECIFIC_RISK } from '../../market/specific-risk.ts';
import { column } from '../../numerics/matrix.ts';
import { dot, extent, mean } from '../../numerics/statistics.ts';
import { fitGarch, type FitStatus, garchVariances, persistenceOf } from '../risk/garch.ts';
import { mostlyZero } from '../risk/models.ts';

/** The mean length of a run of consecutive past days. */
const BLOCK_DAYS = 40;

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
  /** Added to every step. */
  drift: number;
  /** Of the shocks. */
  deviation: number;
  persistence: number;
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
  return [before, levels].every((all) => extent(all)[0] > 1e-9 * level) ? [before.map(Math.log), levels.map(Math.log)] : null;
}

/** An AR(1) about the mean, by least squares, and its residuals. */
function fitReversion([before, after]: Float64Array[], level: number): { reversion: Reversion; steps: Float64Array } {
  const centre = mean(before);
  const [gaps, changes] = [before.map((x) => centre - x), after.map((x, t) => x - before[t])];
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

/** Reads nothing but `history`, and starts from its factors' levels. */
export function fitDynamics({ factors, rows, moves, levels, frequency }: History): Dynamics {
  const width = factors.length;
  const [shocks, excess] = [new Float64Array(rows * width), new Float64Array((rows + 1) * width)];
  const floors = minMoves(factors);
  const each = factors.map((factor, j): FactorDynamics => {
    const own = column(moves, width, j);
    const slope = compounds(factor) ? relativeChange(factor).slope : 0;
    const logs = logLevels(factor, own, column(levels, width, j));
    const { reversion, steps } = logs
      ? fitReversion(logs, factor.level as number)
      : { reversion: null, steps: slope ? own.map((move) => Math.log1p(slope * Math.max(move, floors[j]))) : own };
    const centre = mean(steps);
    const centred = steps.map((step) => step - centre);
    const variance = dot(centred, centred) / rows;
    for (let t = 0; t < rows; t++) shocks[t * width + j] = centred[t];
    const common = { slope, reversion, drift: reversion ? 0 : centre, deviation: Math.sqrt(variance) };
    if (isUnscaled(factor, own)) return { ...common, persistence: 0, status: 'unscaled' };
    const garch = fitGarch(steps);
    if (garch.status === 'constant' || garch.status === 'failed')
      return { ...common, persistence: 0, status: garch.status };
    garchVariances(steps, garch).forEach((h, t) => (excess[t * width + j] = h / variance - 1));
    return { ...common, persistence: persistenceOf(garch), status: garch.status };
  });
  return { factors, each, rows, meanBlock: Math.max(2, BLOCK_DAYS / TRADING_DAYS[frequency]), shocks, excess };
}
