// Story templates. Correlations change sign from one kind of crisis to another, so each story says which past spells the
// inference learns from, and bounds the markets whose direction defines it. The bounds are our own, and mild: each is
// well inside the moves of the spells, so that they set a direction and leave the size to the user's shocks.
import type { Recipe, Replay, Rule, Where } from './recipe.ts';

export interface Story {
  name: string;
  narrative: string;
  /** Where the directions and the dates come from. */
  source: string;
  like: Replay[];
  bounds: [where: Where, bound: string][];
}

const EQUITIES: Where = { kind: 'equity' };
const RATES: Where = { kind: 'rate' };
const SPREADS: Where = { kind: 'spread' };
const VOLATILITY: Where = { kind: 'volatility' };

export const STORIES: Story[] = [
  {
    name: 'Supply shock',
    narrative: 'Supply is cut, inflation returns and central banks raise rates. Shares and bonds fall together.',
    source:
      'Iraq’s invasion of Kuwait in 1990, and Russia’s of Ukraine in 2022 (Kilian 2009; Campbell, Pflueger and Viceira 2020)',
    like: [
      { from: '1990-07-16', to: '1990-10-11' },
      { from: '2022-01-03', to: '2022-10-12' },
    ],
    bounds: [
      [EQUITIES, '<= -10%'],
      [RATES, '>= +50bp'],
      [SPREADS, '>= +5bp'],
      [{ kind: 'commodity', tags: { commodity: 'oil' } }, '>= +10%'],
    ],
  },
  {
    name: 'Demand recession',
    narrative:
      'Spending and output fall, and central banks cut. Shares and commodities fall, and government bonds gain.',
    source: 'the US recessions of 2001, 2008 and 2020, as dated by the NBER, to the stock market’s low',
    like: [
      { from: '2001-03-01', to: '2001-09-21' },
      { from: '2007-12-03', to: '2009-03-09' },
      { from: '2020-02-03', to: '2020-03-23' },
    ],
    bounds: [
      [EQUITIES, '<= -15%'],
      [RATES, '<= -25bp'],
      [SPREADS, '>= +25bp'],
      [{ kind: 'commodity', tags: { commodity: 'oil' } }, '<= -10%'],
    ],
  },
  {
    name: 'Credit crunch',
    narrative: 'Lenders pull back and funding dries up. Spreads and volatility jump, and shares follow credit down.',
    source: 'Russia and LTCM in 1998, Lehman in 2008 and the dash for cash in 2020 (Gilchrist and Zakrajšek 2012)',
    like: [
      { from: '1998-07-17', to: '1998-10-08' },
      { from: '2008-09-12', to: '2008-11-20' },
      { from: '2020-02-19', to: '2020-03-23' },
    ],
    bounds: [
      [SPREADS, '>= +50bp'],
      [EQUITIES, '<= -10%'],
      [VOLATILITY, '>= +25%'],
    ],
  },
  {
    name: 'Rate shock',
    narrative:
      'Central banks tighten faster than markets expect. Yields rise along the curve, and shares are marked down.',
    source: 'the bond sell-offs of 1994, 2013 and 2022 (Adrian and Fleming 2013)',
    like: [
      { from: '1994-02-03', to: '1994-05-09' },
      { from: '2013-05-21', to: '2013-06-24' },
      { from: '2022-01-03', to: '2022-10-12' },
    ],
    bounds: [
      [RATES, '>= +50bp'],
      [EQUITIES, '<= -3%'],
    ],
  },
  {
    name: 'Currency crisis',
    narrative: 'Capital flees a currency. Shock its exchange rate by name; shares fall and credit widens with it.',
    source:
      'Asia in 1997, Russia in 1998, and sterling after the 2016 referendum and the 2022 budget (Kaminsky and Reinhart 1999)',
    like: [
      { from: '1997-07-02', to: '1998-01-12' },
      { from: '1998-07-17', to: '1998-10-08' },
      { from: '2016-06-23', to: '2016-07-29' },
      { from: '2022-09-01', to: '2022-10-14' },
    ],
    bounds: [
      [EQUITIES, '<= -3%'],
      [SPREADS, '>= +10bp'],
    ],
  },
];

const STORY_SOURCE = 'Story: ';

export const storyRules = ({ name, bounds }: Story): Rule[] =>
  bounds.map(([where, shock]) => ({ where, shock, source: STORY_SOURCE + name }));

/** The recipe with a story's bounds and dates, in place of any earlier story's. The user's own rules come after, and so win. */
export function withStory<Whole extends Recipe>(recipe: Whole, story: Story): Whole {
  const own = (recipe.rules ?? []).filter(({ source }) => !source?.startsWith(STORY_SOURCE));
  return {
    ...recipe,
    rules: [...storyRules(story), ...own],
    rest: 'infer',
    like: story.like.map((range) => ({ ...range })),
  };
}
