import type { Frame } from '../../analyses/execute.ts';
import type { risk } from '../../analyses/risk/risk.ts';
import type { Chart } from '../chart.ts';
import { capitalise, count, fixed, moneyFormats, percent, share, span } from '../format.ts';
import type { Figure, Presenter, View } from '../presentation.ts';
import { type ByName, limitFigures, partsChart, partsTable } from '../shared.ts';
import { copulaCharts, copulaFigures, copulaScenarios, copulaTables } from './copula.ts';
import { curveCharts, fitCharts, type RiskResult } from './fit-charts.ts';
import { horizonText, MODELS, runLabel } from './models.ts';
import type { Table } from '../table.ts';

/** Contributions to ES in each way that they are split. */
function splits(result: RiskResult): { by: string; values: ByName }[] {
  const { contributions, groupContributions, factorContributions, unattributed } = result;
  return [
    { by: 'name', values: contributions },
    { by: 'group', values: groupContributions },
    {
      by: 'factor',
      values: { ...factorContributions, ...(unattributed ? { 'Not due to one factor': unattributed } : {}) },
    },
  ].filter(({ values }) => Object.keys(values).length);
}

/** By the books of a group, and by each tag that was asked for. */
function sliceTables({ books, by = {}, var: whole, es }: RiskResult, frame: Frame): Table[] {
  const { full } = moneyFormats(frame);
  const all = [
    ...(books ? [['book', Object.fromEntries(books.map((one) => [one.name, one]))] as const] : []),
    ...Object.entries(by),
  ];
  return all.map(([tag, slices]) => ({
    title: `Risk by ${tag}`,
    columns: [
      { label: capitalise(tag) },
      { label: 'VaR alone', format: full },
      { label: 'Contribution to ES', format: full },
      { label: 'Share', format: share },
    ],
    rows: Object.entries(slices).map(([name, slice]) => [
      name,
      slice.var,
      slice.contribution,
      es ? slice.contribution / es : null,
    ]),
    total: ['Together', whole, es, es ? 1 : null],
  }));
}

function contributionChart(result: RiskResult, frame: Frame, view: View): Chart {
  const all = splits(result);
  const shown = all.find(({ by }) => by === view.contributions) ?? all[0];
  const options = all.map(({ by }) => ({ value: by, label: `By ${by}` }));
  return {
    ...partsChart('Contributions to ES', shown.values, frame, 'Contribution'),
    controls: [{ key: 'contributions', label: 'Split', value: shown.by, options }],
  };
}

function benchmarkCharts(result: RiskResult, name: string, frame: Frame): Chart[] {
  if (!result.benchmarks) return [];
  const all = [result, result.benchmarks.historical, result.benchmarks.normal];
  return [
    {
      kind: 'bars',
      title: 'Against models that ignore today’s conditions',
      wide: true,
      categories: [name, MODELS.historical.name, MODELS.normal.name],
      axis: { label: 'Loss', format: moneyFormats(frame).short },
      series: [
        { name: 'VaR', values: all.map((risk) => risk.var), colour: 0 },
        { name: 'ES', values: all.map((risk) => risk.es), colour: 'loss' },
      ],
    },
  ];
}

function stressedFigures({ stressed }: RiskResult, frame: Frame): Figure[] {
  if (!stressed) return [];
  const { short } = moneyFormats(frame);
  const month = (label: string): string => label.replace(/^(\d{4}-\d\d)-\d\d$/, '$1');
  return [
    {
      label: 'Stressed VaR',
      value: stressed.var,
      text: short(stressed.var),
      detail: `${month(stressed.first)} to ${month(stressed.last)}`,
    },
    { label: 'Stressed ES', value: stressed.es, text: short(stressed.es), detail: MODELS[stressed.model].name },
  ];
}

export const presentRisk: Presenter<typeof risk> = ({ result, settings, frame }, view) => {
  const { short } = moneyFormats(frame);
  const confidence = percent(settings.confidence);
  const { name, note } = MODELS[settings.model];
  const { copula, standardError, stressed, fit } = result;
  const bound = result.var < 0 ? `gains at least ${short(-result.var)}` : `loses at most ${short(result.var)}`;
  const beyond = result.es < 0 ? `the average gain is ${short(-result.es)}` : `the average loss is ${short(result.es)}`;
  const error = (key: 'var' | 'es'): string => (standardError ? ` ±${short(standardError[key])}` : '');
  const notes = [
    note,
    `It is fitted to ${count(result.observations)} moves, from ${result.first} to ${result.last}.`,
    stressed && `The stressed figures are from the worst window, ${stressed.first} to ${stressed.last}.`,
    standardError && 'Each ± is a standard error: the noise of the simulation, not of the fit.',
  ];
  return {
    label: runLabel(name, settings.confidence, result, frame),
    headline: `With ${confidence} confidence the book ${bound} in ${horizonText(result, frame)}; beyond that, ${beyond}.`,
    figures: [
      {
        label: 'VaR',
        value: result.var,
        text: short(result.var),
        detail: standardError ? confidence + error('var') : `${confidence}, ${span(frame, result.horizon)}`,
      },
      { label: 'ES', value: result.es, text: short(result.es), detail: name + error('es') },
      ...stressedFigures(result, frame),
      ...(fit.nu
        ? [
            {
              label: copula ? 'Copula ν' : 'Tail index ν',
              value: fit.nu,
              text: fixed(fit.nu),
              detail: 'Lower is heavier',
              expert: true,
            },
          ]
        : []),
      ...(copula ? copulaFigures(result, copula, frame) : []),
      ...limitFigures(result.var, 'VaR', frame, 'var'),
    ],
    charts: [
      ...(copula ? copulaCharts(result, copula, frame) : []),
      ...fitCharts(result, settings.model, frame).map((chart) => (copula ? { ...chart, expert: true } : chart)),
      ...curveCharts(result, frame),
      contributionChart(result, frame, view),
      ...benchmarkCharts(result, name, frame),
    ],
    tables: [
      ...(copula ? copulaTables(result, copula, frame) : []),
      ...sliceTables(result, frame),
      ...splits(result).map(({ by, values }) =>
        partsTable(
          `Contributions to ES${by === 'name' ? '' : ` by ${by}`}`,
          values,
          frame,
          'Contribution',
          capitalise(by),
        ),
      ),
    ],
    note: notes.filter(Boolean).join(' '),
    ...(copula && { scenarios: copulaScenarios(result, copula, name, frame) }),
  };
};
