// The evidence for a bank's loss models: each segment's losses, and each regression's fit.
import type { ResultOf } from '../../analyses/analysis.ts';
import type { projection } from '../../analyses/capital/projection.ts';
import type { Chart, Series } from '../chart.ts';
import { fixed, type Format, number, percent, share } from '../format.ts';
import type { View } from '../presentation.ts';
import type { Cell, Table } from '../table.ts';

type Result = ResultOf<typeof projection>;
type Segment = Result['segments'][number];

const MODELS: Record<Segment['model'], Cell> = {
  rates: 'Given rates',
  regression: 'Regression',
  'pd-lgd': 'PD and LGD',
  supervisory: 'The Fed’s rate, scaled',
  none: { value: 'None', tone: 'bad' },
};

const withRegressions = ({ segments }: Result): (Segment & { regression: NonNullable<Segment['regression']> })[] =>
  segments.flatMap((segment) => (segment.regression ? { ...segment, regression: segment.regression } : []));

export function segmentTables(result: Result, full: Format): Table[] {
  const { segments, periods } = result;
  if (!segments.length) return [];
  const total = (of: (segment: Segment) => number): number => segments.reduce((sum, segment) => sum + of(segment), 0);
  const lost = ({ balance, lossRate }: Segment): number => balance * lossRate;
  const balance = total((segment) => segment.balance);
  const tables: Table[] = [
    {
      title: 'Credit losses by segment',
      caption:
        'The loss rate is all the periods’ charge-offs over the balance. The Federal Reserve’s is for nine quarters of its 2024 test.',
      columns: [
        { label: 'Segment' },
        { label: 'Loss model' },
        { label: 'Balance', format: full },
        { label: 'Charge-offs', format: full },
        { label: 'Loss rate', format: share },
        { label: 'The Fed’s', format: share },
      ],
      rows: segments
        .toSorted((a, b) => lost(b) - lost(a))
        .map((segment) => [
          segment.name,
          MODELS[segment.model],
          segment.balance,
          lost(segment),
          segment.lossRate,
          segment.publishedRate,
        ]),
      total: ['Total', '', balance, total(lost), total(lost) / balance, null],
    },
    {
      title: 'Charge-offs by period',
      expert: true,
      columns: [{ label: 'Segment' }, ...periods.map(({ label }) => ({ label, format: full }))],
      rows: segments.map(({ name, chargeOffs }) => [name, ...chargeOffs]),
      total: ['Total', ...periods.map(({ chargeOffs }) => chargeOffs)],
    },
  ];
  const regressions = withRegressions(result);
  if (!regressions.length) return tables;
  return [
    ...tables,
    {
      title: 'Regressions',
      caption: 'Each coefficient is the change in the yearly charge-off rate, as a decimal, for each 1 of its term.',
      columns: [
        { label: 'Segment' },
        { label: 'Term' },
        { label: 'Coefficient', format: number },
        { label: 'Standard error', format: (error) => number(error, 2) },
        { label: 'R²', format: fixed },
      ],
      rows: regressions.flatMap(({ name, regression: { intercept, terms, rSquared } }): Cell[][] => [
        [name, 'Constant', intercept, null, rSquared],
        ...terms.map((term): Cell[] => [
          name,
          term.name,
          term.wrongSign ? { value: term.coefficient, tone: 'bad', note: 'wrong sign' } : term.coefficient,
          term.standardError,
          null,
        ]),
      ]),
    },
    {
      title: '2008, projected from earlier data',
      caption:
        'Losses over the nine quarters from 2008 Q1, on the economy as it turned out. A blank means too little earlier history.',
      columns: [
        { label: 'Segment' },
        ...['Projected', 'What happened', 'The Fed’s, 2024'].map((label) => ({ label, format: share })),
      ],
      rows: regressions.map(({ name, publishedRate, regression: { crisis } }) => [
        name,
        crisis?.projected ?? null,
        crisis?.actual ?? null,
        publishedRate,
      ]),
    },
  ];
}

/** The middle of a quarter such as "2008 Q3". */
const dateOf = (quarter: string): string =>
  `${quarter.slice(0, 4)}-${String(3 * Number(quarter.slice(-1)) - 1).padStart(2, '0')}-15`;

export function fitChart(result: Result, view: View): Chart[] {
  const regressions = withRegressions(result);
  const shown = regressions.find(({ name }) => name === view.segment) ?? regressions.at(0);
  if (!shown) return [];
  const { history, crisis } = shown.regression;
  const series: Series[] = [
    { name: 'Actual', type: 'line', points: history.map(({ quarter, actual }) => [dateOf(quarter), actual]) },
    {
      name: 'Fitted, a quarter ahead',
      type: 'line',
      dashed: true,
      points: history.map(({ quarter, fitted }) => [dateOf(quarter), fitted]),
    },
  ];
  if (crisis)
    series.push({
      name: 'Projected from 2007',
      type: 'line',
      points: crisis.quarters.map(({ quarter, projected }) => [dateOf(quarter), projected]),
    });
  const options = regressions.map(({ name }) => ({ value: name, label: name }));
  return [
    {
      kind: 'xy',
      title: `Charge-offs of ${shown.name}: the fit against history`,
      wide: true,
      controls: options.length > 1 ? [{ key: 'segment', label: 'Segment', value: shown.name, options }] : [],
      x: { label: 'Date', type: 'time' },
      y: { label: 'Yearly rate', format: (rate) => percent(rate, 1) },
      series,
    },
  ];
}
