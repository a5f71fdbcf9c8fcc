// Each series on its own dates, for methods that must not lose one factor's history because another is young or is
// published less often. Moves are scores: logarithms where moves compound, and otherwise differences.
import { dayToIso, type Frequency, isoToDay, naturalFrequency, periodOf } from '../calendar.ts';
import { type DataSet, hasOwnRows } from '../data/data-set.ts';
import { compounds, type Factor, levelOf } from '../factor.ts';
import { meaningOf } from '../kinds.ts';
import { fromScore, scoresOf, toScore } from './closes.ts';
import { TRADING_DAYS } from './horizon.ts';

/** Only the dates that have a value. */
export interface PanelSeries {
  factor: Factor;
  /** Row numbers, where `frequency` is `rows`. */
  days: Int32Array;
  scores: Float64Array;
  /** `rows` is for data whose dates are absent or repeat. */
  frequency: Frequency | 'rows';
}

export interface DateRange {
  from?: string;
  to?: string;
}

/** Windows of equal length over which moves are measured, each from one close to another. */
export interface Sample {
  key: string;
  starts: number[];
  ends: number[];
  frequency: PanelSeries['frequency'];
  /** The length of a window, in trading days. */
  tradingDays: number;
  /** How many windows cover any one date. */
  overlap: number;
}

/** Older markets say little about today's, and would fill memory. */
const MAX_SAMPLE_DAYS = 11_000;
/** A daily close serves for a date up to a long weekend later. */
const MAX_STALE_DAYS = 4;
const MAX_CACHED_NUMBERS = 2e7;

const isWeekday = (day: number): boolean => (((day + 3) % 7) + 7) % 7 < 5;

/** Such as oil, once it has closed below zero. A dollar a barrel meant more in 1990, so it too is measured in logs. */
const isPriceInPoints = (factor: Factor): boolean => factor.move === 'absolute' && meaningOf(factor).isPrice;

/** Whether its scores are logarithms of its levels. */
export const isLogged = (factor: Factor): boolean =>
  factor.move === 'log' || compounds(factor) || isPriceInPoints(factor);

/** A move from today's level as a score, and back. */
export const scoreOfMove = (factor: Factor, move: number): number =>
  isPriceInPoints(factor) ? Math.log1p(move / Math.abs(levelOf(factor))) : toScore(factor, move);
export const moveOfScore = (factor: Factor, score: number): number =>
  isPriceInPoints(factor) ? Math.abs(levelOf(factor)) * Math.expm1(score) : fromScore(factor, score);

export class Panel {
  readonly #loaders = new Map<string, () => PanelSeries>();
  readonly #series = new Map<string, PanelSeries>();
  readonly #samples = new Map<string, Sample>();
  readonly #moves = new Map<string, Float64Array>();
  readonly #first: number;
  readonly #last: number;
  readonly #rows: number;
  readonly #rowDays: number;

  /** `rowFrequency` is the length of a row of data that has no dates. */
  constructor(sets: readonly DataSet[], rowFrequency: Frequency = 'daily') {
    const spans = sets.map((set) => {
      const byRows = hasOwnRows(set);
      const allDays = byRows || !set.days ? Int32Array.from(set.series[0]?.values.keys() ?? []) : set.days;
      for (const series of set.series)
        this.#loaders.set(series.factor.name, () => {
          const all = isPriceInPoints(series.factor) ? series.values.map(Math.log) : scoresOf(series);
          const days = allDays.filter((_, t) => Number.isFinite(all[t]));
          const frequency = byRows ? 'rows' : (naturalFrequency(days.subarray(-60)) ?? 'quarterly');
          return { factor: series.factor, days, scores: all.filter(Number.isFinite), frequency };
        });
      return [allDays[0] ?? Infinity, allDays.at(-1) ?? -Infinity];
    });
    const dated = spans.filter((_, s) => !hasOwnRows(sets[s]));
    this.#first = Math.min(...dated.map(([first]) => first));
    this.#last = Math.max(...dated.map(([, last]) => last));
    this.#rows = Math.max(0, ...sets.filter(hasOwnRows).map(({ series }) => series[0]?.values.length ?? 0));
    this.#rowDays = TRADING_DAYS[rowFrequency];
  }

  series(name: string): PanelSeries | undefined {
    const found = this.#series.get(name) ?? this.#loaders.get(name)?.();
    if (found) this.#series.set(name, found);
    return found;
  }

  /** Windows of `length` periods that lie inside the ranges. For daily data, `length` is 1 or a whole number of weeks. */
  sample(ranges: readonly DateRange[], frequency: Sample['frequency'], length: number): Sample {
    const key = JSON.stringify([ranges, frequency, length]);
    const known = this.#samples.get(key);
    if (known) return known;
    const windows = new Map<number, number>();
    for (const range of frequency === 'rows' ? [{}] : ranges) {
      const closes = this.#closes(range, frequency);
      for (let t = length; t < closes.length; t++) windows.set(closes[t], closes[t - length]);
    }
    const ends = [...windows.keys()].sort((a, b) => a - b);
    const tradingDays = length * (frequency === 'rows' ? this.#rowDays : TRADING_DAYS[frequency]);
    const starts = ends.map((end) => windows.get(end) as number);
    const sample = { key, starts, ends, frequency, tradingDays, overlap: length };
    this.#samples.set(key, sample);
    return sample;
  }

  /** The last day of each period in the range. */
  #closes({ from, to }: DateRange, frequency: Sample['frequency']): number[] {
    if (frequency === 'rows') return Array.from({ length: this.#rows }, (_, row) => row);
    const last = Math.min(this.#last, to ? isoToDay(to) : Infinity);
    const first = Math.max(
      this.#first,
      from ? isoToDay(from) : frequency === 'daily' ? last - MAX_SAMPLE_DAYS : -Infinity,
    );
    const closes: number[] = [];
    for (let day = first; day <= last; day++) {
      if (
        frequency === 'daily'
          ? isWeekday(day)
          : day === last || periodOf(day, frequency) !== periodOf(day + 1, frequency)
      )
        closes.push(day);
    }
    return closes;
  }

  /** The series' move over each window of the sample; NaN where it has none. Do not change the array. */
  moves(name: string, sample: Sample): Float64Array {
    const key = `${sample.key} ${name}`;
    const known = this.#moves.get(key);
    if (known) return known;
    const series = this.series(name);
    const moves = new Float64Array(sample.ends.length).fill(NaN);
    if (series) {
      const opening = closesOn(series, sample.starts, sample.frequency);
      const closing = closesOn(series, sample.ends, sample.frequency);
      for (let t = 0; t < moves.length; t++)
        if (opening[t] >= 0 && closing[t] > opening[t])
          moves[t] = series.scores[closing[t]] - series.scores[opening[t]];
    }
    if (this.#moves.size * moves.length > MAX_CACHED_NUMBERS) this.#moves.clear();
    this.#moves.set(key, moves);
    return moves;
  }
}

/** For each of some ascending dates, the place of the series' close that serves for it; −1 where there is none. */
function closesOn({ days }: PanelSeries, dates: readonly number[], frequency: Sample['frequency']): Int32Array {
  const places = new Int32Array(dates.length);
  for (let t = 0, at = -1; t < dates.length; t++) {
    while (days[at + 1] <= dates[t]) at++;
    const serves =
      at >= 0 &&
      (frequency === 'rows' || frequency === 'daily'
        ? dates[t] - days[at] <= (frequency === 'rows' ? 0 : MAX_STALE_DAYS)
        : periodOf(days[at], frequency) === periodOf(dates[t], frequency));
    places[t] = serves ? at : -1;
  }
  return places;
}

/** A close of a sample as a date, or as a row's number. */
export const closeLabel = ({ frequency }: Sample, close: number): string =>
  frequency === 'rows' ? `row ${close + 1}` : dayToIso(close);
