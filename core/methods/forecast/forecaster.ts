// One way from a window of history to a forecast, for the headline figure and for every date of a backtest.
import type { LossModel } from '../../books/loss-model.ts';
import type { Warn } from '../../errors.ts';
import type { Frequency } from '../../market/calendar.ts';
import type { History } from '../../market/history/history.ts';
import { overlappingMoves } from '../../market/history/horizon.ts';
import { extent, mean } from '../../numerics/statistics.ts';
import { buildFeatures, type Features } from '../regime/features.ts';
import { type RegimeEstimate, regimeEstimate, type RegimeOptions } from '../regime/regime-risk.ts';
import { type CopulaOptions, fitCopula } from '../risk/copula-fit.ts';
import { blockCount, type Simulation, simulationTask, summarise } from '../risk/copula-risk.ts';
import { type Curve, fitCurve, reduceToCurve } from '../risk/curve.ts';
import type { TailRisk } from '../risk/empirical.ts';
import { type LossDistribution, sampleDistribution, scaledDistribution } from '../risk/loss-distribution.ts';
import {
  type Estimate,
  ewma,
  ewmaVolatilities,
  garchVolatilities,
  historical,
  normal,
  rescaled,
  studentT,
  volatilityRatios,
} from '../risk/models.ts';

export const MODEL_NAMES = [
  'historical',
  'normal',
  'student-t',
  'ewma',
  'filtered',
  'pca-normal',
  'pca-t',
  'pca-ewma',
  'gaussian-copula',
  't-copula',
  'regime',
  'regime-filtered',
  'garch-filtered',
] as const;
export type ModelName = (typeof MODEL_NAMES)[number];

const IMPLAUSIBLE = 5;

export const BEYOND_MAX_LOSS =
  'The model puts the tail beyond the most that the book can lose, so VaR and ES are held at that. Use the historical model on overlapping moves, which stays within it.';

export const isCopula = (model: ModelName): boolean => model.endsWith('-copula');
export const isRegime = (model: ModelName): boolean => model.startsWith('regime');
/** EWMA's decay is for one period's losses. Its own forecast over a longer horizon is the square root of time. */
export const horizonMethodOf = (
  model: ModelName,
  asked: ForecastOptions['horizonMethod'],
): ForecastOptions['horizonMethod'] => (model.endsWith('ewma') ? 'square-root' : asked);
export const usesCurve = (model: ModelName): boolean => model.startsWith('pca-') || isCopula(model);

export interface ForecastOptions extends CopulaOptions {
  model: ModelName;
  confidence: number;
  horizon: number;
  horizonMethod: 'overlapping' | 'square-root';
  decay: number;
  draws: number;
  regime: RegimeOptions;
  seed: number;
}

export interface Prediction extends TailRisk {
  distribution: LossDistribution;
}

export interface WindowEstimate extends Estimate {
  /** The rows that `weights` applies to. */
  moves: Float64Array;
  curve?: Curve | null;
  regime?: RegimeEstimate['regime'];
}

export const defaultDecay = (frequency: Frequency): number =>
  frequency === 'daily' || frequency === 'weekly' ? 0.94 : 0.97;

/** A window is the history's rows `from` up to but not including `to`. Nothing after it is read. */
export class Forecaster {
  readonly options: ForecastOptions;
  /** Periods in each move that the model is fitted to. */
  readonly periods: number;
  /** What takes a loss's distance from its mean, over `periods`, to the horizon. */
  readonly rootOfTime: number;
  /** One for each row of the history. */
  readonly periodLosses: Float64Array;
  /** Entry t is the loss over the `periods` rows from t. */
  readonly spanLosses: Float64Array;
  private readonly spans: Float64Array;
  private readonly history: History;
  private readonly book: LossModel;
  private features?: Features;

  constructor(history: History, book: LossModel, options: ForecastOptions) {
    this.history = history;
    this.book = book;
    this.options = options;
    this.periods = options.horizonMethod === 'overlapping' ? options.horizon : 1;
    this.rootOfTime = Math.sqrt(options.horizon / this.periods);
    this.periodLosses = book.losses(history.moves);
    this.spans = overlappingMoves(history, this.periods).moves;
    this.spanLosses = this.periods === 1 ? this.periodLosses : book.losses(this.spans);
  }

  losses(from: number, to: number): Float64Array {
    return this.spanLosses.subarray(from, to - this.periods + 1);
  }

  moves(from: number, to: number): Float64Array {
    const width = this.history.factors.length;
    return this.spans.subarray(from * width, (to - this.periods + 1) * width);
  }

  /** Any model but a copula, before `rootOfTime`. */
  estimate(model: ModelName, from: number, to: number, warn: Warn): WindowEstimate {
    const { confidence, decay, regime, seed } = this.options;
    const { factors } = this.history;
    const curve = usesCurve(model) ? fitCurve(this.moves(from, to), factors, this.options) : undefined;
    const moves = curve ? reduceToCurve(this.moves(from, to), factors.length, curve) : this.moves(from, to);
    const losses = curve ? this.book.losses(moves) : this.losses(from, to);
    if (model.endsWith('normal')) return { ...normal(losses, confidence), moves, curve };
    if (model.endsWith('-t')) return { ...studentT(losses, confidence), moves, curve };
    if (model.endsWith('ewma')) return { ...ewma(losses, confidence, decay), moves, curve };
    const simulate = (values: Float64Array): Estimate => {
      if (!isRegime(model)) return historical(values, confidence);
      this.features ??= buildFeatures(this.history, this.periodLosses, regime.features, decay);
      return regimeEstimate(values, this.features, { from, to, confidence, seed }, regime, warn);
    };
    if (!model.endsWith('filtered')) return { ...simulate(losses), moves };
    const ratios = this.ratios(model, from, to, warn);
    if (!ratios) {
      warn('Most losses are exactly zero, so there is no volatility to filter by, and they are used as they are.');
      return { ...simulate(losses), moves };
    }
    const filtered = rescaled(losses, ratios, simulate);
    if (filtered.es > IMPLAUSIBLE * Math.max(...extent(losses).map(Math.abs))) {
      warn(
        `Filtering puts ES at over ${IMPLAUSIBLE} times the largest loss or gain in the window, because some losses followed a time of almost no volatility. Compare the historical model.`,
      );
    }
    return { ...filtered, moves };
  }

  /** Today's volatility over that of each of the window's losses. Null where most losses are zero. */
  ratios(model: ModelName, from: number, to: number, warn: Warn): Float64Array | null {
    const volatilities = (past: Float64Array): Float64Array =>
      model === 'garch-filtered' ? garchVolatilities(past, warn) : ewmaVolatilities(past, this.options.decay);
    return volatilityRatios(this.periodLosses.subarray(from, to), volatilities, this.losses(from, to).length);
  }

  /** A copula fitted to the window, ready to draw from. */
  simulation(model: ModelName, from: number, to: number, warn: Warn): Simulation {
    const { draws, confidence, seed } = this.options;
    const copula = fitCopula(this.moves(from, to), this.history.factors, model === 't-copula', this.options, warn);
    return { copula, draws, confidence, seed };
  }

  /** Over h periods the spread grows by √h and the mean by h. This is the part of the mean that `rootOfTime` leaves out. */
  drift(from: number, to: number): number {
    return this.rootOfTime === 1 ? 0 : (this.rootOfTime ** 2 - this.rootOfTime) * mean(this.losses(from, to));
  }

  /** Never more than the book can lose. */
  toHorizon({ var: valueAtRisk, es }: TailRisk, from: number, to: number, warn?: Warn): TailRisk {
    const { maxLoss = Infinity } = this.book;
    const drift = this.drift(from, to);
    const scaled = { var: valueAtRisk * this.rootOfTime + drift, es: es * this.rootOfTime + drift };
    if (scaled.es <= maxLoss) return scaled;
    warn?.(BEYOND_MAX_LOSS);
    return { var: Math.min(scaled.var, maxLoss), es: maxLoss };
  }

  /** The forecast over the horizon, on this thread. */
  predict(model: ModelName, from: number, to: number, warn: Warn): Prediction {
    let found: Prediction;
    if (isCopula(model)) {
      const simulation = this.simulation(model, from, to, warn);
      const run = simulationTask.prepare(simulation, this.book);
      const blocks = Array.from({ length: blockCount(simulation.draws) }, (_, block) => run(block));
      const simulated = summarise(blocks, simulation);
      found = { ...simulated, distribution: sampleDistribution(simulated.sample) };
    } else found = this.estimate(model, from, to, warn);
    return {
      ...this.toHorizon(found, from, to, warn),
      distribution:
        this.rootOfTime === 1
          ? found.distribution
          : scaledDistribution(found.distribution, this.rootOfTime, this.drift(from, to)),
    };
  }
}
