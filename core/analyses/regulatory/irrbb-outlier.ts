import { z } from 'zod';
import { InputError } from '../../errors.ts';
import {
  EU_SIZES,
  euFloor,
  GAIN_WEIGHTS,
  IRRBB_EDITIONS,
  type IrrbbEdition,
  MAX_SIZES,
  NARROW_BAND,
  OUTLIER_SHARE,
  sizesOf,
} from '../../methods/regulatory/irrbb-constants.ts';
import { acrossCurrencies, floored } from '../../methods/regulatory/outlier.ts';
import { positionsOn, type Rate, rateRecipe } from '../../methods/regulatory/rates.ts';
import { editionOn, inPercent, type ConstantStatus, Breakdown } from '../../methods/regulatory/breakdown.ts';
import { SHAPES, shapeShock, type ShockSizes } from '../../methods/scenarios/irrbb.ts';
import { roundOff, sum } from '../../numerics/statistics.ts';
import { currencySchema, uniqueBy } from '../../schema.ts';
import { type Context, defineAnalysis } from '../analysis.ts';
import { bookRates } from './book-rates.ts';
import { onZeroRates } from './zero-curves.ts';

const EU = 'Regulation (EU) 2024/856';
const size = (title: string): z.ZodNumber => z.number().min(0).max(5000).meta({ title });

const settingsSchema = z.strictObject({
  tier1: z.number().positive().meta({ title: 'Tier 1 capital', placeholder: 'Such as 250m' }),
  rules: z
    .enum(['basel', 'eu'])
    .default('basel')
    .meta({ title: 'Rules', labels: { basel: 'Basel', eu: 'European Union' } }),
  edition: z
    .enum(['2016', '2024'])
    .optional()
    .meta({
      title: 'Shock sizes',
      labels: { 2016: 'Of 2016', 2024: 'Of 2024, in force from 2026' },
      placeholder: 'Basel: by the valuation date. EU: of 2016',
    }),
  floor: z.number().min(-0.2).max(0, 'A floor is at zero or below. Write a decimal: -0.01 for −1%.').optional().meta({
    title: 'Floor on shocked rates',
    widget: 'percent',
    placeholder: 'None for Basel; the EU’s own',
    advanced: true,
  }),
  gainWeight: z.number().min(0).max(1).optional().meta({
    title: 'Weight of a currency’s gain',
    widget: 'percent',
    placeholder: '0 for Basel; 50 for the EU',
    advanced: true,
  }),
  sizes: z
    .array(
      z.strictObject({
        currency: currencySchema.meta({ title: 'Currency' }),
        parallel: size('Parallel, bp'),
        short: size('Short, bp'),
        long: size('Long, bp'),
      }),
    )
    .max(200)
    .superRefine(uniqueBy('currency'))
    .optional()
    .meta({ title: 'Your own sizes', advanced: true }),
});
type Settings = z.output<typeof settingsSchema>;

function sizesFor(
  { model }: Context,
  currency: string,
  rates: readonly Rate[],
  settings: Settings & { edition: IrrbbEdition },
  working: Breakdown,
): ShockSizes {
  const { sizes: table, source } = IRRBB_EDITIONS[settings.edition];
  const cited = (sizes: ShockSizes, from: string, standing: ConstantStatus): ShockSizes => {
    const { parallel, short, long } = sizes;
    working.cite(`${currency} shocks`, `Parallel ${parallel}, short ${short}, long ${long} bp`, from, standing);
    return { parallel, short, long };
  };
  const own = settings.sizes?.find((one) => one.currency === currency);
  if (own) return cited(own, '', 'yours');
  if (table[currency]) return cited(sizesOf(table[currency]), source, 'confirmed');
  if (settings.rules === 'eu' && EU_SIZES[currency])
    return cited(sizesOf(EU_SIZES[currency]), `${EU}, Annex`, 'unconfirmed');
  const lack = rates[0].factor.currency
    ? `The standard has no sizes for ${currency}, so it takes the largest that the standard allows. Give your supervisor’s in the settings.`
    : 'Its rate has no currency, so it takes the largest sizes that the standard allows. Give the rate its currency in the market data.';
  working.assume(lack, positionsOn(model, rates));
  return cited(sizesOf(MAX_SIZES), 'The caps of SRP98.60', 'unconfirmed');
}

function floorOf({ rules, floor }: Settings, working: Breakdown): ((years: number) => number) | null {
  if (floor !== undefined) {
    working.cite('Floor', inPercent(floor), '', 'yours');
    return () => floor;
  }
  if (rules === 'eu') working.cite('Floor', '−150 bp, rising by 3 bp a year to zero', `${EU}, art. 3(7)`);
  else working.cite('Floor', 'None: it is left to supervisors', 'SRP31.93');
  return rules === 'eu' ? euFloor : null;
}

function citeTest({ rules, gainWeight }: Settings, hasPeg: boolean, working: Breakdown): void {
  const standing = gainWeight !== undefined ? 'yours' : rules === 'eu' ? 'confirmed' : 'unconfirmed';
  const weight = inPercent(gainWeight ?? GAIN_WEIGHTS[rules]);
  working.cite('Weight of a currency’s gain', weight, rules === 'eu' ? `${EU}, art. 3(8)` : 'SRP31.129', standing);
  if (hasPeg) {
    const { currency, against, weight: pegged } = NARROW_BAND;
    const text = `${inPercent(pegged)}, up to the loss in ${against}`;
    working.cite(`Weight of a gain in ${currency}`, text, `${EU}, art. 3(8)`, 'unconfirmed');
  }
  const source = rules === 'eu' ? `${EU}, recital 4` : 'SRP31.82';
  working.cite('Outlier threshold', `${inPercent(OUTLIER_SHARE)} of Tier 1`, source);
}

export const irrbbOutlier = defineAnalysis({
  kind: 'irrbb-outlier',
  title: 'IRRBB outlier test',
  summary: 'The fall in economic value under the six supervisory rate shocks, against 15% of Tier 1 capital.',
  needs: { book: true, history: false },
  books: ['portfolio'],
  settings: settingsSchema,
  async run(context, settings) {
    const { model, market, warn } = context;
    const working = new Breakdown(warn);
    const { rates } = bookRates(context, working);
    if (!rates.length) {
      const message =
        'No position depends on an interest rate. Add the bonds, swaps or cash flows, and a curve for them.';
      throw new InputError('no-curve', message, 'book');
    }
    const byDate = editionOn(IRRBB_EDITIONS, market.asOf);
    // The EU's regulation has its own table, with the sizes of 2016.
    const { rules, tier1, edition = rules === 'eu' ? '2016' : byDate } = settings;
    if (rules === 'eu' && edition === '2024')
      warn(`${EU} was enacted with the 2016 sizes, and these are Basel’s of 2024. Ask your supervisor which apply.`);
    else if (rules === 'basel' && market.asOf && edition !== byDate)
      warn(`These are the sizes of ${edition}. On ${market.asOf}, Basel’s in force are those of ${byDate}.`);

    const byCurrency = [...Map.groupBy(rates, ({ currency }) => currency)].sort(([a], [b]) => (a < b ? -1 : 1));
    const sizes = Object.fromEntries(
      byCurrency.map(([code, own]) => [code, sizesFor(context, code, own, { ...settings, edition }, working)]),
    );
    const floor = floorOf(settings, working);
    if (floor) {
      const unknown = rates.filter(({ level }) => level === null);
      working.assume(
        'Its rate has no level, so no floor applies. Load the rate’s levels.',
        positionsOn(model, unknown),
      );
    }
    const narrowBand = rules === 'eu' && settings.gainWeight === undefined && NARROW_BAND.currency in sizes;
    citeTest(settings, narrowBand, working);

    const zeroRates = await onZeroRates(context.bookOf('portfolio'), market);
    const valued = Object.entries(SHAPES).map(([name, shape]) => {
      function shock({ currency, years, level }: Rate): number {
        const full = shapeShock(shape, sizes[currency], years) / 1e4;
        return floor && level !== null ? floored(full, level, floor(years)) : full;
      }
      const parts = new Float64Array(model.parts.length);
      const currencies = Object.fromEntries(
        byCurrency.map(([currency, own]) => {
          const losses = zeroRates.losses(own, shock);
          losses.forEach((loss, p) => (parts[p] += loss));
          return [currency, sum(losses)];
        }),
      );
      const loss = acrossCurrencies(currencies, settings.gainWeight ?? GAIN_WEIGHTS[rules], narrowBand);
      const recipe = rateRecipe(rates, zeroRates.onQuotes(shock), `IRRBB, ${IRRBB_EDITIONS[edition].source}`);
      return { scenario: { name, loss, netLoss: sum(parts), currencies, recipe }, parts, shock };
    });
    const moved = new Set(positionsOn(model, rates));
    const still = model.parts.flatMap(({ name }) => (moved.has(name) ? [] : name));
    working.assume('No interest rate moves it, so it adds nothing.', still, true);

    const scenarios = valued.map(({ scenario }) => scenario);
    const worst = scenarios.reduce((a, b) => (b.loss > a.loss ? b : a));
    const loss = Math.max(0, worst.loss);
    const holdings = model.holdings?.() ?? [];
    return {
      loss,
      share: loss / tier1,
      isOutlier: roundOff(loss / tier1 / OUTLIER_SHARE) > 1,
      threshold: OUTLIER_SHARE,
      worst: worst.name,
      edition,
      /** `loss` is summed across currencies by the rules, and `netLoss` plainly. */
      scenarios,
      /** `shocks` are rises, after any floor, in the scenarios' order. */
      rates: rates.map((rate) => ({
        factor: rate.factor.name,
        currency: rate.currency,
        years: rate.years,
        level: rate.level,
        shocks: valued.map(({ shock }) => shock(rate)),
      })),
      positions: model.parts.map(({ name }, p) => ({
        name,
        value: holdings[p].value,
        losses: valued.map(({ parts }) => parts[p]),
      })),
      ...working.finish(),
    };
  },
  measures: ({ loss, share }) => [
    { key: 'eveLoss', name: 'IRRBB: fall in economic value', value: loss },
    { key: 'eveShare', name: 'IRRBB: share of Tier 1 capital', value: share, unit: 'share' },
  ],
});
