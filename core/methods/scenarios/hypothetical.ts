// Hypothetical scenarios for any book, as rules. The stories are ours, and each says where its sizes come from.
import type { Horizon } from '../../market/history/horizon.ts';
import { type Rule, tenorLabel } from '../../scenarios/recipe.ts';
import { signed } from '../../scenarios/shocks.ts';
import { SHAPES, shapeShock } from './irrbb.ts';

export interface Hypothetical {
  name: string;
  story: string;
  /** Completes "Sizes: ". */
  source: string;
  horizon: Horizon;
  rules: Rule[];
}

const percent = (where: Rule['where'], size: number): Rule => ({ where, shock: signed(size, '%') });
const equities = (size: number): Rule => percent({ kind: 'equity' }, size);
const volatility = (size: number): Rule => percent({ kind: 'volatility' }, size);
const oil = (size: number): Rule => percent({ kind: 'commodity', tags: { commodity: 'oil' } }, size);
const currencies = (against: string, size: number): Rule => percent({ kind: 'fx', against }, size);
const spreads = (bp: number, rating?: string): Rule => ({
  where: { kind: 'spread', ...(rating && { tags: { rating } }) },
  shock: signed(bp, 'bp'),
});
/** No major policy rate has been lower than Switzerland's −0.75%, nor its yields much below −1%. */
const RATE_FLOOR = -0.01;

const rates = (byTenor: Record<string, number>, floor = RATE_FLOOR): Rule => ({
  where: { kind: 'rate' },
  floor,
  shock: Object.fromEntries(Object.entries(byTenor).map(([tenor, bp]) => [tenor, signed(bp, 'bp')])),
});

const days = (periods: number): Horizon => ({ periods, frequency: 'daily' });
const months = (periods: number): Horizon => ({ periods, frequency: 'monthly' });

const measured = (dates: string): string =>
  `US markets from ${dates} (S&P 500, Treasury yields, Baa spread, VIX, WTI and the broad dollar, where they apply), applied to every market`;

const BASEL_USD = { parallel: 200, short: 300, long: 225 };
const BASEL_TENORS = [0, 0.5, 1, 2, 3, 5, 7, 10, 20, 30];

function basel(name: string, shape: string, story: string): Hypothetical {
  const sizes = BASEL_TENORS.map((years) => Math.round(shapeShock(SHAPES[shape], BASEL_USD, years)));
  const rule: Rule =
    new Set(sizes).size === 1
      ? { where: { kind: 'rate' }, shock: signed(sizes[0], 'bp'), floor: RATE_FLOOR }
      : rates(Object.fromEntries(BASEL_TENORS.map((years, k) => [tenorLabel(years), sizes[k]])));
  const source = `the Basel Committee’s “${shape.toLowerCase()}” shock for the dollar (SRP31.90, as revised in 2024), applied to every currency`;
  return { name, story, source, horizon: months(6), rules: [rule] };
}

const BY_RATING = { AAA: 90, AA: 110, A: 140, BBB: 250, BB: 450, B: 750, CCC: 750 };

/** `home` is the book's currency. */
export const hypotheticals = (home: string): Hypothetical[] => [
  {
    name: 'Severe global recession',
    story: 'Output and jobs collapse. Shares halve, credit and property follow, and central banks cut to zero.',
    source: 'the furthest that each variable moves in the Federal Reserve’s severely adverse scenario of 2025',
    horizon: months(12),
    rules: [
      equities(-50),
      rates({ '3M': -430, '5Y': -360, '10Y': -330 }, 0),
      spreads(390),
      { where: { kind: 'volatility' }, shock: '=65' },
      currencies('USD', -10),
      percent({ kind: 'fx', currency: 'JPY', against: 'USD' }, 3),
      percent({ kind: 'property' }, -30),
    ],
  },
  {
    name: 'One-day equity crash',
    story: 'Forced selling feeds on itself, and shares lose a fifth in a day. Money runs to short government debt.',
    source: `${measured('16 to 19 October 1987')}; volatility as the VIX on 5 February 2018`,
    horizon: days(1),
    rules: [equities(-20), rates({ '3M': -52, '2Y': -29, '10Y': -8 }), spreads(30), volatility(116), oil(-2)],
  },
  {
    name: 'Inflation returns',
    story: 'Prices run away and central banks chase them. Bonds and shares fall together, and the dollar rises.',
    source: measured('3 January to 12 October 2022'),
    horizon: months(9),
    rules: [
      equities(-25),
      rates({ '3M': 362, '2Y': 350, '10Y': 228, '30Y': 189 }),
      spreads(45),
      volatility(102),
      oil(16),
      currencies('USD', -10),
    ],
  },
  {
    name: 'Dash for cash',
    story: 'Everyone wants dollars at once. Even long government bonds are sold, so the usual hedge fails.',
    source: measured('9 to 18 March 2020'),
    horizon: days(7),
    rules: [
      equities(-13),
      rates({ '3M': -31, '2Y': 16, '10Y': 64, '30Y': 78 }),
      spreads(88),
      volatility(40),
      oil(-34),
      currencies('USD', -6),
    ],
  },
  {
    name: 'Oil supply shock',
    story: 'A conflict cuts the supply of oil. Its price nearly doubles, long yields rise, and shares fall.',
    source: measured('1 August to 11 October 1990'),
    horizon: months(2),
    rules: [equities(-17), rates({ '3M': -32, '2Y': 14, '10Y': 63, '30Y': 72 }), spreads(6), volatility(57), oil(90)],
  },
  {
    name: 'Oil glut and a strong dollar',
    story: 'Oil more than halves as the dollar surges. Exporters and their lenders suffer, while shares hold up.',
    source: measured('30 June 2014 to 13 March 2015'),
    horizon: months(8),
    rules: [
      equities(5),
      rates({ '3M': -1, '2Y': 21, '10Y': -40, '30Y': -64 }),
      spreads(29),
      volatility(38),
      oil(-58),
      currencies('USD', -14),
    ],
  },
  {
    name: 'Credit and property bust',
    story: 'Lenders pull back. Spreads widen most for the weakest borrowers, and property and shares are marked down.',
    source:
      'Solvency II’s standard formula (Regulation 2015/35, articles 169, 174 and 176), with its charge for each year of duration taken as a spread',
    horizon: months(12),
    rules: [
      equities(-39),
      percent({ kind: 'property' }, -25),
      spreads(300),
      ...Object.entries(BY_RATING).map(([rating, bp]) => spreads(bp, rating)),
    ],
  },
  {
    name: `Other currencies fall against ${home}`,
    story: 'The book’s own currency surges, and whatever is held abroad loses a quarter of its value.',
    source: 'Solvency II’s currency shock (Regulation 2015/35, article 188)',
    horizon: months(12),
    rules: [currencies(home, -25)],
  },
  basel('Rates rise', 'Parallel up', 'Every rate rises by two percentage points.'),
  basel('Rates fall', 'Parallel down', 'Every rate falls by two percentage points, but not below −1%.'),
  basel('Curves steepen', 'Steepener', 'Central banks cut, while lenders ask more for long debt.'),
  basel('Curves flatten', 'Flattener', 'Central banks tighten hard, and long rates fall on fears for growth.'),
];
