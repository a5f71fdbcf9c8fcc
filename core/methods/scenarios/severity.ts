// A shock beside the same factor's own history over the same horizon, on all the dates that the factor has.
import { CALENDAR_DAYS, dayToIso, isoToDay } from '../../market/calendar.ts';
import type { Factor } from '../../market/factor.ts';
import { type Horizon, periodsIn } from '../../market/history/horizon.ts';
import { closeLabel, isLogged, moveOfScore, type Panel, scoreOfMove } from '../../market/history/panel.ts';

export interface ShockSeverity {
  /** The furthest that it has moved in the shock's direction, between two closes. Null without enough history. */
  worst: { move: number; from: string; to: string } | null;
  /** The share of past windows whose move went less far that way. */
  percentile: number | null;
  /** Where the history that was searched starts. */
  since: string | null;
}

const MIN_WINDOWS = 10;
/** Far enough back for any series, so that the sample is not cut short. */
const EARLIEST = '1900-01-01';

export function severityOf(
  panel: Panel,
  factor: Factor,
  move: number,
  horizon: Horizon,
  asOf?: string | null,
): ShockSeverity {
  const none = { worst: null, percentile: null, since: null };
  const series = panel.series(factor.name);
  if (!series?.days.length) return none;
  const { exact, periods } = periodsIn(horizon, series.frequency === 'rows' ? horizon.frequency : series.frequency);
  if (exact < 0.75) return none;
  const sample = panel.sample([{ from: EARLIEST, to: asOf ?? undefined }], series.frequency, periods);
  const past = panel.moves(factor.name, sample);
  const sign = move < 0 ? -1 : 1;
  const size = sign * scoreOfMove(factor, move);
  const rows = [...past.keys()].filter((t) => !Number.isNaN(past[t]));
  if (rows.length < MIN_WINDOWS) return none;
  const worst = rows.reduce((a, b) => (sign * past[b] > sign * past[a] ? b : a));
  return {
    worst: {
      move: moveOfScore(factor, past[worst]),
      from: closeLabel(sample, sample.starts[worst]),
      to: closeLabel(sample, sample.ends[worst]),
    },
    percentile: rows.filter((t) => sign * past[t] < size).length / rows.length,
    since: closeLabel(sample, sample.starts[rows[0]]),
  };
}

/** The factor's level at the end of each of the last `count` periods, oldest first; null where it has none. */
export function recentLevels(
  panel: Panel,
  name: string,
  period: Horizon,
  count: number,
  asOf?: string | null,
): (number | null)[] {
  const series = panel.series(name);
  if (!series || series.frequency === 'rows' || series.factor.move === 'given') return [];
  const today = isoToDay(asOf ?? dayToIso(series.days[series.days.length - 1]));
  return Array.from({ length: count }, (_, k) => {
    const day = today - (count - k) * period.periods * CALENDAR_DAYS[period.frequency];
    const at = series.days.findLastIndex((one) => one <= day);
    if (at < 0) return null;
    return isLogged(series.factor) ? Math.exp(series.scores[at]) : series.scores[at];
  });
}
