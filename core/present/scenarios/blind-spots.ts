import type { blindSpots } from '../../analyses/scenarios/blind-spots.ts';
import { count, moneyFormats, percent, plural, share } from '../format.ts';
import type { Presenter } from '../presentation.ts';
import { describeShocks } from '../shared.ts';
import type { Cell } from '../table.ts';
import { shocksTable } from './valued.ts';
import { nameScenario } from './name.ts';

export const presentBlindSpots: Presenter<typeof blindSpots> = ({
  result: { threshold, ways, uncoveredShare },
  settings,
  frame,
}) => {
  const { short } = moneyFormats(frame);
  const named = ways.map((way, i) => ({ ...way, name: `Way ${i + 1}`, moves: way.scenario }));
  const blind = named.filter(({ covered }) => !covered);
  const uncovered =
    ways.length === 1
      ? 'the likeliest way'
      : `${blind.length < ways.length ? blind.length : 'any'} of the ${ways.length} likely ways`;
  const verdict = ({ covered, nearest }: (typeof ways)[number]): Cell => {
    if (covered) return { value: 'Covered', tone: 'good' };
    return {
      value:
        nearest && nearest.resemblance >= settings.resemblance && nearest.loss < threshold ? 'Too mild' : 'Blind spot',
      tone: 'bad',
    };
  };
  return {
    label: `Loss of ${short(threshold)}`,
    headline: blind.length
      ? `No approved scenario covers ${uncovered} to lose ${short(threshold)}${blind.length > 1 ? ', such as' : ':'} ${describeShocks(blind[0].scenario, frame)}.`
      : `The approved scenarios cover every likely way to lose ${short(threshold)}.`,
    figures: [
      {
        label: 'Blind spots',
        value: blind.length,
        text: count(blind.length),
        detail: `of ${plural(ways.length, 'way')} to fail`,
        tone: blind.length ? 'bad' : 'good',
      },
      {
        label: 'Not covered',
        value: uncoveredShare,
        text: percent(uncoveredShare, 0),
        detail: 'Share of past large losses',
      },
      { label: 'Scenarios checked', value: settings.library.length, text: count(settings.library.length) },
    ],
    charts: [],
    tables: [
      {
        title: 'Ways to fail',
        columns: [
          { label: 'Way' },
          { label: 'Share of cases', format: share },
          { label: 'Nearest scenario' },
          { label: 'Resemblance', format: share },
          { label: 'Its loss', format: short },
          { label: 'Verdict' },
        ],
        rows: named.map((way) => [
          way.name,
          way.share,
          way.nearest?.name ?? null,
          way.nearest?.resemblance ?? null,
          way.nearest?.loss ?? null,
          verdict(way),
        ]),
      },
      shocksTable(named, frame, 'The likeliest scenario of each way'),
    ],
    note: 'Each past loss beyond the threshold is covered if some scenario resembles it and loses at least the threshold. Resemblance is the cosine between two sets of shocks, each weighed by how much the loss responds to it. The losses that none covers are grouped by direction.',
    scenarios: blind.map(({ scenario, loss }) => ({
      name: nameScenario(scenario, frame),
      narrative: `A way to lose ${short(threshold)} that no approved scenario covered: ${describeShocks(scenario, frame)}.`,
      shocks: scenario,
      loss,
    })),
  };
};
