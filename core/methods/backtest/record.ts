// What a backtest reports of any series of losses and forecasts, whoever made them.
import {
  countTransitions,
  type Coverage,
  isBreach,
  scoreCoverage,
  trafficLight,
  type Transitions,
  type Zone,
} from './coverage.ts';
import { atRows, peakRows } from '../../numerics/thinning.ts';

const LIGHT_DATES = 250;
/** The 1996 add-ons to the capital multiplier, by breaches in 250 days at 99%. */
const ADD_ONS = [0, 0, 0, 0, 0, 0.4, 0.5, 0.65, 0.75, 0.85];
export const MAX_POINTS = 6000;
const MAX_LOGGED = 2000;

export interface Forecasts {
  dates: string[];
  losses: number[];
  var: number[];
  es: number[] | null;
}

export interface RollingLight {
  observations: number;
  /** In the latest `observations` dates. */
  breaches: number;
  zone: Zone;
  /** Null unless the confidence is 99%. */
  addOn: number | null;
  amberFrom: number;
  redFrom: number;
  /** The count on each date that it changed, and on the last. */
  counts: [date: string, breaches: number][];
}

/** Where losses overlap, the independence test cannot be made either. */
export interface BacktestRecord extends Coverage {
  transitions: Transitions;
  /** Null with fewer than 250 dates. */
  light: RollingLight | null;
  breachLog: { date: string; loss: number; var: number; es: number | null }[];
  series: Forecasts;
}

function rollingLight(dates: readonly string[], breached: readonly boolean[], confidence: number): RollingLight | null {
  if (dates.length < LIGHT_DATES) return null;
  const zones = Array.from({ length: LIGHT_DATES + 1 }, (_, count) => trafficLight(LIGHT_DATES, count, 1 - confidence));
  const counts: RollingLight['counts'] = [];
  let breaches = 0;
  dates.forEach((date, t) => {
    breaches += Number(breached[t]) - Number(breached[t - LIGHT_DATES] ?? false);
    if (t >= LIGHT_DATES - 1 && (breaches !== counts.at(-1)?.[1] || t === dates.length - 1))
      counts.push([date, breaches]);
  });
  const stride = Math.ceil(counts.length / MAX_POINTS);
  return {
    observations: LIGHT_DATES,
    breaches,
    zone: zones[breaches],
    addOn: confidence === 0.99 ? (ADD_ONS[breaches] ?? 1) : null,
    amberFrom: zones.findIndex((zone) => zone !== 'green'),
    redFrom: zones.indexOf('red'),
    counts: counts.filter((_, i) => (counts.length - 1 - i) % stride === 0),
  };
}

export function recordBacktest(forecasts: Forecasts, confidence: number, overlapping: boolean): BacktestRecord {
  const { dates, losses, es } = forecasts;
  const excess = losses.map((loss, t) => loss - forecasts.var[t]);
  const breached = losses.map((loss, t) => isBreach(loss, forecasts.var[t]));
  const complete = [...dates.keys()].filter((t) => !Number.isNaN(excess[t]));
  const pick = atRows(complete, peakRows(atRows(excess, complete), MAX_POINTS));
  const thin = <T>(values: readonly T[]): T[] => atRows(values, pick);
  const logged = complete.filter((t) => breached[t]).slice(-MAX_LOGGED);
  return {
    ...scoreCoverage(losses, forecasts.var, confidence),
    ...(overlapping && { independenceP: null, conditionalCoverageP: null }),
    transitions: countTransitions(breached),
    light: rollingLight(dates, breached, confidence),
    breachLog: logged.map((t) => ({ date: dates[t], loss: losses[t], var: forecasts.var[t], es: es && es[t] })),
    series: { dates: thin(dates), losses: thin(losses), var: thin(forecasts.var), es: es && thin(es) },
  };
}
