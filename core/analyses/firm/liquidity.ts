// Whether a fund can meet a redemption, selling pro rata or its most liquid assets first. See methods/firm/liquidity.ts.
import { z } from 'zod';
import type { Holding } from '../../books/loss-model.ts';
import { type Position, positionSize } from '../../books/positions.ts';
import { tagValues } from '../../books/tags.ts';
import { InputError, listNames } from '../../errors.ts';
import { cashRaised, daysToRaise, daysToSell, type Saleable } from '../../methods/firm/liquidity.ts';
import { valueResolved } from '../../methods/scenarios/valuation.ts';
import { hasReplay, namedFactors } from '../../scenarios/path.ts';
import { nameSchema } from '../../schema.ts';
import { type Context, defineAnalysis } from '../analysis.ts';
import { resolveNamed, scenarioSchema } from '../basics/value.ts';

const MIN_DAYS = 10;
const MAX_DAYS = 60;
const MAX_LISTED = 50;
/** In a scenario, unless the settings say otherwise. It is an assumption, and the result says so. */
const STRESSED_VOLUME = 0.5;

const share = (title: string): z.ZodNumber =>
  z.number().positive().max(1, 'Write a decimal: 0.2 for 20%.').meta({ title, widget: 'percent' });

const settingsSchema = z.strictObject({
  redemption: share('Redemption').meta({
    title: 'Redemption',
    widget: 'percent',
    initial: 0.2,
    description: 'As a share of the fund’s value.',
  }),
  participation: share('Participation').default(0.1).meta({
    title: 'Participation',
    widget: 'percent',
    description: 'The share of a day’s volume that the fund can sell.',
  }),
  days: z
    .array(
      z.strictObject({
        tag: nameSchema.default('asset class').meta({ title: 'Tag' }),
        is: nameSchema.meta({ title: 'Value', placeholder: 'Such as Bonds' }),
        days: z.number().positive().max(10_000).meta({ title: 'Days' }),
      }),
    )
    .max(200)
    .optional()
    .meta({
      title: 'Days to sell, by class',
      description: 'For positions with no volume. The first row that matches applies.',
    }),
  scenario: scenarioSchema.optional().meta({ title: 'After a scenario', widget: 'library-scenario' }),
  volume: z.number().positive().max(10).optional().meta({
    title: 'Volumes, against normal',
    widget: 'percent',
    placeholder: '100; 50 after a scenario',
    advanced: true,
  }),
});
type Settings = z.output<typeof settingsSchema>;

/** The units held. A share given by value alone is counted at its factor's level, unless that is a proxy's. */
function unitsOf(position: Position, { market }: Context): number | null {
  if (position.type !== 'linear' || position.quantity !== undefined) return positionSize(position);
  const level = position.proxy ? undefined : market.factors.find(({ name }) => name === position.factor)?.level;
  return level ? (position.value ?? 0) / level : null;
}

/** The share of each position that can be sold in a day in normal markets. Null where nothing says. */
function dailyShares(context: Context, { participation, days = [] }: Settings): (number | null)[] {
  const classes = days.map((row) => ({
    ...row,
    values: tagValues(context.model, row.tag).map((value) => value.toLowerCase()),
  }));
  for (const { tag, is, values } of classes)
    if (!values.includes(is.toLowerCase()))
      context.warn(`No position has the ${tag} “${is}”, so its days to sell apply to nothing.`, { code: 'idle-class' });
  return context.bookOf('portfolio').positions.map((position, p) => {
    if (position.type === 'cash') return Infinity;
    const units = position.volume === undefined ? null : unitsOf(position, context);
    if (units) return (participation * (position.volume as number)) / Math.abs(units);
    const found = classes.find(({ is, values }) => values[p] === is.toLowerCase());
    return found ? 1 / found.days : null;
  });
}

/** After the scenario. The loss of a position that has no value of its own, such as a future, is paid in cash. */
function stressedValues(
  context: Context,
  holdings: readonly Holding[],
  { scenario }: Settings,
): { values: number[]; margin: number; loss: number | null } {
  if (!scenario) return { values: holdings.map(({ value }) => value ?? 0), margin: 0, loss: null };
  const { loss, parts } = valueResolved(resolveNamed(context, scenario));
  const losses = context.model.parts.map(({ name }) => parts[name]);
  const margin = losses.reduce((total, own, p) => total + (holdings[p].value ? 0 : own), 0);
  return { values: holdings.map(({ value }, p) => (value ? value - losses[p] : 0)), margin, loss };
}

export const liquidity = defineAnalysis({
  kind: 'liquidity',
  title: 'Liquidity',
  summary: 'How much of a redemption the fund can pay, day by day, and how long it takes to sell.',
  needs: { book: true, history: false },
  books: ['portfolio'],
  settings: settingsSchema,
  factors: ({ scenario }) => (scenario ? namedFactors(scenario) : []),
  replays: ({ scenario }) => !!scenario && hasReplay(scenario),
  run(context, settings) {
    const { model, warn } = context;
    const { redemption, volume = settings.scenario ? STRESSED_VOLUME : 1 } = settings;
    const { values, margin, loss } = stressedValues(context, model.holdings?.() ?? [], settings);
    const shares = dailyShares(context, settings);
    const assets = values.map((value, p): Saleable => ({
      value,
      dailySale: shares[p] === Infinity ? Infinity : Math.abs(value) * (shares[p] ?? 0) * volume,
    }));
    const value = values.reduce((total, own) => total + own, 0) - margin;
    if (!(value > 0)) throw new InputError('invalid', 'The book has no positive value to redeem.', 'book');
    const unknown = [...values.keys()].filter((p) => shares[p] === null && values[p] > 0);
    const unknownValue = unknown.reduce((total, p) => total + values[p], 0);
    if (unknown.length) {
      const positions = unknown.map((p) => model.parts[p].name);
      warn(
        `${Math.round((100 * unknownValue) / value)}% of the book’s value has no volume, and is taken as unsaleable: ${listNames(positions, 3)}. Give volumes, or days to sell by class.`,
        {
          code: 'no-volume',
          severity: 'high',
          share: Math.min(1, unknownValue / value),
          amount: unknownValue,
          positions,
          action: { label: 'Open Set-up', screen: 'setup' },
        },
      );
    }
    const all = [...assets, { value: -margin, dailySale: Infinity }];
    const owed = redemption * value;
    const daysToMeet = daysToRaise(all, redemption, owed);
    const days = Array.from({ length: Math.min(MAX_DAYS, Math.max(MIN_DAYS, daysToMeet ?? 0)) }, (_, k) => k + 1);
    const slowest = assets
      .map((asset, p) => ({
        name: model.parts[p].name,
        value: asset.value,
        daysProRata: daysToSell(asset, redemption),
        days: daysToSell(asset, 1),
      }))
      .filter((one) => one.value > 0)
      .sort((a, b) => (b.days ?? Infinity) - (a.days ?? Infinity) || b.value - a.value);
    return {
      value,
      loss,
      redeemed: owed,
      volume,
      proRata: days.map((day) => cashRaised(all, redemption, day) / owed),
      waterfall: days.map((day) => cashRaised(all, 1, day) / owed),
      /** These are null where the amount is never raised. */
      daysToMeet,
      daysByWaterfall: daysToRaise(all, 1, owed),
      daysToLiquidate: [0.25, 0.5, 0.75, 1].map((part) => ({ share: part, days: daysToRaise(all, 1, part * value) })),
      unknownShare: unknownValue / value,
      positions: slowest.slice(0, MAX_LISTED),
    };
  },
  measures: ({ proRata }) => [
    { key: 'coverage', name: 'Redemption covered in 5 days, pro rata', value: proRata[4], unit: 'share' },
  ],
});
