import { z } from 'zod';
import { InputError, type Warn } from '../../errors.ts';
import { type Factor, factorIndex, isRate } from '../../market/factor.ts';
import { type History, requireRows } from '../../market/history/history.ts';
import { meaningOf } from '../../market/kinds.ts';
import {
  defaultDecay,
  type ForecastOptions,
  horizonMethodOf,
  isCopula,
  isRegime,
  MODEL_NAMES,
  type ModelName,
  usesCurve,
} from '../../methods/forecast/forecaster.ts';
import { roundOff } from '../../numerics/statistics.ts';
import { factorNameSchema, probabilitySchema } from '../../schema.ts';
import { featureFactors, regimeOptions, regimeSettings, shownWhen } from './regime-settings.ts';

/** Fewer moves than this say nothing about a tail. */
export const MIN_WINDOW = 10;
const MAX_COPULA_FACTORS = 500;
/** Only a copula's tail is held in memory. */
const MAX_TAIL_DRAWS = 5_000_000;

export const modelSchema = z.enum(MODEL_NAMES).meta({
  labels: {
    historical: 'Historical simulation',
    normal: 'Normal',
    'student-t': 'Student-t',
    ewma: 'EWMA',
    filtered: 'Filtered simulation',
    'pca-normal': 'Curve PCA, normal',
    'pca-t': 'Curve PCA, Student-t',
    'pca-ewma': 'Curve PCA, EWMA',
    'gaussian-copula': 'Gaussian copula',
    't-copula': 't copula',
    regime: 'Regime',
    'regime-filtered': 'Regime, filtered',
    'garch-filtered': 'Filtered simulation, GARCH',
  },
});

export const modelField = modelSchema.default('historical').meta({ title: 'Model', widget: 'model' });

export const basicSettings = {
  confidence: probabilitySchema.default(0.99).meta({ title: 'Confidence' }),
  horizon: z.int().min(1).max(2500).default(1).meta({ title: 'Horizon', widget: 'periods' }),
  window: z
    .int()
    .min(MIN_WINDOW)
    .max(10_000_000)
    .optional()
    .meta({ title: 'Look back over', widget: 'periods', placeholder: 'All the history' }),
};

export const horizonSettings = {
  horizonMethod: z
    .enum(['overlapping', 'square-root'])
    .default('overlapping')
    .meta({
      title: 'Horizons above one period use',
      labels: { overlapping: 'Overlapping moves', 'square-root': 'Square-root scaling' },
      advanced: true,
    }),
};

export const decaySettings = {
  decay: z.number().min(0.5).lt(1).optional().meta({ title: 'Decay', placeholder: '0.94; 0.97 if monthly' }),
};

const curveSettings = {
  components: z.int().min(1).max(200).default(3).meta({ title: 'Rate components' }),
  rates: z.array(factorNameSchema).max(2000).optional().meta({
    title: 'Rates to reduce to components',
    widget: 'factors',
    placeholder: 'All that are quoted as rates',
    advanced: true,
  }),
};

const copulaSettings = {
  margins: z.enum(['student-t', 'empirical']).default('student-t').meta({ title: 'Margins' }),
  draws: z.int().min(1000).max(100_000_000).default(100_000).meta({ title: 'Draws' }),
  correlation: z
    .enum(['kendall', 'normal-scores'])
    .default('kendall')
    .meta({
      title: 'Correlation from',
      labels: { kendall: 'Kendall’s τ', 'normal-scores': 'Normal scores' },
      advanced: true,
    }),
};

type ModelShape = typeof basicSettings &
  typeof horizonSettings &
  typeof decaySettings &
  typeof curveSettings &
  typeof copulaSettings &
  typeof regimeSettings;
export type ModelSettings = z.output<z.ZodObject<ModelShape>>;

/** Every model's settings, each shown while the field `chooser` names a model that uses it. */
export function modelSettings(chooser: 'model' | 'models'): ModelShape {
  const among = (uses: (model: ModelName) => boolean): Record<string, string[]> => ({
    [chooser]: MODEL_NAMES.filter(uses),
  });
  const { confidence, horizon, window } = basicSettings;
  return {
    confidence,
    horizon,
    ...horizonSettings,
    window,
    ...shownWhen(
      decaySettings,
      among((model) => /ewma|^filtered|regime/.test(model)),
    ),
    ...shownWhen(curveSettings, among(usesCurve)),
    ...shownWhen(copulaSettings, among(isCopula)),
    ...shownWhen(regimeSettings, among(isRegime)),
  };
}

export const modelFactors = (models: readonly ModelName[], settings: ModelSettings): string[] => [
  ...(models.some(isRegime) ? featureFactors(settings) : []),
  ...(models.some(usesCurve) ? (settings.rates ?? []) : []),
];

/** The fewest rows that give enough overlapping moves of `periods` each. */
export const minRows = (periods: number): number => MIN_WINDOW + periods - 1;

export function requireWindow(window: number, periods: number, where = 'window'): void {
  if (window >= minRows(periods)) return;
  const message = `Moves over ${periods} periods need a window of at least ${minRows(periods)}. Lengthen it, or use square-root scaling.`;
  throw new InputError('too-few-rows', message, where);
}

/** The first row of the last `window` among `rows`. */
export function windowStart(rows: number, window: number | undefined, periods: number): number {
  if (window) requireWindow(window, periods);
  requireRows(rows, window ?? minRows(periods), 'this risk model', window ? 'window' : 'history');
  return window ? rows - window : 0;
}

function rateColumns({ rates }: ModelSettings, { factors }: History): number[] {
  const named = rates?.map((name) => factorIndex(factors, name, 'rates'));
  // Components are of changes in basis points. A spread may be named among them.
  const inPoints = ({ move, unit }: Factor): boolean => !!unit && (move === 'absolute' || move === 'given');
  const other = named?.find((j) => !inPoints(factors[j]) || meaningOf(factors[j]).isPrice);
  if (other !== undefined)
    throw new InputError(
      'invalid',
      `"${factors[other].name}" is not a rate. Load it with absolute moves and a unit, or leave it out.`,
      'rates',
    );
  return factors.flatMap((factor, j) => ((named ? named.includes(j) : isRate(factor) && inPoints(factor)) ? [j] : []));
}

/** `others` counts the factors that are not reduced to components. */
function checkCopula({ draws, confidence }: ModelSettings, others: number, warn: Warn): void {
  const tail = roundOff(draws * (1 - confidence));
  if (others > MAX_COPULA_FACTORS) {
    const message = `A copula takes up to ${MAX_COPULA_FACTORS} factors besides rates, and ${others} are in use. Choose another model.`;
    throw new InputError('too-large', message, 'model');
  }
  if (tail > MAX_TAIL_DRAWS)
    throw new InputError('too-large', 'Over 5 million draws would lie beyond VaR. Use fewer draws.', 'draws');
  if (tail < 1)
    throw new InputError('invalid', 'No draw would lie beyond VaR at this confidence. Use more draws.', 'draws');
  if (tail < 50)
    warn(
      `Only ${Math.floor(tail)} draws lie beyond VaR, so the figures and their standard errors are rough. Use more draws.`,
    );
}

export function forecastOptions(
  model: ModelName,
  settings: ModelSettings,
  { history, seed, warn }: { history: History; seed: number; warn: Warn },
): ForecastOptions {
  const { confidence, horizon, horizonMethod, components, margins, draws, correlation } = settings;
  const rates = usesCurve(model) ? rateColumns(settings, history) : [];
  if (isCopula(model)) checkCopula(settings, history.factors.length - rates.length, warn);
  if (model.startsWith('pca-') && !rates.length) {
    warn(
      'No factor in use is a rate (absolute moves with a unit), so a curve PCA has nothing to reduce and gives the plain model’s figures.',
    );
  }
  const decay = settings.decay ?? defaultDecay(history.frequency);
  const regime = regimeOptions(settings);
  return {
    model,
    confidence,
    horizon,
    horizonMethod: horizonMethodOf(model, horizonMethod),
    rates,
    components,
    margins,
    draws,
    correlation,
    decay,
    regime,
    seed,
  };
}

/** For the models that cannot see beyond their window's worst loss. */
export function warnOfShortWindow({ model, confidence }: ForecastOptions, moves: number, warn: Warn): void {
  if (/historical|filtered|regime/.test(model) && roundOff(moves * (1 - confidence)) < 1) {
    warn(
      `${moves} moves are too few to reach this confidence, so ES is simply the worst loss seen. Use a longer window.`,
    );
  }
}
