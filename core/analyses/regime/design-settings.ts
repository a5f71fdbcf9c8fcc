// What scenario design and its backtest both ask for.
import { z } from 'zod';
import { InputError, located } from '../../errors.ts';
import type { Frequency } from '../../market/calendar.ts';
import { type Factor, factorIndex } from '../../market/factor.ts';
import type { History } from '../../market/history/history.ts';
import { shockSchema, shockToMove } from '../../scenarios/shocks.ts';
import type { DesignOptions } from '../../methods/regime/design.ts';
import type { Bound } from '../../methods/regime/worst-windows.ts';
import { factorNameSchema, probabilitySchema } from '../../schema.ts';
import { featureFactors, regimeOptions, regimeSettings } from '../risk/regime-settings.ts';

/** The paper's 15 and 45 days, and their like at other frequencies. */
const SPANS: Record<Frequency, [length: number, horizon: number]> = {
  daily: [15, 45],
  weekly: [3, 9],
  monthly: [2, 3],
  quarterly: [1, 2],
};

const constraintSchema = z
  .strictObject({
    factor: factorNameSchema.meta({ title: 'Factor' }),
    min: shockSchema.optional().meta({ title: 'Move is at least', placeholder: '+10bp' }),
    max: shockSchema.optional().meta({ title: 'Move is at most', placeholder: '-5%' }),
  })
  .refine(({ min, max }) => min !== undefined || max !== undefined, 'Give a least move, a greatest move or both.');

const split = { when: { splitByDirection: [true] }, advanced: true };

export const designSettings = {
  length: z.int().min(1).max(260).optional().meta({ title: 'Worst window of up to', placeholder: '15 days; 2 months' }),
  horizon: z.int().min(1).max(1300).optional().meta({ title: 'Within the next', placeholder: '45 days; 3 months' }),
  confidence: probabilitySchema.default(0.95).meta({ title: 'Confidence' }),
  otherConfidences: z
    .array(probabilitySchema.meta({ initial: 0.99 }))
    .max(6)
    .optional()
    .meta({ title: 'Other confidence levels', initial: [0.75] }),
  constraints: z.array(constraintSchema).max(50).optional().meta({
    title: 'Constraints',
    description: 'Only windows that meet them all count.',
  }),
  window: z
    .int()
    .min(20)
    .max(100_000)
    .optional()
    .meta({ title: 'Window', description: 'Dates to learn from.', placeholder: 'Up to 1,000' }),
  ...regimeSettings,
  regimes: z.int().min(1).max(12).default(4).meta({ title: 'Regimes', advanced: true }),
  lossCuts: z.array(z.number()).max(8).optional().meta({
    title: 'Losses that divide the categories',
    description: 'With none, they are set from the history.',
    advanced: true,
  }),
  splitByDirection: z
    .boolean()
    .default(true)
    .meta({ title: 'Split categories by a key factor’s direction', advanced: true }),
  keyFactor: factorNameSchema.optional().meta({ title: 'Key factor', placeholder: 'Automatic', ...split }),
  keyCut: shockSchema.optional().meta({ title: 'Its move that divides up from down', placeholder: '0', ...split }),
  weighting: z
    .enum(['posterior', 'prior'])
    .default('posterior')
    .meta({
      title: 'Weigh each category’s shocks by',
      labels: { posterior: 'Its chance given the target', prior: 'Its prior chance (Nagpal)' },
      advanced: true,
    }),
};
export type DesignSettings = z.output<z.ZodObject<typeof designSettings>>;
type SpanSettings = Pick<DesignSettings, 'length' | 'horizon' | 'constraints'>;

export function designFactors(settings: DesignSettings): string[] {
  const { constraints = [], keyFactor } = settings;
  return [...featureFactors(settings), ...constraints.map(({ factor }) => factor), ...(keyFactor ? [keyFactor] : [])];
}

/** The main confidence first. */
export const confidencesOf = ({
  confidence,
  otherConfidences = [],
}: Pick<DesignSettings, 'confidence' | 'otherConfidences'>): number[] => [
  ...new Set([confidence, ...otherConfidences]),
];

/** One bound for each factor constrained. */
function boundsOf({ constraints = [] }: SpanSettings, factors: readonly Factor[]): Bound[] {
  const bounds = new Map<number, Bound>();
  constraints.forEach(({ factor, min, max }, i) => {
    try {
      const column = factorIndex(factors, factor);
      const bound = bounds.get(column) ?? { column, min: -Infinity, max: Infinity };
      if (min !== undefined) bound.min = Math.max(bound.min, shockToMove(min, factors[column]));
      if (max !== undefined) bound.max = Math.min(bound.max, shockToMove(max, factors[column]));
      if (bound.min > bound.max)
        throw new InputError('invalid', `The least move of "${factor}" is above its greatest. Swap them.`);
      bounds.set(column, bound);
    } catch (error) {
      throw located(error, `constraints[${i}]`);
    }
  });
  return [...bounds.values()];
}

/** Which windows count. */
export function spansOf(
  settings: SpanSettings,
  { frequency, factors }: History,
): Pick<DesignOptions, 'length' | 'horizon' | 'bounds'> {
  const [usualLength, usualHorizon] = SPANS[frequency];
  const horizon = settings.horizon ?? Math.max(usualHorizon, settings.length ?? 0);
  const length = settings.length ?? Math.min(usualLength, horizon);
  if (length > horizon) {
    throw new InputError(
      'invalid',
      `A window of ${length} cannot lie within a horizon of ${horizon}. Shorten it, or lengthen the horizon.`,
      'length',
    );
  }
  return { length, horizon, bounds: boundsOf(settings, factors) };
}

export function designOptions(settings: DesignSettings, history: History, seed: number): DesignOptions {
  const { factors } = history;
  const spans = spansOf(settings, history);
  const { keyFactor, keyCut, lossCuts, splitByDirection, window = 1000, weighting } = settings;
  if (keyCut !== undefined && !keyFactor)
    throw new InputError('invalid', 'Choose the key factor that this move is of.', 'keyCut');
  if (keyFactor && !splitByDirection)
    throw new InputError(
      'invalid',
      'A key factor needs the split by direction. Turn that on, or leave this out.',
      'keyFactor',
    );
  const key = keyFactor ? factorIndex(factors, keyFactor, 'keyFactor') : null;
  return {
    ...spans,
    window,
    weighting,
    seed,
    regime: regimeOptions(settings),
    split: {
      severities: settings.categories,
      lossCuts: lossCuts?.length ? lossCuts.toSorted((a, b) => a - b) : null,
      key: key ?? (splitByDirection ? 'automatic' : 'none'),
      keyCut: key === null ? 0 : shockToMove(keyCut ?? 0, factors[key]),
    },
  };
}
