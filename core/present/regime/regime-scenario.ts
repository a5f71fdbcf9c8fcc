import type { ResultOf } from '../../analyses/analysis.ts';
import type { Frame } from '../../analyses/execute.ts';
import type { regimeScenario } from '../../analyses/regime/regime-scenario.ts';
import type { Factor } from '../../market/factor.ts';
import { type Chart, histogramPoints, moveAxis } from '../chart.ts';
import { count, moneyFormats, percent, period, plural, share } from '../format.ts';
import type { Control, Presenter, View } from '../presentation.ts';
import { describeShocks, limitFigures, partsChart, ranked } from '../shared.ts';
import { moveCell, type Table } from '../table.ts';
import { worstWindowText } from './words.ts';

type Result = ResultOf<typeof regimeScenario>;

/** The factor that the reader chose among `factors`, or else the first, and the control to choose another. */
export function factorChoice(factors: readonly Factor[], view: View): { factor: Factor; controls: Control[] } {
  const factor = factors.find(({ name }) => name === view.factor) ?? factors[0];
  const options = factors.map(({ name }) => ({ value: name, label: name }));
  return { factor, controls: [{ key: 'factor', label: 'Factor', value: factor.name, options }] };
}

export const factorsNamed = (names: readonly string[], frame: Frame): Factor[] => {
  const byName = new Map(frame.factors.map((factor) => [factor.name, factor]));
  return [...new Set(names)].flatMap((name) => byName.get(name) ?? []);
};

function charts(result: Result, factors: Factor[], frame: Frame, view: View): Chart[] {
  const { short } = moneyFormats(frame);
  const { history, probabilities } = result.distribution;
  const bins = histogramPoints(history);
  const { factor, controls } = factorChoice(
    factorsNamed([...(result.keyFactor ? [result.keyFactor] : []), ...factors.map(({ name }) => name)], frame),
    view,
  );
  return [
    {
      kind: 'xy',
      title: 'Loss in the worst window',
      wide: true,
      x: { label: 'Loss', format: short },
      y: { label: 'Probability', format: (value) => percent(value) },
      series: [
        {
          name: 'All past dates',
          type: 'bar',
          points: bins.map(([x, n]) => [x, (n ?? 0) / result.observations]),
          colour: 'neutral',
        },
        {
          name: `Given conditions on ${result.asOf}`,
          type: 'line',
          points: bins.map(([x], i) => [x, probabilities[i]]),
          colour: 0,
          size: 2,
        },
      ],
      marks: result.levels.map(({ confidence, targetLoss }) => ({
        label: percent(confidence),
        x: targetLoss,
        colour: 'loss',
      })),
    },
    {
      kind: 'xy',
      title: 'Past windows and the scenarios',
      controls,
      x: { label: 'Loss', format: short },
      y: moveAxis(factor),
      series: [
        {
          name: 'Past windows',
          type: 'scatter',
          colour: 0,
          points: result.episodes.map(({ first, last, loss, moves }) => [
            loss,
            moves[factor.name],
            `${first} to ${last}`,
          ]),
        },
        {
          name: 'Scenarios',
          type: 'scatter',
          colour: 'loss',
          symbol: 'diamond',
          size: 12,
          points: result.levels.map(({ confidence, loss, scenario }) => [
            loss,
            scenario[factor.name],
            percent(confidence),
          ]),
        },
      ],
    },
    partsChart('Where the loss falls', result.levels[0].parts, frame),
  ];
}

function tables(result: Result, factors: Factor[], frame: Frame): Table[] {
  const { full, short } = moneyFormats(frame);
  const { levels, keyFactor } = result;
  const main = factors.slice(0, 3);
  return [
    {
      title: 'Shocks',
      columns: [{ label: 'Factor' }, ...levels.map(({ confidence }) => ({ label: `At ${percent(confidence)}` }))],
      rows: factors.map((factor) => [
        factor.name,
        ...levels.map(({ scenario }) => moveCell(scenario[factor.name], factor)),
      ]),
      total: ['Loss', ...levels.map(({ loss }) => ({ value: loss, text: full(loss) }))],
    },
    {
      title: 'Categories of outcome',
      columns: [
        { label: 'Losses' },
        ...(keyFactor ? [{ label: keyFactor }] : []),
        { label: 'Windows', format: count },
        ...['Share of past dates', 'Chance now', 'Weight in the shocks'].map((label) => ({ label, format: share })),
      ],
      rows: result.categories.map(({ range, direction, episodes, dates, probability }, j) => [
        { value: range[0], text: `${short(range[0])} to ${short(range[1])}` },
        ...(keyFactor ? [direction === 'up' ? 'Up' : 'Down'] : []),
        episodes,
        dates / result.observations,
        probability,
        levels[0].weights[j],
      ]),
    },
    {
      title: 'The worst windows that it rests on',
      caption: `${result.episodes.length < result.episodeCount ? `The worst ${count(result.episodes.length)}. ` : ''}Each was the worst window to follow the number of dates shown. Windows of one crisis overlap.`,
      columns: [
        { label: `First ${period(frame)}` },
        { label: `Last ${period(frame)}` },
        { label: 'Loss', format: full },
        { label: 'Dates', format: count },
        ...main.map(({ name }) => ({ label: name })),
      ],
      rows: result.episodes.map(({ first, last, loss, dates, moves }) => [
        first,
        last,
        loss,
        dates,
        ...main.map((factor) => moveCell(moves[factor.name], factor)),
      ]),
    },
  ];
}

export const presentRegimeScenario: Presenter<typeof regimeScenario> = ({ result, settings, frame }, view) => {
  const { short } = moneyFormats(frame);
  const factors = factorsNamed(
    ranked(result.factorLosses).map(([name]) => name),
    frame,
  );
  const constrained = settings.constraints?.length ? ' that meets the constraints' : '';
  const sentence = ({ confidence, targetLoss, scenario, loss }: Result['levels'][number]): string =>
    `With ${percent(confidence)} confidence, the worst ${worstWindowText(result, frame)}${constrained} loses at most ${short(targetLoss)}: ${describeShocks(scenario, frame, result.factorLosses)}${Math.abs(loss - targetLoss) > 0.01 * Math.abs(targetLoss) ? ` (these shocks lose ${short(loss)})` : ''}.`;
  const [main, ...others] = result.levels;
  return {
    label: `${percent(main.confidence)}, as of ${result.asOf}`,
    headline: sentence(main),
    figures: [
      {
        label: 'Target loss',
        value: main.targetLoss,
        text: short(main.targetLoss),
        detail: `At ${percent(main.confidence)}`,
      },
      { label: 'Scenario loss', value: main.loss, text: short(main.loss), detail: 'Shocks revalued' },
      {
        label: 'Ignoring conditions',
        value: main.unconditionalLoss,
        text: short(main.unconditionalLoss),
        detail: 'All past windows',
      },
      ...others.map(({ confidence, targetLoss }) => ({
        label: `Target at ${percent(confidence)}`,
        value: targetLoss,
        text: short(targetLoss),
      })),
      {
        label: 'Distinct windows',
        value: result.episodeCount,
        text: count(result.episodeCount),
        detail: `behind ${plural(result.observations, 'date')}`,
      },
      ...limitFigures(main.loss, 'Loss', frame),
    ],
    charts: charts(result, factors, frame, view),
    tables: tables(result, factors, frame),
    note: 'Past worst windows are sorted into categories, whose chances depend on the market regime. Within a category, the loss and each factor’s move are taken to be jointly normal. The design cannot foresee a crisis unlike those in its window: backtest it before you rely on the confidence.',
    scenarios: result.levels.map((level) => ({
      name: `Worst window at ${percent(level.confidence)}, as of ${result.asOf}`,
      shocks: level.scenario,
      loss: level.loss,
      horizon: result.length,
      narrative: sentence(level),
    })),
  };
};
