import type { tracking } from '../../analyses/firm/tracking.ts';
import type { BarChart } from '../chart.ts';
import { count, moneyFormats, percent, share } from '../format.ts';
import type { Figure, Presenter } from '../presentation.ts';
import { type ByName, rankedWithRest } from '../shared.ts';

const precise = (fraction: number): string => percent(fraction, 2);

function bars(title: string, values: ByName): BarChart {
  const shown = rankedWithRest(values);
  const series = [{ name: title, values: shown.map(([, value]) => value), colour: 0 }];
  return { kind: 'bars', title, categories: shown.map(([name]) => name), axis: { label: '', format: share }, series };
}

export const presentTracking: Presenter<typeof tracking> = ({ result, frame }, view) => {
  const { trackingError, positions } = result;
  const byName = (key: 'activeWeight' | 'contribution'): ByName =>
    Object.fromEntries(positions.map((one) => [one.name, one[key]]));
  const splits = {
    ...result.by,
    position: { activeWeights: byName('activeWeight'), contributions: byName('contribution') },
  };
  const entries = Object.entries(splits);
  const [tag, split] =
    entries.find(([name]) => name === view.split) ?? (positions.length > 12 ? entries[0] : entries[entries.length - 1]);
  const controls = [
    {
      key: 'split',
      label: 'Split',
      value: tag,
      options: entries.map(([name]) => ({ value: name, label: `By ${name}` })),
    },
  ];
  const figure = (label: string, value: number, detail: string): Figure => ({
    label,
    value,
    text: precise(value),
    detail,
  });
  return {
    label: 'Against the benchmark',
    headline: `The book’s tracking error is ${precise(trackingError)} a year, or ${moneyFormats(frame).short(trackingError * result.value)}${trackingError > 1e-9 ? `. “${positions[0].name}” contributes most` : ''}.`,
    figures: [
      figure('Tracking error', trackingError, 'A year'),
      figure('Active share', result.activeShare, 'Of the book differs from the benchmark'),
      figure('Book’s volatility', result.volatility, 'A year'),
      figure('Benchmark’s volatility', result.benchmarkVolatility, 'A year'),
    ],
    charts: [
      { ...bars('Sources of tracking error', split.contributions), controls },
      bars('Active weights', split.activeWeights),
    ],
    tables: [
      {
        title: 'Active positions',
        columns: [
          { label: 'Position' },
          ...['Weight', 'Benchmark', 'Active weight', 'Contribution'].map((label) => ({ label, format: precise })),
        ],
        rows: positions.map((one) => [one.name, one.weight, one.benchmarkWeight, one.activeWeight, one.contribution]),
        total: ['Total', null, null, null, trackingError],
      },
    ],
    note: `This is the standard deviation of the return of today’s holdings less the benchmark’s, over ${count(result.observations)} past moves, scaled to a year by the square root of time. The benchmark is scaled to the book’s value. Weights are of exposure.`,
  };
};
