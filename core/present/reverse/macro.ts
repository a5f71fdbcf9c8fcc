import type { macro } from '../../analyses/reverse/macro.ts';
import type { Series, XyChart } from '../chart.ts';
import { count, fixed, MISSING, move, percent } from '../format.ts';
import type { Figure, Presented, Presenter } from '../presentation.ts';
import { coverageText, isLow } from '../scenarios/coverage.ts';
import { nameScenario } from '../scenarios/name.ts';
import { describeLoss, lossFigures, shocksTable, waterfall } from '../scenarios/valued.ts';
import { describeShocks } from '../shared.ts';
import { type Cell, moveCell, type Table } from '../table.ts';
import { regionChart } from './pair-charts.ts';
import { columnsOf, deviations, factorNamed, factorsBy } from '../scenarios/chance-words.ts';

type Run = Presented<typeof macro>;

/** Each variable's most likely residual, in standard deviations. */
const likelyScores = ({ result: { scenario, forecast, deviations: sizes } }: Run): Record<string, number> =>
  Object.fromEntries(Object.entries(scenario).map(([name, value]) => [name, (value - forecast[name]) / sizes[name]]));

function onBookText({ result: { book } }: Run): string {
  if (!book) return '';
  if (!book.coverage) return ' None of the variables reaches the book: add one of a kind that it holds.';
  const caution = isLow(book) ? `, though that reaches only ${coverageText(book.coverage)} of its risk` : '';
  return ` The book then ${describeLoss(book.loss, book.frame)}${caution}.`;
}

export function macroHeadline(run: Run): string {
  const { variables, stressed, scenario } = run.result;
  const others = describeShocks(
    scenario,
    { factors: variables.filter(({ name }) => name !== stressed) },
    likelyScores(run),
    2,
  );
  return `With ${stressed} at ${move(scenario[stressed], factorNamed(variables, stressed))} next ${run.result.period}, the likeliest outcome is ${others}.${onBookText(run)}`;
}

export function macroRegions(
  { result: { regions, variables, stresses, supervisoryRegion: within, supervisory } }: Run,
  zoom?: string,
): XyChart {
  const [x, y] = regions.factors.map((name) => stresses[name].supervisory);
  const name = supervisory ?? '';
  const marks: Series[] =
    x === null || y === null
      ? []
      : [{ name, type: 'scatter', symbol: 'diamond', colour: 'text', size: 12, points: [[x, y]] }];
  const chart = regionChart(regions, variables, 'Beyond the stress', marks, zoom);
  const place = within?.outsideData
    ? 'outside the data, so no region holds it'
    : `on the edge of the ${percent(within?.level ?? 0, 1)} region for the most likely scenario`;
  return {
    ...chart,
    caption: `Each point is the forecast plus a past residual. ${chart.caption}${within ? ` “${name}” lies ${place}.` : ''}`,
  };
}

function stressTable({ result: { variables, stresses }, settings }: Run): Table {
  const scored = { label: 'Standardised', format: (value: number) => `${fixed(value)}σ` };
  const own = settings.supervisory ? [...columnsOf('Scenario', 'Residual'), scored] : [];
  return {
    title: 'Residuals and reduced stresses',
    expert: true,
    caption: 'A stress is reduced, and marked, where fewer than five past residuals lie beyond it.',
    columns: [{ label: 'Variable' }, ...own, { label: 'Stress' }, { ...scored, label: 'Standardised stress' }],
    rows: variables.map((variable): Cell[] => {
      const { supervisory, residual, standardised, stress, standardisedStress, reduced } = stresses[variable.name];
      return [
        variable.name,
        ...(own.length ? [moveCell(supervisory, variable), moveCell(residual, variable), standardised] : []),
        moveCell(stress, variable),
        {
          value: standardisedStress,
          text: `${reduced ? 'cut to ' : ''}${scored.format(standardisedStress)}`,
          tone: reduced ? 'warn' : undefined,
        },
      ];
    }),
  };
}

export const presentMacro: Presenter<typeof macro> = (run, view) => {
  const { result, settings } = run;
  const { variables, stresses, stressed, scenarioIntervals } = result;
  const { supervisory } = result;
  const scores = likelyScores(run);
  const drawn = factorsBy(variables, scores)
    .slice(0, 16)
    .map(({ name }) => name);
  const verdict = (name: string): string | null => {
    const value = stresses[name].supervisory;
    const [low, high] = scenarioIntervals[name];
    return value === null ? null : value < low ? 'Below' : value > high ? 'Above' : 'Within';
  };
  const verdicts = variables.flatMap(({ name }) => (name === stressed ? [] : (verdict(name) ?? [])));
  const agreement: Figure = {
    label: 'Scenario within the interval',
    text: verdicts.length ? `${verdicts.filter((word) => word === 'Within').length} of ${verdicts.length}` : MISSING,
    detail: 'of the other variables',
  };
  const { standardisedStress, reduced } = stresses[stressed];
  const book = result.book?.coverage ? result.book : undefined;
  return {
    label: `${stressed} at ${deviations(standardisedStress)}`,
    headline: macroHeadline(run),
    figures: [
      ...(book ? lossFigures(book, { ...run.frame, ...book.frame }) : []),
      {
        label: reduced ? 'Reduced stress' : 'Stress',
        value: standardisedStress,
        text: deviations(standardisedStress),
        detail: stressed,
      },
      {
        label: 'Residuals beyond it',
        expert: true,
        value: result.exceedances,
        text: count(result.exceedances),
        detail: `of ${count(result.observations)}`,
      },
      {
        label: 'Scaling κ',
        expert: true,
        value: result.kappa,
        text: fixed(result.kappa),
        detail: `ν = ${fixed(result.nu, 1)}`,
      },
      ...(supervisory ? [agreement] : []),
    ],
    charts: [
      ...(book ? [{ ...waterfall(book, book.frame), wide: true }] : []),
      ...(view.panel ? [] : [{ ...macroRegions(run), controls: [], expert: true }]),
      {
        kind: 'bars',
        title: 'Surprise in each variable',
        wide: true,
        categories: drawn,
        axis: { label: 'Surprise, in standard deviations', format: deviations },
        series: [
          { name: 'Most likely, given the stress', colour: 0, values: drawn.map((name) => scores[name]) },
          ...(supervisory
            ? [{ name: supervisory, colour: 1, values: drawn.map((name) => stresses[name].standardised) }]
            : []),
        ],
      },
    ],
    tables: [
      {
        title: 'Most likely outcome',
        caption: `Low and high bound a ${percent(settings.level)} confidence interval. Past surprises as large: ${result.tail.slice(0, 8).join(', ')}${result.tail.length > 8 ? ' and more' : ''}.`,
        columns: columnsOf(
          'Variable',
          'Forecast',
          'Most likely',
          'Low',
          'High',
          ...(supervisory ? ['Scenario is'] : []),
        ),
        rows: variables.map((variable) => {
          const { name } = variable;
          const values = [result.forecast[name], result.scenario[name], ...scenarioIntervals[name]];
          return [name, ...values.map((value) => moveCell(value, variable)), ...(supervisory ? [verdict(name)] : [])];
        }),
      },
      ...(book ? [shocksTable([{ ...book, name: 'Move' }], book.frame, 'Shocks to the book')] : []),
      stressTable(run),
    ],
    ...(book && {
      scenarios: [
        {
          name: nameScenario(book.moves, book.frame),
          ...book.recipe,
          loss: book.loss,
          horizon: book.periods,
          narrative: macroHeadline({ ...run, result: { ...result, book: undefined } }),
        },
      ],
    }),
    note: 'A first-order vector autoregression is fitted, and its residuals are treated as independent draws. Growth rates are used as they stand, and levels as changes. Only the first period of a supervisory scenario is compared, and the regions leave out the error in the fitted coefficients.',
  };
};
