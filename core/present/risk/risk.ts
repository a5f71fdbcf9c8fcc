import type { risk } from '../../analyses/risk/risk.ts';
import { histogramPoints } from '../chart.ts';
import { count, fixed, moneyFormats, percent, span } from '../format.ts';
import type { Presenter } from '../presentation.ts';
import { limitFigures, partsChart, partsTable } from '../shared.ts';
import { MODELS } from './models.ts';

export const presentRisk: Presenter<typeof risk> = ({ result, settings, frame }) => {
  const { full, short } = moneyFormats(frame);
  const confidence = percent(settings.confidence);
  const { name, note } = MODELS[settings.model];
  const { nu } = result.fit;
  return {
    label: `${name}, ${confidence}`,
    headline: `With ${confidence} confidence the book loses at most ${short(result.var)} in ${span(frame)}; beyond that, the average loss is ${short(result.es)}.`,
    figures: [
      { label: 'VaR', value: result.var, text: full(result.var), detail: `${confidence}, ${span(frame)}` },
      { label: 'ES', value: result.es, text: full(result.es), detail: name },
      ...(nu ? [{ label: 'Tail index ν', value: nu, text: fixed(nu) }] : []),
      { label: 'Moves', value: result.observations, text: count(result.observations) },
      ...limitFigures(result.var, 'VaR', frame),
    ],
    charts: [
      {
        kind: 'xy',
        title: 'Loss distribution',
        x: { label: 'Loss', format: short },
        y: { label: 'Moves' },
        series: [{ name: 'History', type: 'bar', points: histogramPoints(result.histogram) }],
        marks: [
          { label: 'VaR', x: result.var },
          { label: 'ES', x: result.es, colour: 'loss' },
        ],
      },
      partsChart('Contributions to ES', result.contributions, frame, 'Contribution'),
    ],
    tables: [partsTable('Contributions to ES', result.contributions, frame, 'Contribution')],
    note,
  };
};
