import type { value } from '../../analyses/basics/value.ts';
import { moneyFormats, plural } from '../format.ts';
import type { Presenter } from '../presentation.ts';
import { describeShocks, limitFigures, partsChart, partsTable } from '../shared.ts';

export const presentValue: Presenter<typeof value> = ({ result: { scenarios }, settings, frame }, view) => {
  const { full, short } = moneyFormats(frame);
  const worst = scenarios.reduce((a, b) => (b.loss > a.loss ? b : a));
  const shown = scenarios[Number(view.scenario)] ?? worst;
  const several = scenarios.length > 1;
  const outcome = worst.loss < 0 ? `gains ${short(-worst.loss)}` : `loses ${short(worst.loss)}`;
  const options = scenarios.map(({ name }, i) => ({ value: String(i), label: name }));
  const controls = several
    ? [{ key: 'scenario', label: 'Scenario', value: String(scenarios.indexOf(shown)), options }]
    : [];
  const losses = Object.fromEntries(scenarios.map(({ name, loss }, i) => [`${i + 1}. ${name}`, loss]));
  return {
    label: several ? plural(scenarios.length, 'scenario') : worst.name,
    headline: several
      ? `The worst of ${scenarios.length} scenarios is “${worst.name}”, in which the book ${outcome}.`
      : `In “${worst.name}” the book ${outcome}.`,
    figures: [
      { label: several ? 'Worst loss' : 'Loss', value: worst.loss, text: full(worst.loss) },
      ...limitFigures(worst.loss, 'Loss', frame),
    ],
    charts: [
      ...(several && scenarios.length <= 13 ? [partsChart('Loss by scenario', losses, frame)] : []),
      { ...partsChart('Where the loss falls', shown.parts, frame), controls },
    ],
    tables: [
      {
        title: 'Scenarios',
        columns: [{ label: 'Scenario' }, { label: 'Largest shocks' }, { label: 'Loss', format: full }],
        rows: scenarios.map(({ name, moves, loss }) => [name, describeShocks(moves, frame), loss]),
      },
      partsTable(`Losses in “${shown.name}”`, shown.parts, frame),
    ],
    note: 'Shocks are instantaneous, and start from the last levels in the history. Factors that a scenario does not name do not move.',
    scenarios: settings.scenarios.map((scenario, i) => ({ ...scenario, loss: scenarios[i].loss })),
  };
};
