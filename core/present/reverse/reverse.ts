import type { reverse } from '../../analyses/reverse/reverse.ts';
import { dateAxis } from '../chart.ts';
import { count, fixed, MISSING, moneyFormats, percent, span } from '../format.ts';
import type { Presenter } from '../presentation.ts';
import { describeShocks, limitFigures, partsChart } from '../shared.ts';
import { moveCell } from '../table.ts';

export const presentReverse: Presenter<typeof reverse> = ({ result, settings, frame }) => {
  const { full, short } = moneyFormats(frame);
  const headline = `The likeliest way to lose ${short(result.loss)} in ${span(frame)}: ${describeShocks(result.scenario, frame)}.`;
  return {
    label: `Loss of ${short(result.threshold)}`,
    headline,
    figures: [
      { label: 'Scenario loss', value: result.loss, text: full(result.loss) },
      {
        label: 'Tail rows',
        value: result.exceedances,
        text: count(result.exceedances),
        detail: `of ${count(frame.rows)}`,
      },
      {
        label: 'Scaling κ',
        value: result.kappa,
        text: fixed(result.kappa),
        detail: `ν = ${result.nu ? fixed(result.nu, 1) : MISSING}`,
      },
      ...limitFigures(result.loss, 'Loss', frame),
    ],
    charts: [
      partsChart('Where the loss falls', result.parts, frame),
      {
        kind: 'xy',
        title: 'When history lost as much',
        x: dateAxis(result.tail.map(({ date }) => date)),
        y: { label: 'Loss', format: short },
        series: [
          {
            name: 'Loss',
            type: 'scatter',
            colour: 'loss',
            size: 7,
            points: result.tail.map(({ date, loss }) => [date, loss]),
          },
        ],
        marks: [{ label: 'Threshold', y: result.threshold }],
      },
    ],
    tables: [
      {
        title: 'Most likely scenario',
        caption: `Low and high bound a ${percent(settings.level)} empirical-likelihood interval.`,
        columns: ['Factor', 'Shock', 'Low', 'High', 'Mean in the tail'].map((label) => ({ label })),
        rows: frame.factors.map((factor) => {
          const { name } = factor;
          return [
            name,
            ...[result.scenario[name], ...result.scenarioIntervals[name], result.conditionalMean[name]].map((value) =>
              moveCell(value, factor),
            ),
          ];
        }),
      },
    ],
    note: 'The scenario is the average of the moves that lost at least the threshold, scaled back towards an ordinary move. This finds the likeliest scenario when factors are roughly elliptical.',
    scenarios: [
      {
        name: `Likeliest loss of ${short(result.loss)}`,
        shocks: result.scenario,
        loss: result.loss,
        narrative: headline,
      },
    ],
  };
};
