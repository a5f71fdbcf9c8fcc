import { z } from 'zod';
import type { LossModel } from '../../books/loss-model.ts';
import { InputError, type Warn } from '../../errors.ts';
import type { Frequency } from '../../market/calendar.ts';
import { byName } from '../../market/factor.ts';
import { requireRows, rowLabel } from '../../market/history/history.ts';
import { type Attribution, attribute, byGroup } from '../../methods/risk/attribution.ts';
import { attributionTask, simulationTask } from '../../methods/risk/copula-risk.ts';
import { type Curve, reduceToCurve } from '../../methods/risk/curve.ts';
import { empiricalRisk, type TailRisk } from '../../methods/risk/empirical.ts';
import { Forecaster, isCopula, isRegime, type ModelName, type Prediction } from '../../methods/forecast/forecaster.ts';
import { goodnessOfFit } from '../../methods/risk/goodness.ts';
import { sampleDistribution } from '../../methods/risk/loss-distribution.ts';
import { type Estimate, mostlyZero, multiply, normal } from '../../methods/risk/models.ts';
import { stressedWindow } from '../../methods/risk/stressed-window.ts';
import { sampleVariance, sum } from '../../numerics/statistics.ts';
import { NU_MAX, NU_MIN } from '../../numerics/student-fit.ts';
import { type Context, defineAnalysis } from '../analysis.ts';
import { attributeDraws, type CopulaDetail, copulaDetail, simulate } from './copula.ts';
import {
  forecastOptions,
  minRows,
  modelFactors,
  modelField,
  modelSettings,
  requireWindow,
  warnOfShortWindow,
  windowStart,
} from './model-settings.ts';
import { byTagsSchema, type RiskSettings, splitRisk } from './sub-books.ts';

const STRESS_WINDOW: Record<Frequency, number> = { daily: 250, weekly: 52, monthly: 36, quarterly: 20 };

/** A model that follows the day's conditions would describe only the stressed window's last day. */
const UNCONDITIONAL: Partial<Record<ModelName, ModelName>> = {
  ewma: 'normal',
  'pca-ewma': 'pca-normal',
  filtered: 'historical',
  regime: 'historical',
  'regime-filtered': 'historical',
  'garch-filtered': 'historical',
};

/** Before any square-root scaling, but for `copula`. */
export interface Measured extends Prediction {
  fit: Estimate['fit'];
  attribution: Attribution;
  curve?: Curve | null;
  copula?: CopulaDetail;
  standardError?: TailRisk;
  regimeProbabilities?: number[];
}

export async function measure(context: Context, forecaster: Forecaster, from: number, warn: Warn): Promise<Measured> {
  const { history, model: book } = context;
  const { model } = forecaster.options;
  if (!isCopula(model)) {
    const estimate = forecaster.estimate(model, from, history.rows, warn);
    const attribution = attribute(book, estimate.moves, estimate.weights());
    return { ...estimate, attribution, regimeProbabilities: estimate.regime?.regimes };
  }
  const simulation = forecaster.simulation(model, from, history.rows, warn);
  context.stage(0, 0.3);
  const simulated = await simulate(context, simulation);
  context.stage(0.3, 0.5);
  const attribution = await attributeDraws(context, simulation, simulated);
  context.stage(0.5, 0.75);
  return {
    ...simulated,
    distribution: sampleDistribution(simulated.sample),
    fit: simulation.copula.nu === null ? {} : { nu: simulation.copula.nu },
    attribution,
    curve: simulation.copula.curve,
    copula: await copulaDetail(
      context,
      simulation,
      simulated,
      forecaster.rootOfTime,
      forecaster.drift(from, history.rows),
    ),
  };
}

export interface Stressed extends TailRisk {
  model: ModelName;
  first: string;
  last: string;
}

async function stressedRisk(
  context: Context,
  forecaster: Forecaster,
  wanted: number | undefined,
  said: ReadonlySet<string>,
): Promise<Stressed | null> {
  const { history, warn } = context;
  const { periods, options } = forecaster;
  const length = wanted ?? STRESS_WINDOW[history.frequency];
  if (wanted) {
    requireWindow(wanted, periods, 'stressWindow');
    requireRows(history.rows, wanted, 'the stressed window', 'stressWindow');
  } else if (history.rows <= length || length < minRows(periods)) return null;
  context.stage(0.75, 1);
  const model = UNCONDITIONAL[options.model] ?? options.model;
  const ranking = model.endsWith('normal') ? normal : empiricalRisk;
  const from = stressedWindow(forecaster.spanLosses, length - periods + 1, (losses) =>
    ranking(losses, options.confidence),
  );
  const told: Warn = (text) => {
    if (!said.has(text)) warn(`In the stressed window: ${text}`);
  };
  try {
    const risk = isCopula(model)
      ? await simulate(context, forecaster.simulation(model, from, from + length, told))
      : forecaster.estimate(model, from, from + length, told);
    return {
      ...forecaster.toHorizon(risk, from, from + length, told),
      model,
      first: rowLabel(history, from),
      last: rowLabel(history, from + length - 1),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warn(`There is no stressed VaR. ${error.message}`);
    return null;
  }
}

/** The split of ES follows it to the horizon, with the mean's own split, and shrinks with it where it is capped. */
function attributionAtHorizon(
  book: LossModel,
  forecaster: Forecaster,
  { attribution, es }: Measured,
  total: number,
  from: number,
  to: number,
): Attribution {
  const { rootOfTime } = forecaster;
  const count = forecaster.losses(from, to).length;
  const ofMean =
    rootOfTime === 1
      ? null
      : attribute(
          book,
          forecaster.moves(from, to),
          new Float64Array(count).fill((rootOfTime ** 2 - rootOfTime) / count),
        );
  const uncapped = es * rootOfTime + forecaster.drift(from, to);
  const scaled = (key: keyof Attribution): Float64Array =>
    attribution[key].map(
      (value, k) => (value * rootOfTime + (ofMean?.[key][k] ?? 0)) * (total < uncapped ? total / uncapped : 1),
    );
  return { parts: scaled('parts'), factors: scaled('factors') };
}

/** The book's VaR, and each part's contribution to its ES. */
export async function esContributions(
  context: Context,
  settings: RiskSettings,
): Promise<{ var: number; parts: Float64Array }> {
  const { history, model, warn } = context;
  const forecaster = new Forecaster(history, model, forecastOptions(settings.model, settings, context));
  const from = windowStart(history.rows, settings.window, forecaster.periods);
  const measured = await measure(context, forecaster, from, warn);
  const total = forecaster.toHorizon(measured, from, history.rows, warn);
  return {
    var: total.var,
    parts: attributionAtHorizon(model, forecaster, measured, total.es, from, history.rows).parts,
  };
}

function warnOfFit(
  { model: book, warn }: Context,
  { fit, curve, copula }: Measured,
  moves: Float64Array,
  losses: Float64Array,
): void {
  if (fit.nu === NU_MAX)
    warn(
      `ν is at its upper bound of ${NU_MAX}: ${copula ? 'the data shows no tail dependence' : 'the losses look normal'}.`,
    );
  if (fit.nu === NU_MIN) warn(`ν is at its lower bound of ${NU_MIN}: the tail is heavier than the model allows.`);
  if (!curve) return;
  const kept = sampleVariance(book.losses(reduceToCurve(moves, book.factors.length, curve))) / sampleVariance(losses);
  if (kept < 0.9) {
    warn(
      `The rate components keep only ${Math.round(100 * kept)}% of the variance of this book’s losses, so its risk is understated. Use more components.`,
    );
  }
}

export const risk = defineAnalysis({
  kind: 'risk',
  title: 'VaR and ES',
  summary: 'How much the book can lose at a given confidence, and which parts drive it.',
  needs: { book: true, history: true },
  settings: z.strictObject({
    model: modelField,
    ...modelSettings('model'),
    by: byTagsSchema,
    stressWindow: z.int().min(10).max(100_000).optional().meta({
      title: 'Stressed window',
      description: 'Stressed VaR uses the worst run of so many moves in the whole history.',
      placeholder: '250 days; 36 months',
      advanced: true,
    }),
  }),
  factors: (settings) => modelFactors([settings.model], settings),
  tasks: [simulationTask, attributionTask],
  async run(context, settings) {
    const { history, model: book, warn } = context;
    const options = forecastOptions(settings.model, settings, context);
    const forecaster = new Forecaster(history, book, options);
    const { periods, rootOfTime } = forecaster;
    const from = windowStart(history.rows, settings.window, periods);
    const to = history.rows;
    const losses = forecaster.losses(from, to);
    warnOfShortWindow(options, losses.length, warn);
    if (periods > 1 && (to - from) / periods < 30) {
      warn(
        `The window holds only ${Math.floor((to - from) / periods)} moves that do not overlap, so the tail is poorly measured.`,
      );
    }
    if (/normal|ewma|-t$/.test(settings.model) && mostlyZero(losses))
      warn('Most losses are exactly zero, which no bell curve describes. The historical model suits this book better.');
    const said = new Set<string>();
    const measured = await measure(context, forecaster, from, (text) => {
      said.add(text);
      warn(text);
    });
    warnOfFit(context, measured, forecaster.moves(from, to), losses);

    const { curve, standardError } = measured;
    const total = forecaster.toHorizon(measured, from, to, warn);
    const { parts, factors } = attributionAtHorizon(book, forecaster, measured, total.es, from, to);
    const rest = total.es - sum(factors);
    // A model of today's volatility is compared with past losses at today's volatility.
    const ratios = /ewma|filtered/.test(settings.model) && forecaster.ratios(settings.model, from, to, warn);
    const benchmark = (model: ModelName): TailRisk =>
      forecaster.toHorizon(forecaster.estimate(model, from, to, warn), from, to);
    return {
      ...total,
      standardError: standardError ? { var: standardError.var * rootOfTime, es: standardError.es * rootOfTime } : null,
      horizon: settings.horizon,
      horizonMethod: settings.horizon > 1 ? options.horizonMethod : null,
      observations: losses.length,
      first: rowLabel(history, from),
      last: rowLabel(history, to - 1),
      contributions: byName(book.parts, parts),
      ...(await splitRisk(context, parts, settings)),
      groupContributions: byGroup(book.parts, parts),
      factorContributions: byName(history.factors, factors),
      unattributed: Math.abs(rest) > 1e-9 * Math.abs(total.es) ? rest : 0,
      fit: { ...measured.fit, ...(curve && { explained: curve.explained }) },
      loadings: curve
        ? curve.loadings.map((loading) =>
            byName(
              curve.columns.map((j) => history.factors[j]),
              loading,
            ),
          )
        : null,
      goodness: {
        ...goodnessOfFit(ratios ? multiply(losses, ratios) : losses, measured.distribution),
        rescaled: Boolean(ratios),
      },
      stressed: await stressedRisk(context, forecaster, settings.stressWindow, said),
      copula: measured.copula ?? null,
      regimeProbabilities: measured.regimeProbabilities ?? null,
      benchmarks: isRegime(settings.model)
        ? { historical: benchmark('historical'), normal: benchmark('normal') }
        : null,
    };
  },
});
