import type { plausibility } from '../../analyses/reverse/plausibility.ts';
import { COUNT_AXIS, histogramPoints } from '../chart.ts';
import { count, fixed, moneyFormats, plural, span } from '../format.ts';
import type { Presenter } from '../presentation.ts';
import { moveCell } from '../table.ts';
import { chance, columnsOf, deviations, factorNamed, lossChanceFigure, outcomeOf } from '../scenarios/chance-words.ts';

export const presentPlausibility: Presenter<typeof plausibility> = ({ result, settings, frame }) => {
  const { short } = moneyFormats(frame);
  const { name, loss, distance, episodes, misfits } = result;
  const { horizon } = settings.scenario;
  const often = episodes
    ? `did as badly ${episodes === 1 ? 'once' : `${count(episodes)} times`}`
    : 'never did as badly';
  const drawn = misfits.slice(0, 10);
  return {
    label: name ?? `Distance of ${deviations(distance)}`,
    headline: `${name ? `“${name}”` : 'The scenario'} lies ${fixed(distance, 1)} standard deviations out and ${outcomeOf(loss, frame)} in ${span(frame, horizon)}; history ${often}.`,
    figures: [
      ...(result.chance ? [lossChanceFigure(result.chance)] : []),
      {
        label: 'Distance',
        expert: true,
        value: distance,
        text: deviations(distance),
        detail: `Mahalanobis; ν = ${fixed(result.nu, 1)}`,
      },
      {
        label: 'Chance of a move as unusual',
        value: result.tailProbability,
        text: chance(result.tailProbability),
        expert: !!result.chance,
        detail: result.chance ? 'in any direction' : `${chance(result.directionalProbability)} in this direction`,
      },
      { label: 'Loss', value: loss, text: short(loss), detail: `history’s worst is ${short(result.worstObserved)}` },
      {
        label: 'History lost as much',
        value: result.exceedances,
        text: `${count(result.exceedances)} of ${count(result.observations)}`,
        detail: [horizon > 1 && plural(episodes, 'episode'), result.lastExceeded && `last on ${result.lastExceeded}`]
          .filter(Boolean)
          .join(', '),
      },
    ],
    charts: [
      {
        kind: 'xy',
        title: 'Against history’s losses',
        x: { label: `Loss in ${span(frame, horizon)}`, format: short },
        y: COUNT_AXIS,
        series: [{ name: 'Moves', type: 'bar', colour: 'neutral', points: histogramPoints(result.losses) }],
        marks: [{ label: 'Scenario', x: loss, colour: 'loss' }],
      },
      {
        kind: 'bars',
        title: 'Shocks that fit worst with the others',
        categories: drawn.map(({ factor }) => factor),
        axis: { label: 'Gap from what the others imply', format: deviations },
        series: [{ name: 'Gap', colour: 0, values: drawn.map(({ score }) => score) }],
      },
    ],
    tables: [
      {
        title: 'Each shock against the others',
        caption: 'The gap is in standard deviations of what the other shocks leave unexplained.',
        columns: [...columnsOf('Factor', 'Shock', 'The others imply'), { label: 'Gap', format: deviations }],
        rows: misfits.map(({ factor: own, move, expected, score }) => {
          const factor = factorNamed(frame.factors, own);
          return [
            own,
            moveCell(move, factor),
            moveCell(expected, factor),
            { value: score, tone: Math.abs(score) > 3 ? 'warn' : undefined },
          ];
        }),
      },
    ],
    note:
      (result.chance
        ? 'The chance of losing as much is its frequency among the book’s past losses over this horizon, with a fitted t tail beyond them. '
        : '') +
      'The tail probability is the chance of a move at least this far out in any direction, under a multivariate t with history’s mean and covariance at this horizon. It is the chance of the shocks that the scenario names, whatever the other factors do.',
  };
};
