import type { backtest } from '../../analyses/risk/backtest.ts';
import { dateAxis, zip } from '../chart.ts';
import { capitalise, count, fixed, moneyFormats, percent, period, plural, pValue } from '../format.ts';
import type { Presenter } from '../presentation.ts';
import type { Cell } from '../table.ts';
import { MODELS } from './models.ts';

const verdict = (test: string, p: number): Cell[] => [
  test,
  p,
  p < 0.05 ? { value: 'Rejected', tone: 'bad' } : { value: 'Not rejected', tone: 'good' },
];

export const presentBacktest: Presenter<typeof backtest> = ({ result, settings, frame }) => {
  const { full, short } = moneyFormats(frame);
  const { dates, losses, var: forecasts } = result.series;
  const label = `${MODELS[settings.model].name}, ${percent(settings.confidence)}`;
  const breaches = zip(dates, losses).filter((_, t) => losses[t] > forecasts[t]);
  return {
    label,
    headline: `VaR was breached ${plural(result.breaches, 'time')} in ${plural(result.observations, period(frame))}, against ${fixed(result.expectedBreaches, 1)} expected: the ${result.zone} zone.`,
    figures: [
      {
        label: 'Breaches',
        value: result.breaches,
        text: count(result.breaches),
        detail: `of ${count(result.observations)}`,
      },
      {
        label: 'Traffic light',
        text: capitalise(result.zone),
        detail: 'Indicative',
        tone: ({ green: 'good', amber: 'warn', red: 'bad' } as const)[result.zone],
      },
      {
        label: 'Quantile loss',
        value: result.quantileLoss,
        text: full(result.quantileLoss),
        detail: 'Lower is better',
      },
    ],
    charts: [
      {
        kind: 'xy',
        title: 'Losses against VaR',
        wide: true,
        x: dateAxis(dates),
        y: { label: 'Loss', format: short },
        series: [
          { name: 'Loss', type: 'scatter', points: zip(dates, losses), colour: 'neutral', size: 3 },
          { name: 'VaR', type: 'line', points: zip(dates, forecasts), colour: 0 },
          { name: 'Breach', type: 'scatter', points: breaches, colour: 'loss', size: 7, symbol: 'diamond' },
        ],
      },
    ],
    tables: [
      {
        title: 'Tests',
        columns: [{ label: 'Hypothesis' }, { label: 'p-value', format: pValue }, { label: 'At 5%' }],
        rows: [
          verdict('Breaches are as frequent as promised (Kupiec)', result.kupiecP),
          verdict('Breaches do not cluster (Christoffersen)', result.independenceP),
          verdict('Both (conditional coverage)', result.conditionalCoverageP),
        ],
      },
    ],
    note: `Each date’s VaR uses only the moves before it, on today’s book. ${MODELS[settings.model].note}`,
  };
};
