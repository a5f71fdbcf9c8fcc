import { z } from 'zod';
import { InputError, listNames } from '../../errors.ts';
import { requireRows, rowLabel } from '../../market/history/history.ts';
import {
  ATTRIBUTION_DAYS,
  largestGap,
  MAX_EXCEPTIONS,
  spearman,
  zonesOf,
} from '../../methods/regulatory/pnl-attribution.ts';
import { Breakdown } from '../../methods/regulatory/breakdown.ts';
import { extent } from '../../numerics/statistics.ts';
import { dateSchema, factorNameSchema } from '../../schema.ts';
import { type Context, defineAnalysis } from '../analysis.ts';
import { importedBacktest, recordOf } from '../risk/imported-backtest.ts';

const MIN_DAYS = 10;
const { lossSign, varSign, varTiming } = importedBacktest.settings.shape;
const series = (title: string, advanced = false): z.ZodOptional<typeof factorNameSchema> =>
  factorNameSchema.optional().meta({ title, placeholder: 'None', advanced });

const settingsSchema = z.strictObject({
  hypothetical: factorNameSchema.meta({ title: 'Hypothetical P&L' }),
  theoretical: factorNameSchema.meta({ title: 'Risk-theoretical P&L' }),
  var: series('VaR at 99%, for the backtest'),
  actual: series('Actual P&L, for the backtest'),
  var975: series('VaR at 97.5%', true),
  to: dateSchema.optional().meta({ title: 'The 250 days up to', advanced: true }),
  ties: z
    .enum(['average', 'eu'])
    .default('average')
    .meta({ title: 'Tied values take', labels: { average: 'Their mean rank', eu: 'The EU’s rank' }, advanced: true }),
  lossSign: lossSign.default('negative').meta({ ...lossSign.meta(), advanced: true }),
  varSign: varSign.meta({ ...varSign.meta(), advanced: true }),
  varTiming: varTiming.meta({ ...varTiming.meta(), advanced: true }),
});
type Settings = z.output<typeof settingsSchema>;

export interface DeskBacktest {
  confidence: number;
  observations: number;
  hypothetical: number;
  actual: number | null;
  /** The larger count, and the most that is allowed. */
  exceptions: number;
  most: number;
}

async function backtestsOf(
  context: Context,
  settings: Settings,
  span: { from?: string; to?: string },
): Promise<DeskBacktest[]> {
  const tests: DeskBacktest[] = [];
  for (const [k, { confidence, most }] of MAX_EXCEPTIONS.entries()) {
    const forecast = [settings.var, settings.var975][k];
    if (!forecast) continue;
    const on = async (pnl: string): Promise<{ breaches: number; observations: number }> =>
      importedBacktest.run(context, { ...settings, ...span, pnl, var: forecast, confidence });
    const { breaches: hypothetical, observations } = await on(settings.hypothetical);
    const actual = settings.actual ? (await on(settings.actual)).breaches : null;
    tests.push({
      confidence,
      observations,
      hypothetical,
      actual,
      exceptions: Math.max(hypothetical, actual ?? 0),
      most,
    });
  }
  return tests;
}

export const pnlAttribution = defineAnalysis({
  kind: 'pnl-attribution',
  title: 'P&L attribution',
  summary:
    'FRTB’s tests of whether the risk model’s P&L tracks the desk’s. Import both, as given moves, under Market data.',
  needs: { book: false, history: false },
  settings: settingsSchema,
  factors: (settings) =>
    [settings.hypothetical, settings.theoretical, settings.var, settings.var975, settings.actual].flatMap(
      (name) => name ?? [],
    ),
  standalone: () => ({ frequency: 'daily' }),
  async run(context, settings) {
    const { data, warn } = context;
    if (settings.hypothetical === settings.theoretical)
      throw new InputError('invalid', 'The two P&Ls are the same series. Choose another.', 'theoretical');
    const record = recordOf(data);
    const { dates } = record;
    if (settings.to && !dates) throw new InputError('no-dates', 'The data has no dates. Leave this out.', 'to');
    const keys = ['hypothetical', 'theoretical'] as const;
    const [all, model] = keys.map((key) => record.read(settings[key], key));
    const reached = [...all.keys()].filter((t) => !settings.to || (dates as string[])[t] <= settings.to);
    const rows = reached.filter((t) => !Number.isNaN(all[t] + model[t])).slice(-ATTRIBUTION_DAYS);
    requireRows(rows.length, MIN_DAYS, 'the attribution test');
    const lacking = reached.filter((t) => t > rows[0] && Number.isNaN(all[t]) !== Number.isNaN(model[t]));
    if (lacking.length)
      warn(
        `These dates have only one of the two P&Ls, and are left out: ${listNames(
          lacking.map((t) => rowLabel(record, t)),
          4,
        )}. Fill them in.`,
      );
    if (rows.length < ATTRIBUTION_DAYS)
      warn(
        `The test asks for ${ATTRIBUTION_DAYS} days, and only ${rows.length} have both P&Ls, so its zone is no more than a guide.`,
      );
    const [x, y] = [all, model].map((values, k) => {
      const taken = Float64Array.from(rows, (t) => values[t]);
      const [least, most] = extent(taken);
      if (least < most) return taken;
      throw new InputError(
        'invalid',
        `"${settings[keys[k]]}" never changes, so it has no ranks. Choose another.`,
        keys[k],
      );
    });

    const correlation = spearman(x, y, settings.ties);
    const { gap, at } = largestGap(x, y);
    const { both: zone, ...zones } = zonesOf(correlation, gap, rows.length);
    const labels = rows.map((t) => rowLabel(record, t));
    const backtests = await backtestsOf(context, settings, dates ? { from: labels[0], to: labels.at(-1) } : {});
    const working = new Breakdown(warn);
    working.cite('Green zone', 'Spearman above 0.80, and KS below 0.09', 'MAR32.42');
    working.cite('Red zone', 'Spearman below 0.70, or KS above 0.12', 'MAR32.42');
    if (settings.ties === 'eu')
      working.cite(
        'Rank of N tied values',
        'The lowest, plus 1 ÷ N',
        'Regulation (EU) 2022/2059, art. 7',
        'unconfirmed',
      );
    if (backtests.length) working.cite('Exceptions allowed', '12 at 99%, and 30 at 97.5%', 'MAR32.19');
    return {
      spearman: correlation,
      ks: gap / rows.length,
      zone,
      zones,
      /** The P&L at which the two distributions are furthest apart. */
      gapAt: at,
      observations: rows.length,
      backtests,
      series: { dates: labels, hypothetical: [...x], theoretical: [...y] },
      ...working.finish(),
    };
  },
});
