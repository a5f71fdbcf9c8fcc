// A scenario as a recipe: shocks by name, rules, a replay, and what to do with the rest. For each factor, the first of
// those that applies sets it. `core/methods/scenarios/resolver.ts` turns a recipe into moves on a book.
import { z } from 'zod';
import { currencySchema, dateSchema, nameSchema } from '../schema.ts';
import { frequencySchema } from '../market/calendar.ts';
import { KINDS, kindSchema, tagsSchema } from '../market/kinds.ts';
import { parseShock, type Shock, shockSchema, shocksSchema } from './shocks.ts';
import { tenorYears } from '../market/vocabulary/tenors.ts';
import { positionShockSchema } from './position-shocks.ts';

export const whereSchema = z
  .strictObject({
    kind: kindSchema.optional(),
    currency: currencySchema.optional(),
    tags: tagsSchema.optional(),
    /** Makes the shock that of `currency`, or of every other, against this one, whichever way its pairs are quoted. */
    against: currencySchema.optional(),
  })
  .refine(({ against, kind, currency, tags }) => !against || (kind === 'fx' && currency !== against && !tags), {
    path: ['against'],
    message: 'Use "against" with the kind "fx", another currency or none, and no tags.',
  });
export type Where = z.output<typeof whereSchema>;

/** As `tenorYears` reads it. */
export const tenorLabel = (years: number): string =>
  years > 0 && years < 1 ? `${Number((12 * years).toPrecision(4))}M` : `${Number(years.toPrecision(4))}Y`;

export type RuleShock = Shock | Record<string, Shock>;

function ruleFault({ where, shock }: { where: Where; shock: RuleShock }): string | null {
  const tenors = typeof shock === 'object' ? Object.keys(shock) : null;
  const unread = tenors?.find((tenor) => Number.isNaN(tenorYears(tenor)));
  if (unread !== undefined) return `"${unread}" is not a tenor. Write it as 3M or 10Y.`;
  if (tenors && (!tenors.length || new Set(tenors.map(tenorYears)).size < tenors.length))
    return 'Give at least one tenor, and each only once.';
  for (const one of typeof shock === 'object' ? Object.values(shock) : [shock]) {
    const parsed = parseShock(one);
    if (!parsed) return `"${one}" is not a shock. Write a number, "-20%", "+150bp" or "=45".`;
    if (where.kind && KINDS[where.kind].isPrice && parsed.unit === 'bp')
      return `Basis points do not apply to ${KINDS[where.kind].plural}. Write a share of the level, such as "-20%".`;
    if (parsed.bound && (tenors || where.against))
      return 'A bound applies to every factor that the rule matches. Give it without tenors or "against".';
    if (where.against && (tenors || parsed.toLevel || parsed.size <= (parsed.unit ? -100 : -1)))
      return 'A currency moves against another by a share above −100%, such as "-10%".';
  }
  return null;
}

export const ruleSchema = z
  .strictObject({
    where: whereSchema,
    shock: z.union(
      [shockSchema, z.record(z.string().max(20), shockSchema)],
      'Give a shock such as "-20%", or shocks by tenor such as {"2Y": "-50bp", "10Y": "+100bp"}.',
    ),
    /** For rates: the shock takes none below this, a decimal. A rate that is already lower does not fall. */
    floor: z.number().min(-0.2).max(0.2, 'Write the floor as a decimal: 0.01 for 1%.').optional(),
    /** Where its size comes from, such as a regulator's variable. Such a rule is for any book, and may match nothing. */
    source: z.string().max(500).optional(),
  })
  .superRefine((rule, context) => {
    const message = ruleFault(rule);
    if (message) context.addIssue({ code: 'custom', path: ['shock'], message });
  });
export type Rule = z.output<typeof ruleSchema>;

const dateRangeSchema = z
  .strictObject({
    from: dateSchema.meta({ title: 'From the close of' }),
    to: dateSchema.meta({ title: 'To the close of' }),
  })
  .refine(({ from, to }) => from < to, { path: ['from'], message: 'Give a start before the end.' });

export const replaySchema = dateRangeSchema.safeExtend({
  /** The last fall came after Asia and Europe had closed, so their shares run to their next close. */
  nextClose: z.boolean().optional().meta({ hidden: true }),
});
export type Replay = z.output<typeof replaySchema>;

export const MAX_RULES = 1000;
export const MAX_PERIODS = 400;

/** The recipe of a single step from today. */
const stepShape = {
  shocks: shocksSchema.default({}).meta({ title: 'Shocks', widget: 'shocks' }),
  rules: z.array(ruleSchema).max(MAX_RULES).optional().meta({ title: 'Rules', hidden: true }),
  replay: replaySchema.optional().meta({ title: 'Replay', hidden: true }),
  rest: z
    .enum(['flat', 'infer'])
    .optional()
    .meta({
      title: 'Other factors',
      labels: { flat: 'Unchanged', infer: 'Inferred' },
      placeholder: 'Unchanged',
    }),
  positions: z
    .array(positionShockSchema)
    .max(MAX_RULES)
    .optional()
    .meta({ title: 'Shocks to positions', hidden: true }),
  like: z.array(dateRangeSchema).max(50).optional().meta({ title: 'Dates to learn from', hidden: true }),
};

export const pathPeriodSchema = z.strictObject({
  /** Such as "2025 Q2". */
  label: nameSchema.optional(),
  ...stepShape,
  /** The rows of the designer's grid whose shocks here were filled in between typed ones. It changes no result. */
  filled: z.array(z.string().max(2000)).optional(),
});
export type PathPeriod = z.output<typeof pathPeriodSchema>;

const pathSchema = z
  .array(pathPeriodSchema.nullable())
  .min(1, 'A path needs at least one period.')
  .max(MAX_PERIODS, `A path has at most ${MAX_PERIODS} periods.`)
  .superRefine((path, context) => {
    if (path.at(-1) !== null) return;
    const message = `Period ${path.length} is the last, so it has no later period to lie between. Give it shocks, or remove it.`;
    context.addIssue({ code: 'custom', message });
  });

export const pathFrequencySchema = z.enum([...frequencySchema.options, 'yearly']);
export type PathFrequency = z.output<typeof pathFrequencySchema>;

/** To spread into the schema of anything that holds a scenario. */
export const recipeShape = {
  ...stepShape,
  path: pathSchema.optional().meta({ title: 'Path', hidden: true }),
  frequency: pathFrequencySchema.optional().meta({ title: 'Length of a period', hidden: true }),
};
export const recipeSchema = z.strictObject(recipeShape);
export type Recipe = z.output<typeof recipeSchema>;

/** Only the recipe of something that holds one. */
export const recipeOf = ({ shocks, rules, replay, rest, like, positions, path, frequency }: Recipe): Recipe => ({
  shocks,
  ...(rules?.length && { rules }),
  ...(replay && { replay }),
  ...(rest === 'infer' && { rest }),
  ...(positions?.length && { positions }),
  ...(like?.length && { like }),
  ...(path && { path }),
  ...(path && frequency && { frequency }),
});

/** It is more than a list of names, so what it moves depends on the book. */
export const followsBook = ({ rules, replay, rest, positions, path }: Recipe): boolean =>
  !!(rules?.length || replay || rest === 'infer' || positions?.length || path);

/**
 * What set a move. `proxy` and `regression` stand in for a factor that has no move of its own in a replay.
 * `interpolated` is for a period of a path that lies between stated ones.
 */
export const ORIGINS = ['shock', 'rule', 'replay', 'proxy', 'regression', 'inferred', 'interpolated'] as const;
export type MoveOrigin = (typeof ORIGINS)[number];
