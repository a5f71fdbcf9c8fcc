import { z } from 'zod';
import { InputError } from '../../errors.ts';
import { rowLabel } from '../../market/history/history.ts';
import { recordBacktest } from '../../methods/backtest/record.ts';
import { rollingTask } from '../../methods/backtest/rolling.ts';
import { Forecaster } from '../../methods/forecast/forecaster.ts';
import { absoluteLimit, FUND_RULES, FUND_TERMS } from '../../methods/regulatory/fund-limits.ts';
import { inPercent, Breakdown } from '../../methods/regulatory/breakdown.ts';
import { attributionTask, simulationTask } from '../../methods/risk/copula-risk.ts';
import { sum } from '../../numerics/statistics.ts';
import { type Context, defineAnalysis } from '../analysis.ts';
import { forecastOptions, modelFactors, modelField, modelSettings, windowStart } from '../risk/model-settings.ts';
import { measure } from '../risk/risk.ts';
import { roll, schedule } from '../risk/rolling.ts';
import { compileReference, referenceFactors, referenceSchema, valueOf } from './reference.ts';

const { window: usualWindow, horizonMethod, ...ofModels } = modelSettings('model');
const ucits = { rule: ['ucits'] };

const settingsSchema = z.strictObject({
  rule: z
    .enum(['ucits', '18f-4'])
    .default('ucits')
    .meta({ title: 'Rule', labels: { ucits: 'UCITS', '18f-4': 'SEC Rule 18f-4' } }),
  reference: referenceSchema.optional().meta({ title: 'Reference portfolio', widget: 'reference' }),
  absolute: z
    .boolean()
    .optional()
    .meta({ title: 'Hold VaR against net assets, although the book has a benchmark', advanced: true }),
  model: modelField,
  window: usualWindow.meta({ ...usualWindow.meta(), placeholder: 'The least that the rule asks' }),
  ...ofModels,
  confidence: z
    .number()
    .min(0.95)
    .lt(1)
    .default(FUND_TERMS.confidence)
    .meta({ title: 'Confidence', widget: 'percent', advanced: true, when: ucits }),
  horizon: z
    .int()
    .min(1)
    .max(FUND_TERMS.days)
    .default(FUND_TERMS.days)
    .meta({ title: 'Days', advanced: true, when: ucits }),
  horizonMethod: horizonMethod
    .unwrap()
    .default('square-root')
    .meta(horizonMethod.meta() ?? {}),
  nav: z.number().positive().optional().meta({ title: 'Net assets', placeholder: 'The book’s value', advanced: true }),
  limit: z.number().positive().max(10).optional().meta({
    title: 'Your own limit',
    description:
      'Of net assets, or of the reference’s VaR. Under Rule 18f-4, a closed-end fund with preferred stock has 25% or 250%.',
    widget: 'percent',
    advanced: true,
  }),
});
type Settings = z.output<typeof settingsSchema>;

function requireTerms({ history }: Context, { rule, confidence, horizon }: Settings): void {
  if (history.frequency !== 'daily')
    throw new InputError(
      'invalid',
      `The rule asks for daily VaR, and the history is ${history.frequency}. Make it daily.`,
      'history',
    );
  if (rule === '18f-4' && (confidence !== FUND_TERMS.confidence || horizon !== FUND_TERMS.days))
    throw new InputError(
      'invalid',
      'Rule 18f-4 asks for 99% over 20 days. Leave "confidence" and "horizon" out.',
      'rule',
    );
}

function navOf({ model }: Context, settings: Settings, working: Breakdown): number {
  if (settings.nav) return settings.nav;
  const holdings = model.holdings?.() ?? [];
  const unvalued = model.parts.flatMap(({ name }, p) => (holdings[p].value === null ? name : []));
  working.assume(
    'It is a sensitivity with no value, so it adds to VaR but not to net assets. If it is worth anything, give the net assets in the settings.',
    unvalued,
  );
  if (valueOf(model) > 0) return valueOf(model);
  throw new InputError(
    'no-value',
    'The book is worth nothing or less, so no share of it can be taken. Give the fund’s net assets.',
    'nav',
  );
}

/** One-day VaR at 99%, against what today's positions would have lost on each of the last 250 days. */
async function backtestOf(
  context: Context,
  settings: Settings,
  window: number,
): Promise<ReturnType<typeof recordBacktest> | null> {
  const { history, warn } = context;
  const days = Math.min(FUND_TERMS.backtestDays, history.rows - window);
  if (days < FUND_TERMS.backtestDays)
    warn(
      `Overshootings are counted on ${days < 2 ? 'no' : `only ${days}`} days: all ${FUND_TERMS.backtestDays} need ${window + FUND_TERMS.backtestDays} days of history. Use a longer one.`,
    );
  if (days < 2) return null;
  const daily = { ...settings, window, horizon: 1, confidence: FUND_TERMS.confidence, overlap: true };
  const all = schedule(context, daily);
  const rows = all.rows.slice(-days);
  const dates = all.dates.slice(-days);
  const losses = all.losses.slice(-days);
  const rolled = await roll(context, settings.model, daily, { rows, dates, losses, overlap: 1 });
  return recordBacktest({ dates, losses, var: rolled.var, es: null }, FUND_TERMS.confidence, false);
}

function citeRule(settings: Settings, limit: number, working: Breakdown): void {
  const { source, limitsAt, minDays, maxOvershootings } = FUND_RULES[settings.rule];
  const at = `${source}, ${limitsAt}`;
  const rescaled = settings.confidence !== FUND_TERMS.confidence || settings.horizon !== FUND_TERMS.days;
  const standing = settings.limit ? 'yours' : rescaled && !settings.reference ? 'unconfirmed' : 'confirmed';
  working.cite('VaR', `99% over 20 days, on at least ${minDays} days of history`, at);
  working.cite(
    'Limit',
    `${inPercent(limit)} of ${settings.reference ? 'the reference portfolio’s VaR' : 'net assets'}`,
    at,
    standing,
  );
  if (maxOvershootings)
    working.cite(
      'Overshootings',
      `More than ${maxOvershootings} in 250 days are reported`,
      `${source}, box 18`,
      'unconfirmed',
    );
}

export const fundVar = defineAnalysis({
  kind: 'fund-var',
  title: 'Fund VaR limits',
  summary: 'VaR over 20 days against the limit of UCITS or the SEC’s Rule 18f-4, with the count of overshootings.',
  needs: { book: true, history: true },
  books: ['portfolio'],
  settings: settingsSchema,
  factors: (settings) => [...modelFactors([settings.model], settings), ...referenceFactors(settings.reference)],
  tasks: [simulationTask, attributionTask, rollingTask],
  async run(context, given) {
    const settings = {
      ...given,
      reference: given.reference ?? (given.absolute ? undefined : context.bookOf('portfolio').benchmark),
    };
    const { history, model, warn } = context;
    requireTerms(context, settings);
    const working = new Breakdown(warn);
    const nav = navOf(context, settings, working);
    const { minDays, maxOvershootings } = FUND_RULES[settings.rule];
    const { window = Math.min(minDays, history.rows), confidence, horizon } = settings;
    if (window < minDays)
      warn(`VaR rests on ${window} days, and the rule asks for at least ${minDays}. Use a longer window or history.`);

    // The rule's square root of time scales all of one day's VaR, its mean too.
    const byRoot = settings.horizonMethod === 'square-root';
    const scale = byRoot ? Math.sqrt(horizon) : 1;
    const options = forecastOptions(settings.model, { ...settings, horizon: byRoot ? 1 : horizon }, context);
    const forecaster = new Forecaster(history, model, options);
    const from = windowStart(history.rows, window, forecaster.periods);
    const measured = await measure(context, forecaster, from, warn);
    const valueAtRisk = scale * measured.var;

    const against = settings.reference && (await compileReference(context, settings.reference));
    const referenceVar = against
      ? (scale *
          new Forecaster(history, against, options).predict(settings.model, from, history.rows, warn).var *
          nav) /
        valueOf(against)
      : null;
    if (referenceVar !== null && !(referenceVar > 0))
      throw new InputError('invalid', 'It has no VaR, so no multiple of that is a limit. Choose another.', 'reference');
    const stated = settings.limit ?? (against ? FUND_TERMS.relative : absoluteLimit(confidence, horizon));
    const limit = referenceVar === null ? stated : (stated * referenceVar) / nav;
    citeRule(settings, stated, working);

    context.stage(0.75, 1);
    const backtest = await backtestOf(context, settings, window);
    const { parts } = measured.attribution;
    const holdings = model.holdings?.() ?? [];
    const whole = sum(parts);
    return {
      nav,
      var: valueAtRisk,
      share: valueAtRisk / nav,
      /** As a share of net assets, whichever the approach. */
      limit,
      isWithin: valueAtRisk / nav <= limit,
      relative: referenceVar === null ? null : { referenceVar, ratio: valueAtRisk / referenceVar, limit: stated },
      overshootings: backtest && backtest.breaches,
      maxOvershootings,
      backtest,
      oneDayVar: byRoot ? measured.var : null,
      window,
      first: rowLabel(history, from),
      last: rowLabel(history, history.rows - 1),
      /** VaR is shared out as the losses beyond it are. */
      positions: model.parts.map(({ name }, p) => ({
        name,
        value: holdings[p].value,
        var: whole ? (valueAtRisk * parts[p]) / whole : 0,
      })),
      ...working.finish(),
    };
  },
  measures: ({ share, relative }) => [
    { key: 'varShare', name: 'Fund VaR as a share of net assets', value: share, unit: 'share' },
    {
      key: 'relativeVar',
      name: 'Fund VaR against the reference portfolio’s',
      value: relative?.ratio ?? null,
      unit: 'share',
    },
  ],
});
