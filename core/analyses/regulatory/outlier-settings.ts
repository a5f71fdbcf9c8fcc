// What the two supervisory outlier tests share: their settings, shock sizes, floor and weights on gains.
import { z } from 'zod';
import type { Warn } from '../../caveat.ts';
import { type Breakdown, type ConstantStatus, editionOn, inPercent } from '../../methods/regulatory/breakdown.ts';
import {
  EU_SIZES,
  euFloor,
  GAIN_WEIGHTS,
  IRRBB_EDITIONS,
  type IrrbbEdition,
  MAX_SIZES,
  NARROW_BAND,
  sizesOf,
} from '../../methods/regulatory/irrbb-constants.ts';
import { NO_CURRENCY } from '../../methods/regulatory/rates.ts';
import type { ShockSizes } from '../../methods/scenarios/irrbb.ts';
import { currencySchema, uniqueBy } from '../../schema.ts';

export const EU = 'Regulation (EU) 2024/856';
const size = (title: string): z.ZodNumber => z.number().min(0).max(5000).meta({ title });

export const outlierSettingsSchema = z.strictObject({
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
export type OutlierSettings = z.output<typeof outlierSettingsSchema>;

/** `positions` names those in the currency, for a caveat. */
export function sizesFor(
  currency: string,
  positions: () => string[],
  settings: OutlierSettings & { edition: IrrbbEdition },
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
  const lack =
    currency !== NO_CURRENCY
      ? `The standard has no sizes for ${currency}, so it takes the largest that the standard allows. Give your supervisor’s in the settings.`
      : 'Its rate has no currency, so it takes the largest sizes that the standard allows. Give the rate its currency in the market data.';
  working.assume(lack, positions());
  return cited(sizesOf(MAX_SIZES), 'The caps of SRP98.60', 'unconfirmed');
}

export function floorOf({ rules, floor }: OutlierSettings, working: Breakdown): ((years: number) => number) | null {
  if (floor !== undefined) {
    working.cite('Floor', inPercent(floor), '', 'yours');
    return () => floor;
  }
  if (rules === 'eu') working.cite('Floor', '−150 bp, rising by 3 bp a year to zero', `${EU}, art. 3(7)`);
  else working.cite('Floor', 'None: it is left to supervisors', 'SRP31.93');
  return rules === 'eu' ? euFloor : null;
}

export function citeGainWeights({ rules, gainWeight }: OutlierSettings, hasPeg: boolean, working: Breakdown): void {
  const standing = gainWeight !== undefined ? 'yours' : rules === 'eu' ? 'confirmed' : 'unconfirmed';
  const weight = inPercent(gainWeight ?? GAIN_WEIGHTS[rules]);
  working.cite('Weight of a currency’s gain', weight, rules === 'eu' ? `${EU}, art. 3(8)` : 'SRP31.129', standing);
  if (hasPeg) {
    const { currency, against, weight: pegged } = NARROW_BAND;
    const text = `${inPercent(pegged)}, up to the loss in ${against}`;
    working.cite(`Weight of a gain in ${currency}`, text, `${EU}, art. 3(8)`, 'unconfirmed');
  }
}

export function editionFor(settings: OutlierSettings, asOf: string | null, warn: Warn): IrrbbEdition {
  const byDate = editionOn(IRRBB_EDITIONS, asOf);
  // The EU's regulation has its own table, with the sizes of 2016.
  const { rules, edition = rules === 'eu' ? '2016' : byDate } = settings;
  if (rules === 'eu' && edition === '2024')
    warn(`${EU} was enacted with the 2016 sizes, and these are Basel’s of 2024. Ask your supervisor which apply.`);
  else if (rules === 'basel' && asOf && edition !== byDate)
    warn(`These are the sizes of ${edition}. On ${asOf}, Basel’s in force are those of ${byDate}.`);
  return edition;
}
