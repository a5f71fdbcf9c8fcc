import type { worstCase } from '../../analyses/reverse/worst-case.ts';
import { fixed, moneyFormats, percent, span } from '../format.ts';
import type { Presenter } from '../presentation.ts';
import { limitFigures, partsChart } from '../shared.ts';
import { moveCell } from '../table.ts';
import { chance, columnsOf, deviations, factorsBy, outcomeOf } from '../scenarios/chance-words.ts';
import { nameScenario, summariseShocks } from '../scenarios/name.ts';
import { shocksChart } from './shocks-chart.ts';

export const presentWorstCase: Presenter<typeof worstCase> = ({ result, settings, frame }) => {
  const { full, short } = moneyFormats(frame);
  const { scenario, effects, loss, radius } = result;
  const within = settings.radius
    ? deviations(radius)
    : settings.measure === 'ellipsoid'
      ? `${percent(settings.probability)} plausibility`
      : `a ${percent(settings.probability)} move in any direction`;
  const headline =
    loss === 0
      ? `No scenario within ${within} was found to lose anything in ${span(frame, settings.horizon)}.`
      : `The worst case within ${within} ${outcomeOf(loss, frame)} in ${span(frame, settings.horizon)}: ${summariseShocks(scenario, frame, effects)}.`;
  return {
    label: `Within ${within}`,
    headline,
    figures: [
      {
        label: 'Worst loss',
        value: loss,
        text: short(loss),
        detail: `history’s worst is ${short(result.worstObserved)}`,
      },
      {
        label: 'Radius',
        expert: true,
        value: radius,
        text: deviations(radius),
        detail: `holds ${percent(Number(result.probability.toFixed(5)))} of moves; ν = ${fixed(result.nu, 1)}`,
      },
      {
        label: 'Chance of going as far',
        value: result.directionalProbability,
        text: chance(result.directionalProbability),
        detail: 'in this direction',
      },
      ...limitFigures(loss, 'Loss', frame),
    ],
    charts: [
      shocksChart(scenario, effects, frame),
      {
        kind: 'xy',
        title: 'Worst loss by distance',
        expert: true,
        x: { label: 'Mahalanobis distance', format: deviations },
        y: { label: 'Loss', format: short },
        series: [
          {
            name: 'Worst loss',
            type: 'line',
            colour: 'loss',
            points: result.curve.map((point) => [point.radius, point.loss]),
          },
        ],
        marks: [
          { label: 'Chosen', x: radius },
          { label: 'History’s worst', y: result.worstObserved, colour: 'neutral' },
        ],
      },
      partsChart('Where the loss falls', result.parts, frame),
    ],
    tables: [
      {
        title: 'Worst scenario',
        caption: 'A factor’s effect is the loss that goes away when it alone stands still.',
        columns: [
          ...columnsOf('Factor', 'Shock'),
          { label: 'Standard deviations', format: deviations },
          { label: 'Effect on the loss', format: full },
        ],
        rows: factorsBy(frame.factors, effects).map((factor) => {
          const { name } = factor;
          return [
            name,
            moveCell(scenario[name], factor),
            result.deviations[name] ? scenario[name] / result.deviations[name] : null,
            effects[name],
          ];
        }),
      },
    ],
    note: `Scenarios count as plausible inside an ellipsoid with history’s mean and covariance. ${
      result.exact
        ? 'The book is linear, so this worst case is exact.'
        : 'The worst case was found by a search from many starts, so a worse one could exist in a narrow corner.'
    }`,
    scenarios: [
      {
        name: nameScenario(scenario, frame, result.effects),
        shocks: scenario,
        horizon: settings.horizon,
        loss,
        narrative: headline,
      },
    ],
  };
};
