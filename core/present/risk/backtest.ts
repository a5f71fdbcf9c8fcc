import type { ResultOf } from '../../analyses/analysis.ts';
import type { Frame } from '../../analyses/execute.ts';
import type { backtest } from '../../analyses/risk/backtest.ts';
import { type Chart, dateAxis, zip } from '../chart.ts';
import { count, fixed, moneyFormats, percent, period, plural } from '../format.ts';
import type { Figure, Presenter } from '../presentation.ts';
import type { Table } from '../table.ts';
import { diagonal } from './fit-charts.ts';
import { horizonText, MODELS, runLabel } from './models.ts';
import { lossDots, recordCharts, recordFigures, recordHeadline, recordTables, verdict } from './record.ts';

type Result = ResultOf<typeof backtest>;

function transformCharts({ uniformity: { counts, expected, observed } }: Result): Chart[] {
  const level = counts.reduce((sum, n) => sum + n, 0) / counts.length;
  return [
    {
      kind: 'xy',
      title: 'Where losses fell in their forecasts',
      expert: true,
      caption: 'Probability transforms. A right model gives level bars.',
      x: { label: 'Percentile of the forecast', format: (value) => percent(value, 0), min: 0, max: 1 },
      y: { label: 'Dates' },
      series: [
        { name: 'Dates', type: 'bar', points: counts.map((n, i) => [(i + 0.5) / counts.length, n]), colour: 'neutral' },
        { name: 'Expected', type: 'line', points: zip([0, 1], [level, level]), colour: 0, dashed: true },
      ],
    },
    {
      kind: 'xy',
      title: 'Out-of-sample Q–Q plot',
      expert: true,
      caption: 'The transforms as normal scores. Losses are on the right.',
      x: { label: 'Expected score' },
      y: { label: 'Observed score' },
      series: [{ name: 'Dates', type: 'scatter', points: zip(expected, observed), colour: 0 }, diagonal(expected)],
    },
  ];
}

function benchmarkPieces(result: Result, name: string, frame: Frame): { charts: Chart[]; tables: Table[] } {
  if (!result.benchmarks.length) return { charts: [], tables: [] };
  const { full, short } = moneyFormats(frame);
  const { dates } = result.series;
  const all = [
    { ...result, name, var: result.series.var },
    ...result.benchmarks.map((other) => ({ ...other, name: MODELS[other.model].name })),
  ];
  const title = 'Against historical and normal VaR';
  return {
    charts: [
      {
        kind: 'xy',
        title,
        expert: true,
        wide: true,
        x: dateAxis(dates),
        y: { label: 'Loss', format: short },
        series: [
          lossDots(result.series),
          ...all.map((model, i) => ({
            name: model.name,
            type: 'line' as const,
            points: zip(dates, model.var),
            colour: i,
            size: i ? 1.6 : 1,
          })),
        ],
      },
    ],
    tables: [
      {
        title,
        columns: [{ label: 'Model' }, { label: 'Breaches', format: count }, { label: 'Quantile loss', format: full }],
        rows: all.map((model) => [model.name, model.breaches, model.quantileLoss]),
      },
    ],
  };
}

function shortfallFigures({ shortfallTest: test }: Result): Figure[] {
  if (!test) return [];
  const tone = test.p < 0.01 ? 'bad' : test.p < 0.05 ? 'warn' : 'good';
  return [
    {
      label: 'ES test Z₂',
      expert: true,
      value: test.z2,
      text: fixed(test.z2),
      detail: `Fails below ${fixed(test.critical5)}`,
      tone,
    },
  ];
}

export const presentBacktest: Presenter<typeof backtest> = ({ result, settings, frame }, view) => {
  const { name, note } = MODELS[settings.model];
  const benchmarks = benchmarkPieces(result, name, frame);
  const [losses, ...light] = recordCharts(result, frame, view);
  const [tests, ...log] = recordTables(result, frame, [
    verdict('ES is not too low (Acerbi–Szekely Z₂, simulated)', result.shortfallTest?.p ?? null, 'Needs ES above zero'),
    verdict('The whole forecast distribution is right (Kolmogorov–Smirnov)', result.uniformity.p),
  ]);
  const notes = [
    'Each date’s VaR uses only the moves before it, on today’s book.',
    result.horizon > 1 && `Forecasts are for ${horizonText(result, frame)}, and a loss carries its first date.`,
    result.refitEvery > 1 &&
      `The model is refitted every ${plural(result.refitEvery, 'date')}, and its forecast held in between.`,
    note,
  ];
  return {
    label: runLabel(name, settings.confidence, result, frame),
    headline: recordHeadline(result, result.horizon > 1 ? `${result.horizon}-${period(frame)} window` : period(frame)),
    figures: [...recordFigures(result, frame), ...shortfallFigures(result)],
    charts: [losses, ...benchmarks.charts, ...light, ...transformCharts(result)],
    tables: [tests, ...benchmarks.tables, ...log],
    note: notes.filter(Boolean).join(' '),
  };
};
