// The three measures of the economy that a bank's standard loss models follow.
import type { Factor } from '../factor.ts';

export const ECONOMY_KEYS = ['unemployment', 'housePrices', 'commercialProperty'] as const;
export type EconomyKey = (typeof ECONOMY_KEYS)[number];

/** Each as a factor that a scenario can shock, by name or by a rule, even where no such series is loaded. */
export const ECONOMY: Record<EconomyKey, Factor> = {
  unemployment: {
    name: 'Unemployment',
    kind: 'macro',
    move: 'absolute',
    unit: 'percent',
    tags: { measure: 'unemployment' },
  },
  housePrices: { name: 'House prices', kind: 'property', move: 'relative', tags: { sector: 'residential' } },
  commercialProperty: { name: 'Commercial property prices', kind: 'property', move: 'relative' },
};

const NAMES: Record<EconomyKey, RegExp> = {
  unemployment: /\bunemployment\b(?! (claims|insurance|benefit))|^unrate$|\bjobless rate/i,
  housePrices: /\b(house|home|residential (property|real estate)) price|\bhpi\b|case.shiller/i,
  commercialProperty: /\b(commercial (property|real estate)|cre) price/i,
};

export const economyKeyOf = (name: string): EconomyKey | undefined => ECONOMY_KEYS.find((key) => NAMES[key].test(name));
