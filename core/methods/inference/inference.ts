// Infers the factors that a scenario leaves open from those that it fixes.
//
// Prices are regressed in logarithms, so no inferred fall reaches 100%. Daily series are regressed on overlapping
// weekly moves, so that a market that closes before New York is not taken to ignore it. The betas are applied to the
// fixed moves whatever the horizon, which bears only on the intervals. Those are the conditional t's (Ding 2016, On
// the conditional distribution of the multivariate t distribution), widened by the error in the betas.
import { InputError, listNames, type Warn } from '../../errors.ts';
import { minMoves } from '../../market/bounds.ts';
import { compounds, type Factor, factorNames } from '../../market/factor.ts';
import {
  type DateRange,
  isLogged,
  moveOfScore,
  type Panel,
  type Sample,
  scoreOfMove,
} from '../../market/history/panel.ts';
import { tQuantile } from '../../numerics/distributions.ts';
import { dot, mean } from '../../numerics/statistics.ts';
import { NU_MAX } from '../../numerics/student-fit.ts';
import { projectOntoBounds, ResidualCovariance } from './bounds.ts';
import { conflicts, MIN_WINDOWS, Regression, squaredDistance, type TargetFit } from './regression.ts';
import { averageMoves, groupFactors } from './regressors.ts';

/** Below this share of variance, an inferred shock is little better than a guess. */
export const WEAK_EXPLANATION = 0.2;

/** Moves are each in their factor's own move. */
export interface InferenceRequest {
  fixed: readonly { factor: Factor; move: number }[];
  free: readonly { factor: Factor; min?: number; max?: number }[];
  /** The horizon. */
  tradingDays: number;
  /** The dates to learn from, in place of the history's. */
  like?: readonly DateRange[];
  /** The probability within each interval. Without it, no intervals are worked out. */
  level?: number;
}

export interface Inferred {
  move: number;
  low: number;
  high: number;
  /** The share of its variance that the fixed factors explain. */
  explained: number;
}

export interface Completion {
  /** One for each free factor; null where nothing can be said of it. */
  inferred: (Inferred | null)[];
  /** The Mahalanobis distance of the fixed moves at the horizon, and the degrees of freedom. Only with `level`. */
  distance: number;
  nu: number;
}

/** Free factors that are fitted on one sample. */
interface Block {
  sample: Sample;
  groups: Factor[][];
  regression: Regression;
  /** `place` is among the request's free factors. */
  targets: { place: number; fit: TargetFit }[];
  covariance: ResidualCovariance;
}

interface Model {
  blocks: Block[];
  /** Fixed factors that have too few moves to learn from. */
  unusable: string[];
  /** Free factors that have no moves in the chosen dates, and are fitted on the whole history. */
  outsideDates: string[];
}

const FREQUENCIES: Sample['frequency'][] = ['daily', 'weekly', 'monthly', 'quarterly', 'rows'];
const WEEK = 5;
/** With fewer overlapping weeks than this, daily moves say more. */
const MIN_WEEKLY_WINDOWS = 40;
const MAX_MODELS = 16;
/** A write-off has no logarithm, so it is read as a fall of 99%. */
const WRITE_OFF = Math.log(0.01);

/** Given moves that are not returns, such as claims or growth rates, have a mean, and no closing time. */
const isFlow = (factor: Factor): boolean => factor.move === 'given' && !compounds(factor);

const finite = (moves: Float64Array): Float64Array => moves.filter(Number.isFinite);

export class Inference {
  readonly panel: Panel;
  /** The trading days in one period of the book's history. */
  readonly periodDays: number;
  readonly #history: DateRange;
  readonly #models = new Map<string, Model>();

  constructor(panel: Panel, history: DateRange, periodDays = 1) {
    this.periodDays = periodDays;
    this.panel = panel;
    this.#history = history;
  }

  #sampleFor(factors: readonly Factor[], ranges: readonly DateRange[]): Sample {
    const ranks = factors.map(({ name }) => FREQUENCIES.indexOf(this.panel.series(name)?.frequency ?? 'daily'));
    const frequency = FREQUENCIES[ranks.reduce((a, b) => Math.max(a, b), 0)];
    const weeks = frequency === 'daily' && !factors.some(isFlow) && this.panel.sample(ranges, frequency, WEEK);
    return weeks && weeks.ends.length >= MIN_WEEKLY_WINDOWS ? weeks : this.panel.sample(ranges, frequency, 1);
  }

  /** Its mean move over one window. Only a flow has one. */
  #drift(factor: Factor, sample: Sample): number {
    return isFlow(factor) ? mean(finite(this.panel.moves(factor.name, sample))) || 0 : 0;
  }

  #centred(factor: Factor, sample: Sample): Float64Array {
    const moves = this.panel.moves(factor.name, sample);
    const drift = this.#drift(factor, sample);
    return drift ? moves.map((move) => move - drift) : moves;
  }

  /** The standard deviation of a factor's move over a horizon, in its own move. */
  deviation(factor: Factor, tradingDays: number): number {
    const sample = this.#sampleFor([factor], [this.#history]);
    const moves = finite(this.#centred(factor, sample));
    const deviation = Math.sqrt((dot(moves, moves) / (moves.length || 1)) * (tradingDays / sample.tradingDays));
    return (moveOfScore(factor, deviation) - moveOfScore(factor, -deviation)) / 2;
  }

  #fit(fixed: readonly Factor[], free: readonly (readonly [number, Factor])[], ranges: readonly DateRange[]): Model {
    const hasMoves = (factor: Factor): boolean =>
      finite(this.panel.moves(factor.name, this.#sampleFor([factor], ranges))).length >= MIN_WINDOWS;
    const usable = new Set(fixed.filter(hasMoves));
    const unusable = factorNames(fixed.filter((factor) => !usable.has(factor)));
    const groups = groupFactors([...usable]);
    if (fixed.length && !groups.length) return { blocks: [], unusable, outsideDates: [] };
    const alike = Map.groupBy(free, ([, factor]) => `${this.panel.series(factor.name)?.frequency} ${isFlow(factor)}`);
    // With nothing to infer, an empty block still gives the fixed moves' distance.
    const blocks = (free.length ? [...alike.values()] : [[]]).map((own): Block => {
      const sample = this.#sampleFor([...usable, ...own.slice(0, 1).map(([, factor]) => factor)], ranges);
      const columns = groups.map((group) => averageMoves(group.map((factor) => this.#centred(factor, sample))));
      const regression = new Regression(columns, sample.ends.length, sample.overlap);
      const targets = own.flatMap(([place, factor]) => {
        const fit = regression.fit(this.#centred(factor, sample));
        return fit ? [{ place, factor, fit }] : [];
      });
      const covariance = new ResidualCovariance(targets.length, (k) =>
        regression.residuals(this.#centred(targets[k].factor, sample), targets[k].fit),
      );
      return { sample, groups, regression, targets, covariance };
    });
    return { blocks, unusable, outsideDates: [] };
  }

  #modelFor({ fixed, free, like }: InferenceRequest): Model {
    const fixedFactors = fixed.map(({ factor }) => factor);
    const freeFactors = free.map(({ factor }) => factor);
    const key = JSON.stringify([factorNames(fixedFactors), factorNames(freeFactors), like]);
    const known = this.#models.get(key);
    if (known) return known;
    const model = this.#fit(fixedFactors, [...freeFactors.entries()], like?.length ? like : [this.#history]);
    if (like?.length) {
      const fitted = new Set(model.blocks.flatMap(({ targets }) => targets.map(({ place }) => place)));
      if (!fitted.size)
        throw new InputError(
          'outside-history',
          `The data has fewer than ${MIN_WINDOWS} moves of these factors in the dates to learn from. Choose a longer spell, or load a longer history.`,
          'like',
        );
      const left = [...freeFactors.entries()].filter(([place]) => !fitted.has(place));
      if (left.length) model.blocks.push(...this.#fit(fixedFactors, left, [this.#history]).blocks);
      model.outsideDates = left.map(([, { name }]) => name);
    }
    if (this.#models.size >= MAX_MODELS) this.#models.clear();
    this.#models.set(key, model);
    return model;
  }

  infer(request: InferenceRequest, warn: Warn): Completion {
    const { fixed, free, tradingDays, level } = request;
    const model = this.#modelFor(request);
    const scores = new Map(
      fixed.map(({ factor, move }) => {
        const score = scoreOfMove(factor, move);
        return [factor.name, isLogged(factor) && !(score > WRITE_OFF) ? WRITE_OFF : score];
      }),
    );
    const completion: Completion = { inferred: free.map(() => null), distance: 0, nu: NU_MAX };
    const floors = minMoves(free.map(({ factor }) => factor));
    const conflicting = new Set<string>();
    const floored: string[] = [];
    for (const { sample, groups, regression, targets, covariance } of model.blocks.toReversed()) {
      const windows = tradingDays / sample.tradingDays;
      const drift = (factor: Factor): number => windows * this.#drift(factor, sample);
      const given = Float64Array.from(groups, (group) =>
        mean(group.map((factor) => (scores.get(factor.name) as number) - drift(factor))),
      );
      if (targets.length) for (const i of conflicts(regression.shared, given)) conflicting.add(groups[i][0].name);
      const point = Float64Array.from(targets, ({ place, fit }) => drift(free[place].factor) + dot(fit.betas, given));
      const limits = (side: 'min' | 'max', none: number): Float64Array =>
        Float64Array.from(targets, ({ place }) => {
          const { factor, [side]: bound } = free[place];
          const score = bound === undefined ? none : scoreOfMove(factor, bound);
          return Number.isNaN(score) ? none : score;
        });
      projectOntoBounds(point, limits('min', -Infinity), limits('max', Infinity), covariance);
      const square = level ? squaredDistance(regression.shared, (i) => given[i]) / windows : 0;
      const nu = level ? regression.nu : NU_MAX;
      const degrees = nu + regression.shared.basis.kept.length;
      // Under a t, extreme fixed moves imply a turbulent market, and so wider intervals for the rest.
      const turbulence = (nu - 2 + square) / degrees;
      const quantile = level ? tQuantile((1 + level) / 2, degrees) : 0;
      Object.assign(completion, { distance: Math.sqrt(square), nu });
      targets.forEach(({ place, fit: { variance, residualVariance, design } }, k) => {
        const { factor, min = -Infinity, max = Infinity } = free[place];
        const half =
          quantile * Math.sqrt(residualVariance * windows * (turbulence + (square * windows) / design.effectiveRows));
        const moveAt = (score: number): number =>
          Math.min(max, Math.max(moveOfScore(factor, score), min, floors[place]));
        if (moveOfScore(factor, point[k]) < floors[place]) floored.push(factor.name);
        completion.inferred[place] = {
          move: moveAt(point[k]),
          low: moveAt(point[k] - half),
          high: moveAt(point[k] + half),
          explained: variance ? 1 - residualVariance / variance : 1,
        };
      });
    }
    warnOfInference(request, completion, { ...model, conflicting: [...conflicting], floored }, warn);
    return completion;
  }
}

function warnOfInference(
  { fixed, free }: InferenceRequest,
  { inferred }: Completion,
  found: Record<'unusable' | 'outsideDates' | 'conflicting' | 'floored', string[]>,
  warn: Warn,
): void {
  const namesWhere = (test: (one: Inferred | null) => boolean): string[] =>
    free.filter((_, place) => test(inferred[place])).map(({ factor }) => factor.name);
  const say = (code: string, names: string[], text: (listed: string) => string): void => {
    if (names.length) warn(text(listNames(names, 4)), { code });
  };
  const isBounded = free.some(({ min, max }) => (min ?? max) !== undefined);
  say(
    'weak-inference',
    namesWhere((one) => !!one && fixed.length > 0 && !isBounded && one.explained < WEAK_EXPLANATION),
    (names) =>
      `The fixed shocks explain under ${100 * WEAK_EXPLANATION}% of the variance of ${names}, so what is inferred there is little better than a guess. Fix more shocks.`,
  );
  say(
    'not-inferred',
    namesWhere((one) => !one),
    (names) =>
      `There is too little history in common with the fixed factors to infer ${names}. Load more, or give a shock.`,
  );
  say(
    'unusable-driver',
    found.unusable,
    (names) => `There is too little history of ${names} in these dates, so nothing is inferred from those shocks.`,
  );
  say(
    'outside-dates',
    found.outsideDates,
    (names) => `There is no history of ${names} in the dates to learn from, so the whole history is used there.`,
  );
  say(
    'conflicting-shocks',
    found.conflicting,
    (names) =>
      `In the history, ${names} never moved apart from the other fixed factors. The shocks are kept as typed, but nothing is inferred from them.`,
  );
  say(
    'floored',
    found.floored,
    (names) => `The inferred fall in ${names} would take it below zero, and is held just short of 100%.`,
  );
}
