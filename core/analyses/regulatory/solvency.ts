import { z } from 'zod';
import { InputError } from '../../errors.ts';
import { levelOf } from '../../market/factor.ts';
import type { Recipe } from '../../scenarios/recipe.ts';
import { signed } from '../../scenarios/shocks.ts';
import { lossesUnder, type Rate, rateMoves, rateRecipe } from '../../methods/regulatory/rates.ts';
import {
  CURRENCY,
  EQUITY,
  PROPERTY,
  SOLVENCY_EDITIONS,
  type SolvencyEdition,
} from '../../methods/regulatory/solvency-constants.ts';
import {
  classOfFactor,
  currencyLosses,
  PRICE_CLASSES,
  type PriceClass,
  priceFalls,
  priceLosses,
  spreadLosses,
  type Subject,
} from '../../methods/regulatory/solvency-modules.ts';
import {
  correlations,
  type Direction,
  equityCharge,
  interestShock,
  marketCharge,
} from '../../methods/regulatory/solvency.ts';
import { editionOn, inPercent, Breakdown } from '../../methods/regulatory/breakdown.ts';
import { sum } from '../../numerics/statistics.ts';
import { type Context, defineAnalysis } from '../analysis.ts';
import { assumeQuotesAreZeroRates, bookRates } from './book-rates.ts';
import { MarketView } from '../../books/market-view.ts';
import { noPositionMoves } from '../../scenarios/position-shocks.ts';
import { currencySchema } from '../../schema.ts';

const share = (title: string, least: number, most: number): z.ZodNumber =>
  z
    .number()
    .min(least, `Must be at least ${inPercent(least)}. In a study, write a decimal: −0.03 for −3%.`)
    .max(most, `Must be at most ${inPercent(most)}. In a study, write a decimal: 0.03 for 3%.`)
    .meta({ title, widget: 'percent' });

const settingsSchema = z.strictObject({
  symmetricAdjustment: share('Symmetric adjustment', -0.13, 0.13)
    .optional()
    .meta({ title: 'Symmetric adjustment', widget: 'percent', description: 'EIOPA publishes it each month.' }),
  edition: z
    .enum(['2015', '2027'])
    .optional()
    .meta({
      title: 'Rules',
      labels: { 2015: 'Until 29 January 2027', 2027: 'From 30 January 2027' },
      placeholder: 'By the valuation date',
    }),
  concentration: z.number().min(0).optional().meta({
    title: 'Concentration charge',
    description: 'Yours, if you have worked it out.',
    placeholder: 'Left out',
  }),
  volatilityAdjustment: z
    .array(
      z.strictObject({ currency: currencySchema.meta({ title: 'Currency' }), size: share('Adjustment', -0.02, 0.05) }),
    )
    .max(100)
    .optional()
    .meta({
      title: 'Volatility adjustment in the curves',
      description: 'It is taken out before the shock, and added back after.',
      advanced: true,
    }),
  netCurrencies: z.boolean().default(true).meta({
    title: 'Net gains from rates in one currency against losses in another',
    advanced: true,
  }),
  interestShocks: z
    .array(
      z.strictObject({
        years: z.number().min(0).max(150).meta({ title: 'Years' }),
        up: share('Up, of the rate', 0, 2),
        down: share('Down, of the rate', 0, 1),
        upShift: share('Up, added', 0, 0.1).optional(),
        downShift: share('Down, taken off', 0, 0.1).optional(),
        floor: share('Floor', -0.1, 0).optional(),
      }),
    )
    .min(1)
    .max(150)
    .refine(
      (rows) => rows.every(({ years }, k) => !k || years > rows[k - 1].years),
      'Put the maturities in rising order.',
    )
    .optional()
    .meta({ title: 'Your own interest rate shocks', advanced: true }),
});
type Settings = z.output<typeof settingsSchema>;

function editionFor({ market: { asOf }, warn }: Context, settings: Settings): keyof typeof SOLVENCY_EDITIONS {
  const byDate = editionOn(SOLVENCY_EDITIONS, asOf);
  const { edition = byDate, symmetricAdjustment = 0 } = settings;
  const { corridor } = SOLVENCY_EDITIONS[edition];
  if (Math.abs(symmetricAdjustment) > corridor) {
    const message = `These rules hold the symmetric adjustment within ±${inPercent(corridor)}. Check it.`;
    throw new InputError('invalid', message, 'symmetricAdjustment');
  }
  if (asOf && edition !== byDate)
    warn(`The rules changed on 30 January 2027, and these are not the ones in force on ${asOf}.`);
  if (edition === '2027' && !settings.interestShocks)
    warn(
      'The rules from 30 January 2027 apply. Their interest rate shocks are unconfirmed, and the shocked curve is not extrapolated again. Check them against Regulation (EU) 2026/269, and give your own in the settings if they differ.',
    );
  return edition;
}

function creditDerivatives({
  model,
  market,
  resolver,
  bookOf,
}: Context): Pick<Subject, 'creditSpreads' | 'underSpreads'> {
  const view = new MarketView(market.factors);
  const spreads = bookOf('portfolio').positions.flatMap((position, p) =>
    position.type === 'cds' ? [[p, position.spread ?? view.decimalQuote(position.spreadFactor).start] as const] : [],
  );
  return {
    creditSpreads: new Map(spreads),
    underSpreads: (own) =>
      resolver
        .modelWith({ ...noPositionMoves(own.length), spreads: own })
        .partLosses(new Float64Array(model.factors.length)),
  };
}

export interface InterestSide {
  loss: number;
  currencies: Record<string, number>;
}

function interestSide(
  { model, under }: Subject,
  rates: Rate[],
  shock: (rate: Rate) => number,
  net: boolean,
): InterestSide & { parts: Float64Array } {
  const parts = new Float64Array(model.parts.length);
  const entries = [...Map.groupBy(rates, ({ currency }) => currency)].map(([currency, own]): [string, number] => {
    const losses = under(rateMoves(model, own, shock));
    losses.forEach((loss, p) => (parts[p] += loss));
    return [currency, sum(losses)];
  });
  const loss = sum(entries.map(([, own]) => (net ? own : Math.max(0, own))));
  return { loss, currencies: Object.fromEntries(entries), parts };
}

/** By kind, and by name for a factor that is marked otherwise. */
function priceRecipe(
  { factors }: Subject,
  falls: Record<PriceClass, number>,
  kinds: Record<string, PriceClass>,
  source: string,
): Recipe {
  const text = (own: PriceClass): string => signed(-100 * falls[own], '%', 10);
  const marked = factors.flatMap((factor) => {
    const own = classOfFactor(factor);
    const usual = kinds[factor.kind ?? ''];
    return own && usual && own !== usual ? [[factor.name, text(own)] as const] : [];
  });
  const rules = Object.entries(kinds).map(([kind, own]) => ({
    where: { kind: kind as 'equity' },
    shock: text(own),
    source,
  }));
  return { shocks: Object.fromEntries(marked), rules };
}

function citeRules(rule: SolvencyEdition, settings: Settings, severalCurrencies: boolean, working: Breakdown): void {
  const { source, standing } = rule;
  const { symmetricAdjustment, interestShocks, netCurrencies } = settings;
  const interest = rule.minRise
    ? 'A share of each rate, by maturity, and a rise of at least 1 point'
    : 'A share of each rate and a shift, by maturity, down to a floor';
  working.cite('Interest rate shocks', interest, `${source}, art. 166-167`, interestShocks ? 'yours' : standing);
  if (severalCurrencies)
    working.cite(
      'Interest across currencies',
      netCurrencies ? 'Gains offset losses' : 'Only losses count',
      `${source}, art. 165`,
      netCurrencies ? 'unconfirmed' : 'yours',
    );
  const equity = `Type 1 ${inPercent(EQUITY.type1)}, type 2 ${inPercent(EQUITY.type2)}, strategic ${inPercent(EQUITY.strategic)}; correlation ${EQUITY.correlation}`;
  working.cite('Equity shocks', equity, `${source}, art. 168-169`);
  working.cite(
    'Symmetric adjustment',
    inPercent(symmetricAdjustment ?? 0),
    `${source}, art. 172`,
    symmetricAdjustment === undefined ? 'unconfirmed' : 'yours',
  );
  working.cite('Property shock', inPercent(PROPERTY), `${source}, art. 174`, standing);
  working.cite('Spread charges', 'By credit quality step and duration', `${source}, art. 176`, standing);
  working.cite(
    'Currency shock',
    `${inPercent(CURRENCY.shock)} either way, added over currencies`,
    `${source}, art. 188`,
    standing,
  );
  working.cite(
    'Correlations',
    `Interest with spread ${rule.spreadCorrelation} if rates fall, and 0 if they rise`,
    `${source}, art. 164`,
  );
}

export const solvency = defineAnalysis({
  kind: 'solvency',
  title: 'Solvency II market risk',
  summary: 'The capital requirement for market risk by the standard formula, on assets and liabilities.',
  needs: { book: true, history: false },
  books: ['portfolio'],
  settings: settingsSchema,
  run(context, settings) {
    const { model, warn } = context;
    const edition = editionFor(context, settings);
    const rule = {
      ...SOLVENCY_EDITIONS[edition],
      ...(settings.interestShocks && { interest: settings.interestShocks }),
    };
    const working = new Breakdown(warn);
    const { factors, rates } = bookRates(context, working);
    assumeQuotesAreZeroRates(context, working);
    const holdings = model.holdings?.() ?? [];
    const subject = { model, holdings, factors, under: lossesUnder(model), ...creditDerivatives(context), working };
    citeRules(rule, settings, new Set(rates.map(({ currency }) => currency)).size > 1, working);
    const source = `Solvency II, ${rule.source}`;

    // The shock is a share of the basic rate, so a volatility adjustment in the curve is not itself shocked.
    const adjustments = new Map(settings.volatilityAdjustment?.map(({ currency, size }) => [currency, size]));
    const shockOf = (direction: Direction) => (rate: Rate) =>
      interestShock(
        rule,
        direction,
        rate.years,
        (rate.level ?? levelOf(rate.factor)) - (adjustments.get(rate.currency) ?? 0),
      );
    const [up, down] = [shockOf('up'), shockOf('down')].map((shock) =>
      interestSide(subject, rates, shock, settings.netCurrencies),
    );
    const direction: Direction = up.loss >= down.loss ? 'up' : 'down';
    const chargeWith = (counted: (loss: number) => number): number =>
      Math.max(0, ...[up, down].map((side) => sum(Object.values(side.currencies).map(counted))));
    const acrossCurrencies = { netted: chargeWith((loss) => loss), unnetted: chargeWith((loss) => Math.max(0, loss)) };
    if (acrossCurrencies.unnetted > 1.001 * acrossCurrencies.netted && settings.netCurrencies)
      warn(
        'The interest charge lets a gain in one currency offset a loss in another, and is higher without that. The regulation does not settle which is right, and its article 83(5) suggests no offset. Ask your supervisor, and change the setting if need be.',
        { code: 'interest-netting', severity: 'high', amount: acrossCurrencies.unnetted - acrossCurrencies.netted },
      );
    const falls = priceFalls(settings.symmetricAdjustment ?? 0);
    const { losses: prices, classes } = priceLosses(subject, falls);
    const chargeOn = (...own: PriceClass[]): number => Math.max(0, sum(own.map((one) => sum(prices[one]))));
    const type1 = chargeOn('type 1', 'strategic');
    const type2 = chargeOn('type 2', 'strategic type 2');
    if (type1 + type2 > 0 && settings.symmetricAdjustment === undefined)
      warn(
        'No symmetric adjustment was given, so equities fall by 39% or 49% as they stand. Give EIOPA’s for the month.',
      );
    const spreads = spreadLosses(subject, rule.source);
    const currencies = currencyLosses(subject, context.bookOf('portfolio').currency);

    const charges = {
      interest: Math.max(0, up.loss, down.loss),
      equity: equityCharge(type1, type2),
      property: chargeOn('property'),
      spread: Math.max(0, sum(spreads.map(({ loss }) => loss))),
      currency: sum(currencies.map(({ loss }) => Math.max(0, loss))),
      concentration: settings.concentration ?? 0,
    };
    const matrix = correlations(direction, rule.spreadCorrelation);
    const positions = model.parts.map(({ name }, p) => ({
      name,
      value: holdings[p].value,
      duration: holdings[p].duration,
      class: classes[p],
      step: spreads[p].step,
      spreadStress: spreads[p].stress,
      interestUp: up.parts[p],
      interestDown: down.parts[p],
      equity: sum(PRICE_CLASSES.map((one) => (one === 'property' ? 0 : prices[one][p]))),
      property: prices.property[p],
      spread: spreads[p].loss,
      currency: sum(currencies.map(({ losses }) => losses[p])),
    }));
    const untouched = positions.filter(
      (one) => !(one.interestUp || one.interestDown || one.equity || one.property || one.spread || one.currency),
    );
    working.assume(
      'No shock of the market risk module moves it.',
      untouched.map(({ name }) => name),
      true,
    );

    const exchange = currencies.flatMap(({ rule: own }) => (own ? { ...own, source } : []));
    const home = { where: { kind: 'fx' as const, against: exchange[0]?.where.against }, shock: '0%', source };
    const scenarios: [name: string, recipe: Recipe, wanted: unknown][] = [
      ['Rates up', rateRecipe(rates, shockOf('up'), source), rates.length],
      ['Rates down', rateRecipe(rates, shockOf('down'), source), rates.length],
      ['Equity', priceRecipe(subject, falls, { equity: 'type 1', commodity: 'type 2' }, source), charges.equity],
      ['Property', priceRecipe(subject, falls, { property: 'property' }, source), charges.property],
      ['Currency', { shocks: {}, rules: [home, ...exchange] }, exchange.length],
    ];
    return {
      ...charges,
      total: marketCharge(charges, matrix),
      edition,
      /** The move in rates that sets the interest charge. */
      direction,
      interestUp: { loss: up.loss, currencies: up.currencies },
      interestDown: { loss: down.loss, currencies: down.currencies },
      /** The interest charge with and without netting across currencies. */
      acrossCurrencies,
      equityTypes: { type1, type2 },
      currencies: currencies.map(({ currency, shock, loss }) => ({ currency, shock, loss })),
      correlations: matrix,
      /** Assets less liabilities, where they have a value. */
      value: sum(holdings.map(({ value }) => value ?? 0)),
      rates: rates.map((rate) => {
        const level = rate.level as number;
        const [high, low] = [shockOf('up'), shockOf('down')].map((shock) => level + shock(rate));
        return { factor: rate.factor.name, currency: rate.currency, years: rate.years, level, up: high, down: low };
      }),
      positions,
      scenarios: scenarios.filter(([, , wanted]) => wanted).map(([name, recipe]) => ({ name, recipe })),
      ...working.finish(),
    };
  },
  measures: ({ total }) => [{ key: 'total', name: 'Solvency II market risk charge', value: total }],
  expires: ['symmetricAdjustment'],
});
