// One level of a drill-down: the positions within some tags' values, split by a further tag.
import { z } from 'zod';
import { partsByTag, tagsOf, tagValues, totalOf } from '../../books/tags.ts';
import { InputError } from '../../errors.ts';
import { valueResolved } from '../../methods/scenarios/valuation.ts';
import { sensitivitiesOf } from '../../methods/valuation/sensitivities.ts';
import { nameSchema } from '../../schema.ts';
import { type Context, defineAnalysis } from '../analysis.ts';
import { resolveNamed } from '../basics/value.ts';
import { esContributions } from '../risk/risk.ts';
import { requireTag, riskAlone, riskBySlice, type RiskSettings } from '../risk/sub-books.ts';
import { factorsOf, replaysOf, riskShape, scenariosField } from './settings.ts';
import { remembered } from './remembered.ts';

/** The rows that get a VaR of their own, which takes a pass over the history for each. */
const MAX_ALONE = 60;

async function contributionsOf(
  context: Context,
  settings: RiskSettings,
): Promise<{ var: number; parts: Float64Array } | null> {
  try {
    return await esContributions(context, settings);
  } catch (error) {
    if (!(error instanceof InputError) || error.code !== 'too-few-rows' || settings.window) throw error;
    context.warn(`There is no VaR. ${error.message}`, { code: 'no-var', severity: 'low' });
    return null;
  }
}

export const breakdown = defineAnalysis({
  kind: 'breakdown',
  title: 'Drill-down',
  summary: 'Value, exposure, DV01, VaR, ES and scenario losses by any tag.',
  needs: { book: true, history: false },
  books: ['portfolio'],
  settings: z.strictObject({
    by: nameSchema.optional().meta({ title: 'Split by', placeholder: 'The most useful tag' }),
    within: z
      .array(z.strictObject({ tag: nameSchema, is: z.string().max(400) }))
      .max(20)
      .default([])
      .meta({ title: 'Within', hidden: true }),
    ...riskShape,
    scenarios: scenariosField.max(20).default([]),
  }),
  factors: factorsOf,
  replays: replaysOf,
  async run(context, settings) {
    const { model } = context;
    const filters = settings.within.map(({ tag, is }) => ({ is, values: tagValues(model, tag) }));
    const parts = [...model.parts.keys()].filter((p) => filters.every(({ is, values }) => values[p] === is));
    if (!parts.length)
      throw new InputError('not-found', 'No position has all of these tags. Go back up a level.', 'within');
    const tags = [...tagsOf(model).filter((tag) => partsByTag(model, tag, parts).size > 1), 'position'];
    const by = settings.by ?? tags[0];
    requireTag(context, by);
    const groups = partsByTag(model, by, parts);
    const holdings = model.holdings?.() ?? [];
    const values = holdings.map(({ value }) => value);
    const exposures = holdings.map(({ exposure }) => exposure);
    const { dv01 } = sensitivitiesOf(model);
    const losses = settings.scenarios.map(({ set: _set, sets: _sets, ...scenario }) => {
      const valued = valueResolved(resolveNamed(context, scenario));
      return model.parts.map(({ name }) => valued.parts[name]);
    });
    const risk = await remembered(context, { ...settings, by: null, within: null, scenarios: null }, (own) =>
      contributionsOf(own, settings),
    );
    const slices = risk && (await riskBySlice(context, groups, risk.parts, settings, MAX_ALONE));
    const figuresOf = (
      own: readonly number[],
    ): {
      positions: number;
      value: number;
      exposure: number;
      dv01: number;
      contribution: number | null;
      losses: number[];
    } => ({
      positions: own.length,
      value: totalOf(own, values),
      exposure: totalOf(own, exposures),
      dv01: totalOf(own, dv01),
      contribution: risk && totalOf(own, risk.parts),
      losses: losses.map((byPart) => totalOf(own, byPart)),
    });
    const rows = [...groups].map(([name, own]) => ({ name, ...figuresOf(own), var: slices?.get(name)?.var ?? null }));
    const isWhole = parts.length === model.parts.length;
    return {
      by,
      /** Those that split these positions further. */
      tags,
      rows: rows.sort((a, b) => Math.abs(b.contribution ?? b.value) - Math.abs(a.contribution ?? a.value)),
      total: {
        ...figuresOf(parts),
        var: risk && (isWhole ? risk.var : (await riskAlone(context, parts, settings)).var),
      },
      /** Of the whole book. */
      bookEs: risk && totalOf([...model.parts.keys()], risk.parts),
      scenarios: settings.scenarios.map(({ name }) => name),
    };
  },
});
