import type { regimes } from '../../analyses/regime/regimes.ts';
import { dateAxis, zip } from '../chart.ts';
import { capitalise, fixed, moneyFormats, percent, period, plural, share, span } from '../format.ts';
import type { Colour } from '../palette.ts';
import type { Presenter } from '../presentation.ts';
import { describeConditions, featureName, regimeName } from './words.ts';

/** From cool to warm, with the riskiest always in the colour of a loss. */
const colourOfRank = (rank: number, count: number): Colour =>
  rank === count - 1 && count > 1 ? 'loss' : ([0, 'neutral', 1, 2, 3, 4, 5, 6] as const)[rank % 8];

function categoryNames(cuts: readonly number[], short: (value: number) => string): string[] {
  const amount = (loss: number): string => `${loss < 0 ? 'gain' : 'loss'} of ${short(Math.abs(loss))}`;
  return [...cuts, Infinity].map((cut, j) => {
    if (j === 0) return cut < 0 ? `Gain over ${short(-cut)}` : `Loss up to ${short(cut)}`;
    if (cut === Infinity)
      return cuts[j - 1] < 0 ? `Gain under ${short(-cuts[j - 1])}` : `Loss over ${short(cuts[j - 1])}`;
    return cuts.length === 2 ? 'In between' : capitalise(`${amount(cuts[j - 1])} to ${amount(cut)}`);
  });
}

export const presentRegimes: Presenter<typeof regimes> = ({ result, settings, frame }) => {
  const { full, short } = moneyFormats(frame);
  const { today, timeline, features } = result;
  const words = result.regimes.map(({ means }) => describeConditions(features, means));
  const names = words.map((text, k) => regimeName(k, text));
  const outcomes = categoryNames(result.cuts, short);
  const chance = today.probabilities[today.regime];
  const worst = outcomes.length - 1;
  const usual = result.regimes.reduce((total, regime) => total + regime.share * regime.outcomes[worst], 0);
  const next = settings.horizon === 1 ? `the next ${period(frame)}` : `the next ${span(frame, settings.horizon)}`;
  const confidence = percent(settings.confidence);
  const probability = { label: 'Probability', format: (value: number) => percent(value, 0), min: 0, max: 1 };
  return {
    label: `${plural(names.length, 'regime')}, as of ${result.asOf}`,
    headline: `The likeliest regime on ${result.asOf} is “${words[today.regime]}” (${percent(chance, 0)}): a ${outcomes[worst].replace(/^./, (first) => first.toLowerCase())} in ${next} has a chance of ${share(today.outcomes[worst])}, against ${share(usual)} on average.`,
    figures: [
      {
        label: settings.asOf ? 'Regime' : 'Today’s regime',
        text: capitalise(words[today.regime]),
        detail: `${percent(chance, 0)} likely on ${result.asOf}`,
      },
      {
        label: 'Chance of a bad outcome',
        value: today.outcomes[worst],
        text: share(today.outcomes[worst]),
        detail: outcomes[worst],
      },
      {
        label: 'Regime VaR',
        value: result.var,
        text: short(result.var),
        detail: `${confidence}, ${span(frame, settings.horizon)}`,
      },
    ],
    charts: [
      {
        kind: 'xy',
        title: 'The book’s value',
        caption: 'What today’s book would have made since the window began.',
        wide: true,
        height: 190,
        x: dateAxis(timeline.dates),
        y: { label: 'Cumulative P&L', format: short },
        series: [
          { name: 'Cumulative P&L', type: 'line', points: zip(timeline.dates, timeline.profit), colour: 'text' },
        ],
      },
      {
        kind: 'xy',
        title: 'Regime probabilities',
        caption:
          timeline.datesPerPoint > 1 ? `Averaged over ${span(frame, timeline.datesPerPoint)} at a time.` : undefined,
        wide: true,
        height: 240,
        x: dateAxis(timeline.dates),
        y: probability,
        series: names
          .map((name, k) => ({
            name,
            type: 'area' as const,
            // ECharts leaves gaps when it stacks numbers as small as 1e-30.
            points: zip(
              timeline.dates,
              timeline.probabilities[k].map((value) => Number(value.toFixed(6))),
            ),
            colour: colourOfRank(k, names.length),
          }))
          .toReversed(),
      },
      {
        kind: 'heat',
        title: 'What marks each regime',
        wide: true,
        caption: 'Standard deviations from the recent average.',
        rows: [...names, result.asOf],
        columns: features.map((feature) => featureName(feature, frame)),
        values: [...result.regimes.map(({ means }) => means), today.features],
        format: (value) => fixed(value),
        extent: 2,
      },
      {
        kind: 'bars',
        title: `Outcomes over ${next}`,
        stacked: true,
        wide: true,
        categories: [...names, result.asOf],
        axis: probability,
        series: outcomes.map((name, j) => ({
          name,
          values: [...result.regimes, today].map((regime) => regime.outcomes[j]),
          colour: colourOfRank(j, outcomes.length),
        })),
      },
    ],
    tables: [
      {
        title: 'Regimes',
        caption: 'Numbered from the least likely to the most likely to bring a bad outcome.',
        columns: [
          { label: 'Regime' },
          ...['Chance now', 'Share of time', outcomes[worst]].map((label) => ({ label, format: share })),
          { label: `VaR at ${confidence}`, format: full },
          { label: 'ES', format: full },
        ],
        rows: result.regimes.map((regime, k) => [
          { value: names[k], strong: k === today.regime },
          today.probabilities[k],
          regime.share,
          regime.outcomes[worst],
          regime.var,
          regime.es,
        ]),
      },
      {
        title: `Dates most like ${result.asOf}`,
        caption: 'Distance is in standard deviations of the features. A negative loss is a gain.',
        columns: [
          { label: 'Date' },
          { label: 'Distance', format: (value) => fixed(value) },
          { label: 'Regime' },
          { label: `Loss in ${next}`, format: full },
        ],
        rows: result.similar.map(({ date, distance, regime, nextLoss }) => [date, distance, names[regime], nextLoss]),
      },
    ],
    note: `Regimes are clusters of ${features.map((feature) => `“${featureName(feature, frame)}”`).join(', ')} after which the book did alike, each measured against its own past 250 values. They are fitted to the whole window, so the chart of the past has hindsight; a backtest of the regime model has none.`,
  };
};
