import { z } from 'zod';
import { InputError, listNames, located } from '../../errors.ts';
import { ECONOMY, ECONOMY_KEYS } from '../../market/vocabulary/economy.ts';
import { type CapitalTerms, joinPeriods, MINIMUM_CET1, stressCapitalBuffer } from '../../methods/capital/capital.ts';
import { PUBLISHED_RATES } from '../../methods/capital/credit-losses.ts';
import { sum } from '../../numerics/statistics.ts';
import { hasReplay, namedFactors, periodLabel } from '../../scenarios/path.ts';
import { probabilitySchema } from '../../schema.ts';
import { type Context, defineAnalysis } from '../analysis.ts';
import { scenarioSchema } from '../basics/value.ts';
import { projectionAssumptions } from './assumptions.ts';
import { bankBookOf } from './bank-book.ts';
import { BankMarket, type Quarter, quartersPerPeriod } from './bank-market.ts';
import { economySeries, regressionSeries } from './economy.ts';
import { loanSegments, type Segment } from './loan-segments.ts';
import { projectorOf } from './projector.ts';
import { likeliestToTarget, scaledToTarget } from './reverse-capital.ts';

const USUAL_TAX_RATE = 0.21;
const USUAL_QUARTERS = 9;
const MAX_QUARTERS = 120;

export const pathScenarioSchema = scenarioSchema.refine(({ path }) => path, {
  path: ['path'],
  message: 'Time passes only along a path. Give the scenario a "path" of periods, or choose one that has them.',
});
type PathScenario = z.output<typeof pathScenarioSchema>;

const settingsSchema = z.strictObject({
  scenario: pathScenarioSchema.meta({ title: 'Scenario', widget: 'library-path' }),
  baseline: pathScenarioSchema
    .optional()
    .meta({ title: 'Baseline', widget: 'library-path', placeholder: 'Unchanged markets' }),
  periods: z
    .int()
    .min(1)
    .max(MAX_QUARTERS)
    .optional()
    .meta({ title: 'Periods', placeholder: 'Nine quarters, or every year' }),
  target: probabilitySchema
    .optional()
    .meta({ title: 'What would take CET1 to', placeholder: 'No reverse stress test' }),
  minimum: probabilitySchema.default(MINIMUM_CET1).meta({ title: 'Minimum CET1 ratio', advanced: true }),
  allowance: z
    .enum(['at-once', 'nine-quarters'])
    .default('at-once')
    .meta({
      title: 'Opening allowance is topped up',
      labels: { 'at-once': 'In the first quarter', 'nine-quarters': 'Over nine quarters, as the Fed does' },
      advanced: true,
    }),
  payDividends: z.boolean().optional().meta({ title: 'Pay the planned dividends', advanced: true }),
});

/** The scenario by quarter, which must be at least `quarters` long. */
function pathOf(
  market: BankMarket,
  { name, shocks = {}, ...recipe }: PathScenario,
  quarters: number,
  { warn }: Context,
): Quarter[] {
  try {
    const path = market.resolve({ ...recipe, shocks }, warn);
    if (path.length >= quarters) return path;
    throw new InputError(
      'path-too-short',
      `The path covers ${path.length} quarters, and the projection needs ${quarters}. Add periods to it, or project fewer.`,
      'path',
    );
  } catch (error) {
    throw located(error, `scenario "${name}"`);
  }
}

function warnOfStillDrivers(
  { warn }: Context,
  market: BankMarket,
  segments: readonly Segment[],
  path: readonly Quarter[],
  scenario: string,
): void {
  const still = [...new Set(segments.flatMap(({ follows }) => follows))].filter((j) =>
    path.every(({ moves }) => !moves[j]),
  );
  if (!still.length) return;
  const affected = segments.filter(({ follows }) => follows.some((j) => still.includes(j)));
  warn(
    `"${scenario}" does not move ${listNames(still.map((j) => market.factors[j].name))}, so that adds nothing to the losses of ${listNames(
      affected.map(({ name }) => name),
      4,
    )}. If it should, add its shocks to the path.`,
    {
      code: 'driver-not-shocked',
      severity: 'high',
      amount: sum(affected.map(({ balance }) => balance)),
      action: { label: 'Open the library', screen: 'library' },
    },
  );
}

export const projection = defineAnalysis({
  kind: 'projection',
  title: 'Capital projection',
  summary: 'A bank’s income, credit losses and CET1 ratio, period by period along a scenario.',
  needs: { book: true, history: false, model: false },
  books: ['portfolio'],
  forBanks: true,
  specificRisk: false,
  settings: settingsSchema,
  consults: ({ scenario, baseline = {} }, book, available) => [
    ...regressionSeries(book, true),
    ...Object.values(economySeries(book, available)),
    ...[scenario, baseline].flatMap(namedFactors),
  ],
  replays: ({ scenario, baseline = {} }) => hasReplay(scenario) || hasReplay(baseline),
  async run(context, settings) {
    const { scenario, target } = settings;
    const { warn } = context;
    const bankBook = bankBookOf(context);
    const { bank, rwa } = bankBook;
    const market = await BankMarket.of(context, bankBook);
    const each = quartersPerPeriod(scenario);
    const count =
      settings.periods ?? Math.min(scenario.path?.length ?? 0, each === 1 ? USUAL_QUARTERS : MAX_QUARTERS / each);
    const path = pathOf(market, scenario, count * each, context);
    if (count * each > MAX_QUARTERS)
      throw new InputError(
        'too-large',
        `A projection covers at most ${MAX_QUARTERS / 4} years. Project fewer periods.`,
        'periods',
      );
    const segments = loanSegments({ bankBook, market, quartersPerPeriod: each, warn });
    warnOfStillDrivers(context, market, segments, path, scenario.name);
    const { cet1, allowance = 0, otherIncome = 0, expenses = 0, dividends = 0, taxRate = USUAL_TAX_RATE } = bank;
    if (bank.expenses === undefined)
      warn('The bank has no expenses, so its income and capital are overstated. Give its yearly expenses.', {
        code: 'no-expenses',
        severity: 'high',
        action: { label: 'Edit the bank’s figures', screen: 'overview' },
      });
    const terms: CapitalTerms = {
      cet1,
      allowance,
      otherIncome,
      expenses,
      taxRate,
      rwa,
      dividends: settings.payDividends ? dividends : 0,
      phaseIn: settings.allowance === 'at-once' ? 1 : 9,
    };
    const project = projectorOf({ bankBook, market, segments, terms, periods: count, quartersPerPeriod: each });
    const { periods, minRatio, chargeOffs } = project(path);
    const lowest = periods.findIndex(({ ratio }) => ratio === minRatio);

    // Given loss rates belong to the scenario, so with them no other path makes a fair baseline.
    const hasBaseline = !segments.some(({ model }) => model === 'rates') || !!settings.baseline;
    if (settings.baseline && segments.some(({ model }) => model === 'rates'))
      warn('Segments with given loss rates have those same rates in the baseline, which overstates its losses.', {
        code: 'baseline-with-given-rates',
      });
    const baselinePath = settings.baseline
      ? pathOf(market, settings.baseline, count * each, context)
      : path.map(({ moves }) => ({ moves: moves.map(() => 0) }));
    const baseline = hasBaseline ? project(baselinePath) : null;
    const reverse =
      target === undefined
        ? null
        : {
            bankBook,
            market,
            segments,
            project,
            path: path.slice(0, count * each + 4),
            quartersPerPeriod: each,
            target,
            warn,
          };
    const scaled = reverse && scaledToTarget(reverse, { ...scenario, shocks: {} });
    const used = ECONOMY_KEYS.filter(
      (key) =>
        market.economy[key] < market.loaded && segments.some(({ follows }) => follows.includes(market.economy[key])),
    );
    return {
      scenario: scenario.name,
      opening: { cet1, allowance, rwa, ratio: cet1 / rwa },
      periods: periods.map((period, p) => ({ label: periodLabel(scenario, p + 1), ...period })),
      minRatio,
      /** Counted from 1. */
      minPeriod: lowest + 1,
      /** All the periods up to the lowest ratio, as one. */
      bridge: joinPeriods(periods.slice(0, lowest + 1)),
      stressCapitalBuffer: stressCapitalBuffer(cet1 / rwa, minRatio, (dividends - terms.dividends) / rwa),
      baseline: baseline && {
        name: settings.baseline?.name ?? 'Unchanged markets',
        periods: baseline.periods,
        minRatio: baseline.minRatio,
      },
      segments: segments.map(({ name, balance, model, loanType, persistence = null, evidence = null }, k) => ({
        name,
        balance,
        model,
        lossRate: sum(chargeOffs[k]) / balance,
        chargeOffs: chargeOffs[k],
        persistence,
        /** The Federal Reserve's, over nine quarters, for this type of loan. */
        publishedRate: loanType && PUBLISHED_RATES[loanType].lossRate,
        regression: evidence,
      })),
      /** By quarter: the rise in unemployment, in points. */
      unemployment: market.economyOf(path).unemployment,
      ...(reverse && { multiple: scaled?.multiple ?? null, scaled, likeliest: likeliestToTarget(reverse) }),
      constants: projectionAssumptions(
        bankBook,
        segments,
        terms,
        used.map((key) => `${ECONOMY[key].name}: "${market.factors[market.economy[key]].name}"`),
      ),
    };
  },
  measures: ({ scenario, opening, minRatio }) => [
    { key: 'cet1Ratio', name: 'CET1 ratio', value: opening.ratio, unit: 'share' },
    { key: 'minCet1Ratio', name: `Lowest CET1 ratio, ${scenario}`, value: minRatio, unit: 'share' },
  ],
});
