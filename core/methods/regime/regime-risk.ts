// Nagpal's VaR (section 3): historical simulation in which each category of loss has its predicted probability.
import { InputError, type Warn } from '../../errors.ts';
import { row } from '../../numerics/matrix.ts';
import { mean, sampleDeviation } from '../../numerics/statistics.ts';
import { weightedRisk } from '../risk/empirical.ts';
import { sampleDistribution } from '../risk/loss-distribution.ts';
import type { Estimate } from '../risk/models.ts';
import type { Feature, Features } from './features.ts';
import {
  categoryProbabilities,
  fitRegimes,
  type Priors,
  regimeProbabilities,
  type Regimes,
  type Training,
} from './variational.ts';

const MIN_DATES = 20;

export interface RegimeOptions {
  features: Feature[];
  categories: number;
  priors: Priors;
  restarts: number;
}

export interface Conditions {
  fit: Regimes;
  /** Today's chance of each regime, and of each category. */
  regimes: number[];
  categories: number[];
}

export interface RegimeEstimate extends Estimate {
  regime: Conditions & {
    /** The losses at which one category gives way to the next. */
    cuts: number[];
    /** VaR and ES if each regime had these chances. */
    riskGiven(regimes: readonly number[]): { var: number; es: number };
  };
}

/** The number of cuts below `loss`. */
export function categoryOf(loss: number, cuts: readonly number[]): number {
  let category = 0;
  while (category < cuts.length && loss > cuts[category]) category++;
  return category;
}

export function requireDates(dates: number, first: number): void {
  if (dates >= MIN_DATES) return;
  const message = `Too few rows: regimes need at least ${MIN_DATES} dates with both features and a known outcome, and there are ${Math.max(0, dates)}. The features start after ${first} moves. Use a longer history, a shorter horizon, or features over fewer days.`;
  throw new InputError('too-few-rows', message, 'window');
}

/** Fits the regimes, and reads today's from row `today` of the features. */
export function fitConditions(
  training: Training,
  { values, list }: Features,
  today: number,
  { priors, restarts }: RegimeOptions,
  seed: number,
  warn: Warn,
): Conditions {
  list.forEach(({ factor, stat }, f) => {
    for (let at = f; at < training.x.length; at += list.length) if (training.x[at] !== 0) return;
    warn(
      `The ${stat} of ${factor === null ? 'the book' : `"${factor}"`} does not vary in the window, so it says nothing of the regime.`,
    );
  });
  const fit = fitRegimes(training, priors, restarts, seed);
  const regimes = regimeProbabilities(fit, row(values, list.length, today));
  return { fit, regimes, categories: categoryProbabilities(fit, regimes) };
}

/** `losses[i]` starts on row `from` + i, so it follows the features of the row before. Row `to` − 1 is today. */
export function regimeEstimate(
  losses: Float64Array,
  features: Features,
  { from, to, confidence, seed }: { from: number; to: number; confidence: number; seed: number },
  options: RegimeOptions,
  warn: Warn,
): RegimeEstimate {
  const centre = mean(losses);
  const deviation = sampleDeviation(losses);
  const count = options.categories;
  // Evenly spaced z-scores: the paper's ∓0.8 for three categories.
  const cuts = Array.from({ length: count - 1 }, (_, i) => {
    const z = count === 2 ? 0 : 0.4 * (count - 1) * ((2 * i) / (count - 2) - 1);
    return centre + z * deviation;
  });
  const outcomes = new Uint8Array(losses.length);
  const members = new Array<number>(count).fill(0);
  for (let t = 0; t < losses.length; t++) members[(outcomes[t] = categoryOf(losses[t], cuts))]++;

  const width = features.list.length;
  const skip = Math.max(0, features.first + 1 - from);
  requireDates(losses.length - skip, features.first);
  const x = features.values.subarray((from + skip - 1) * width, (from + losses.length - 1) * width);
  const severities = members.map((size, j) => (size ? j : -1));
  const training = { x, width, outcomes: outcomes.subarray(skip), severities };
  const conditions = fitConditions(training, features, to - 1, options, seed, warn);

  const chancesOf = (categories: readonly number[]): Float64Array => {
    // A category that the window never saw has no losses to carry its probability.
    const seen = categories.reduce((total, chance, j) => total + (members[j] ? chance : 0), 0);
    const each = categories.map((chance, j) => chance / seen / members[j]);
    const chances = new Float64Array(losses.length);
    for (let t = 0; t < chances.length; t++) chances[t] = each[outcomes[t]];
    return chances;
  };
  const chances = chancesOf(conditions.categories);
  const { weights, ...risk } = weightedRisk(losses, chances, confidence);
  const riskGiven = (regimes: readonly number[]): { var: number; es: number } => {
    const found = weightedRisk(losses, chancesOf(categoryProbabilities(conditions.fit, regimes)), confidence);
    return { var: found.var, es: found.es };
  };
  const regime = { ...conditions, cuts, riskGiven };
  return { ...risk, distribution: sampleDistribution(losses, chances), fit: {}, weights: () => weights, regime };
}
