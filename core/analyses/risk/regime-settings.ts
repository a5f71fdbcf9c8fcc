// The settings of the variational model, shared by the risk models, the regime view and scenario design.
import { z } from 'zod';
import { InputError } from '../../errors.ts';
import { type History, rowLabel } from '../../market/history/history.ts';
import type { Feature } from '../../methods/regime/features.ts';
import type { RegimeOptions } from '../../methods/regime/regime-risk.ts';
import { sum } from '../../numerics/statistics.ts';
import { dateSchema, factorNameSchema, type FieldHints, probabilitySchema } from '../../schema.ts';

const featureSchema = z
  .strictObject({
    factor: factorNameSchema.optional().meta({ title: 'Of', placeholder: 'The book' }),
    stat: z.enum(['change', 'volatility', 'level']).meta({
      title: 'Measure',
      initial: 'change',
      labels: { level: 'Level against its past year' },
    }),
    days: z.int().min(1).max(2500).optional().meta({ title: 'Over days', placeholder: '5; EWMA for volatility' }),
  })
  .refine(({ stat, days }) => stat !== 'volatility' || days !== 1, {
    path: ['days'],
    message: 'A volatility needs at least 2 days. Leave this out for the EWMA volatility.',
  });

const ROLES = {
  yieldFactor: 'Ten-year yield',
  volatilityFactor: 'Volatility index',
  currencyFactor: 'Yen exchange rate',
  dollarFactor: 'Dollar index',
};
type Role = keyof typeof ROLES;

/** The paper's feature sets. A null role is the book. */
const PRESETS: Record<string, [role: Role | null, stat: Feature['stat'], days: number][]> = {
  'one-day': [
    ['yieldFactor', 'change', 1],
    ['volatilityFactor', 'change', 5],
    ['currencyFactor', 'volatility', 5],
  ],
  'ten-day': [
    ['yieldFactor', 'change', 5],
    ['dollarFactor', 'change', 10],
    ['currencyFactor', 'volatility', 5],
  ],
  scenario: [
    ['dollarFactor', 'level', 5],
    ['volatilityFactor', 'level', 5],
    [null, 'level', 10],
  ],
};

const DEFAULT_FEATURES: Feature[] = [
  { factor: null, stat: 'volatility', days: null },
  { factor: null, stat: 'change', days: 5 },
];

const roleField = (role: Role): z.ZodOptional<z.ZodString> =>
  factorNameSchema.optional().meta({
    title: ROLES[role],
    when: { preset: Object.keys(PRESETS).filter((preset) => PRESETS[preset].some(([used]) => used === role)) },
  });

const priorField = (title: string, initial: number): z.ZodDefault<z.ZodNumber> =>
  z.number().min(0.001).max(1e6).default(initial).meta({ title });

export const regimeSettings = {
  preset: z
    .enum(['one-day', 'ten-day', 'scenario'])
    .optional()
    .meta({
      title: 'Preset features',
      labels: { 'one-day': 'Nagpal: one-day VaR', 'ten-day': 'Nagpal: ten-day VaR', scenario: 'Nagpal: scenarios' },
    }),
  yieldFactor: roleField('yieldFactor'),
  volatilityFactor: roleField('volatilityFactor'),
  currencyFactor: roleField('currencyFactor'),
  dollarFactor: roleField('dollarFactor'),
  features: z.array(featureSchema).max(20).optional().meta({
    title: 'Features',
    description: 'With none, the book’s volatility and its five-day P&L.',
  }),
  regimes: z.int().min(1).max(12).default(3).meta({ title: 'Regimes' }),
  categories: z.int().min(2).max(9).default(3).meta({ title: 'Categories of loss', advanced: true }),
  restarts: z.int().min(1).max(100).default(5).meta({ title: 'Random starts', advanced: true }),
  priors: z
    .strictObject({
      featureVariance: priorField('Variance of a feature in a regime (M)', 0.5),
      centre: z.number().min(-100).max(100).default(0).meta({ title: 'Mean of a regime’s centre (μ₀)' }),
      centreVariance: priorField('Variance of a regime’s centre (R₀)', 4),
      concentration: priorField('Dirichlet concentration (α)', 1),
      shares: z.array(probabilitySchema).max(12).optional().meta({
        title: 'Share of time in each regime (π)',
        description: 'With none, equal shares.',
      }),
    })
    .prefault({})
    .meta({ title: 'Priors, on z-scored features', advanced: true }),
};
export type RegimeSettings = z.output<z.ZodObject<typeof regimeSettings>>;

export const asOfField = dateSchema.optional().meta({ title: 'As of', placeholder: 'The last date' });

/** The same fields, shown only while `when` holds. */
export function shownWhen<Shape extends Record<string, z.ZodType>>(shape: Shape, when: FieldHints['when']): Shape {
  const hinted = Object.entries(shape).map(([key, field]) => [
    key,
    field.meta({ ...field.meta(), when: { ...field.meta()?.when, ...when } }),
  ]);
  return Object.fromEntries(hinted) as Shape;
}

function featuresOf(settings: RegimeSettings): Feature[] {
  const { preset, features = [] } = settings;
  const fromPreset = (preset ? PRESETS[preset] : []).map(([role, stat, days]): Feature => {
    const factor = role && settings[role];
    if (factor !== undefined) return { factor, stat, days };
    const message = `The preset "${preset}" needs a factor for its ${ROLES[role as Role].toLowerCase()}. Choose one of yours.`;
    throw new InputError('invalid', message, role as Role);
  });
  const own = features.map(({ factor = null, stat, days = stat === 'volatility' ? null : 5 }) => ({
    factor,
    stat,
    days,
  }));
  return fromPreset.length || own.length ? [...fromPreset, ...own] : DEFAULT_FEATURES;
}

export const featureFactors = (settings: RegimeSettings): string[] =>
  featuresOf(settings).flatMap(({ factor }) => factor ?? []);

export function regimeOptions(settings: RegimeSettings): RegimeOptions {
  const { regimes, categories, restarts, priors } = settings;
  const shares = priors.shares?.length ? priors.shares : new Array<number>(regimes).fill(1 / regimes);
  if (shares.length !== regimes || Math.abs(sum(shares) - 1) > 1e-6) {
    throw new InputError(
      'invalid',
      `Give ${regimes} shares, one for each regime, that add up to 100%.`,
      'priors.shares',
    );
  }
  return { features: featuresOf(settings), categories, restarts, priors: { ...priors, shares } };
}

/** How many rows the history had at the end of `asOf`. */
export function rowsAsOf(history: History, asOf: string | undefined): number {
  if (!asOf) return history.rows;
  if (!history.dates) throw new InputError('no-dates', 'The data has no dates. Leave this out.', 'asOf');
  const rows = history.dates.findLastIndex((date) => date <= asOf) + 1;
  if (rows) return rows;
  throw new InputError('too-few-rows', `The history starts on ${rowLabel(history, 0)}. Choose a later date.`, 'asOf');
}
