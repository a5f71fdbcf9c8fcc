import { InputError } from '../../errors.ts';
import { Breakdown, inPercent } from '../../methods/regulatory/breakdown.ts';
import { GAIN_WEIGHTS, IRRBB_EDITIONS, NARROW_BAND, OUTLIER_SHARE } from '../../methods/regulatory/irrbb-constants.ts';
import { acrossCurrencies, floored } from '../../methods/regulatory/outlier.ts';
import { positionsOn, type Rate, rateRecipe } from '../../methods/regulatory/rates.ts';
import { SHAPES, shapeShock } from '../../methods/scenarios/irrbb.ts';
import { roundOff, sum } from '../../numerics/statistics.ts';
import { defineAnalysis } from '../analysis.ts';
import { bookRates } from './book-rates.ts';
import { behaviourUnderShocks } from './customer-behaviour.ts';
import { citeGainWeights, editionFor, EU, floorOf, outlierSettingsSchema, sizesFor } from './outlier-settings.ts';
import { onZeroRates } from './zero-curves.ts';

export const irrbbOutlier = defineAnalysis({
  kind: 'irrbb-outlier',
  title: 'IRRBB outlier test',
  summary: 'The fall in economic value under the six supervisory rate shocks, against 15% of Tier 1 capital.',
  needs: { book: true, history: false },
  books: ['portfolio'],
  settings: outlierSettingsSchema,
  async run(context, settings) {
    const { model, market, warn } = context;
    const working = new Breakdown(warn);
    const { rates } = bookRates(context, working);
    if (!rates.length) {
      const message =
        'No position depends on an interest rate. Add the bonds, swaps or cash flows, and a curve for them.';
      throw new InputError('no-curve', message, 'book');
    }
    const { rules, tier1 } = settings;
    const edition = editionFor(settings, market.asOf, warn);

    const byCurrency = [...Map.groupBy(rates, ({ currency }) => currency)].sort(([a], [b]) => (a < b ? -1 : 1));
    const sizes = Object.fromEntries(
      byCurrency.map(([code, own]) => [
        code,
        sizesFor(code, () => positionsOn(model, own), { ...settings, edition }, working),
      ]),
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
    citeGainWeights(settings, narrowBand, working);
    const source = rules === 'eu' ? `${EU}, recital 4` : 'SRP31.82';
    working.cite('Outlier threshold', `${inPercent(OUTLIER_SHARE)} of Tier 1`, source);

    const zeroRates = await onZeroRates(context.bookOf('portfolio'), market);
    const behaviour = await behaviourUnderShocks(context, working);
    const valued = Object.entries(SHAPES).map(([name, shape]) => {
      function shock({ currency, years, level }: Rate): number {
        const full = shapeShock(shape, sizes[currency], years) / 1e4;
        return floor && level !== null ? floored(full, level, floor(years)) : full;
      }
      const parts = new Float64Array(model.parts.length);
      const currencies = Object.fromEntries(
        byCurrency.map(([currency, own]) => {
          const losses = zeroRates.losses(own, shock);
          behaviour?.adjust(name, own, shock, losses);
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
