// Nagpal's scenario design (section 4): a normal mixture for the worst window's loss, and the shocks at its quantile.
import { lossOf, type LossModel } from '../../books/loss-model.ts';
import { InputError, type Warn } from '../../errors.ts';
import type { History } from '../../market/history/history.ts';
import { movesOver } from '../../market/history/horizon.ts';
import { normalCdf } from '../../numerics/distributions.ts';
import { row, selectRows } from '../../numerics/matrix.ts';
import { findRoot } from '../../numerics/solve.ts';
import { sum } from '../../numerics/statistics.ts';
import { categorise, type Category, type WorstWindow, MIN_WINDOWS, type Split } from './categories.ts';
import type { Features } from './features.ts';
import { type Conditions, fitConditions, type RegimeOptions, requireDates } from './regime-risk.ts';
import { type Scaled, scaleToLoss, withinBounds } from './scale-to-loss.ts';
import type { Bound, LossWindow } from './worst-windows.ts';

export interface DesignOptions {
  length: number;
  horizon: number;
  /** The most dates to learn from. */
  window: number;
  bounds: Bound[];
  split: Split;
  weighting: 'posterior' | 'prior';
  regime: RegimeOptions;
  seed: number;
}

export interface Design extends ReturnType<typeof categorise> {
  conditions: Conditions;
  worstWindows: WorstWindow[];
  /** Dates learnt from, whether or not an eligible window followed them. */
  dates: number;
}

export interface Designed extends Scaled {
  targetLoss: number;
  loss: number;
  /** Each category's weight in the shocks. */
  weights: number[];
  /** Whether the expected shocks cancelled out, so that those of the likeliest category were taken. */
  single: boolean;
}

/** The first date that a design on row `today` learns from. Its last is `horizon` rows before today. */
export const firstDate = (today: number, { first }: Features, { horizon, window }: DesignOptions): number =>
  Math.max(first, today - horizon - window + 1);

/** Reads no window that ends after row `today`. */
export function fitDesign(
  history: History,
  model: LossModel,
  { windows, features }: { windows: readonly (LossWindow | null)[]; features: Features },
  today: number,
  options: DesignOptions,
  warn: Warn,
): Design {
  const first = firstDate(today, features, options);
  const dates = today - options.horizon - first + 1;
  requireDates(dates, features.first);
  const found = new Map<LossWindow, WorstWindow>();
  for (let t = first; t < first + dates; t++) {
    const window = windows[t];
    if (!window) continue;
    if (!found.has(window))
      found.set(window, { ...window, moves: movesOver(history, window.from, window.to), dates: [] });
    found.get(window)?.dates.push(t);
  }
  const worstWindows = [...found.values()];
  if (worstWindows.length < MIN_WINDOWS) {
    const [which, advice, where] = options.bounds.length
      ? [' that meet the constraints', 'Loosen the constraints, or use', 'constraints']
      : ['', 'Use', 'window'];
    const message = `The history holds ${worstWindows.length} distinct worst windows${which}, and a design needs at least ${MIN_WINDOWS}. ${advice} a longer history.`;
    throw new InputError('too-few-spells', message, where);
  }
  const sorted = categorise(worstWindows, model, options.split);
  const labelled = sorted.categories.flatMap((category, j) =>
    category.worstWindows.flatMap((worst) => worst.dates.map((t) => [t, j])),
  );
  const width = features.list.length;
  const training = {
    x: selectRows(
      features.values,
      width,
      labelled.map(([t]) => t),
    ),
    width,
    outcomes: Uint8Array.from(labelled, ([, j]) => j),
    severities: sorted.categories.map(({ mean }) => mean),
  };
  const conditions = fitConditions(training, features, today, options.regime, options.seed, warn);
  return { ...sorted, conditions, worstWindows, dates };
}

/** Equation 34: the chance that the worst window loses no more than `loss`. */
export function mixtureCdf({ categories, conditions }: Design, loss: number): number {
  const below = ({ mean, deviation }: Category): number =>
    deviation ? normalCdf((loss - mean) / deviation) : Number(loss >= mean);
  return sum(categories.map((category, j) => conditions.categories[j] * below(category)));
}

export function mixtureQuantile(design: Design, p: number): number {
  const { categories, conditions } = design;
  // A category whose windows all lost the same, such as nothing, is a step in the distribution.
  const step = categories.find(({ mean, deviation }, j) => {
    const top = mixtureCdf(design, mean);
    return !deviation && p <= top && p >= top - conditions.categories[j];
  });
  const low = Math.min(...categories.map(({ mean, deviation }) => mean - 40 * deviation));
  const high = Math.max(...categories.map(({ mean, deviation }) => mean + 40 * deviation));
  if (step || mixtureCdf(design, low) >= p) return step?.mean ?? low;
  return findRoot((loss) => mixtureCdf(design, loss) - p, low, high);
}

/** Each category's probability given that the worst window loses exactly `loss`. */
function posterior({ categories, conditions }: Design, loss: number): number[] {
  const logs = categories.map(({ mean, deviation }, j) => {
    if (!deviation) return loss === mean ? 1e9 : -1e9;
    return Math.log(conditions.categories[j] / deviation) - ((loss - mean) / deviation) ** 2 / 2;
  });
  const odds = logs.map((log) => Math.exp(log - Math.max(...logs)));
  return odds.map((value) => value / sum(odds));
}

export function designScenario(
  design: Design,
  model: LossModel,
  confidence: number,
  { bounds, weighting }: DesignOptions,
): Designed {
  const targetLoss = mixtureQuantile(design, confidence);
  const width = model.factors.length;
  const given = Float64Array.from(
    design.categories.flatMap(({ mean, moves, slopes }) => [
      ...moves.map((move, j) => move + slopes[j] * (targetLoss - mean)),
    ]),
  );
  const blend = (by: readonly number[]): Float64Array =>
    row(given, width, 0).map((_, j) => sum(by.map((weight, c) => weight * given[c * width + j])));
  const lossAt = (moves: Float64Array): number => lossOf(model, withinBounds(moves, model, bounds));

  let weights = weighting === 'prior' ? design.conditions.categories : posterior(design, targetLoss);
  // On a book that loses both ways, a rise and a fall average to no move at all.
  const likeliest = weights.indexOf(Math.max(...weights));
  const alone = weights.map((_, c) => Number(c === likeliest));
  const [short, shortAlone] = [weights, alone].map((by) => targetLoss - lossAt(blend(by)));
  const single = targetLoss > 0 && short > 0.1 * targetLoss && Math.abs(shortAlone) < 0.75 * short;
  if (single) weights = alone;

  const scaled = scaleToLoss(blend(weights), model, bounds, targetLoss);
  return { ...scaled, targetLoss, loss: lossOf(model, scaled.moves), weights, single };
}
