import type { hedge } from '../../analyses/firm/hedge.ts';
import { moneyFormats, number, plural, span } from '../format.ts';
import type { Presenter } from '../presentation.ts';
import { describeShocks } from '../shared.ts';

const MAX_CHARTED = 12;

export const presentHedge: Presenter<typeof hedge> = ({ result, settings, frame }) => {
  const { short, full } = moneyFormats(frame);
  const { hedges, cost, worstLoss, reverse } = result;
  const used = hedges.filter(({ size }) => size > 0);
  const scenarios = result.scenarios.toSorted((a, b) => b.before - a.before);
  const charted = scenarios.slice(0, MAX_CHARTED);
  const found = used.length
    ? `${plural(used.length, 'hedge brings', 'hedges bring')} the worst loss from ${short(scenarios[0].before)} to ${short(worstLoss)}, for ${short(cost)}.`
    : `No hedge is needed: the worst loss is ${short(worstLoss)}, within ${short(settings.limit)}.`;
  const shocks = reverse && describeShocks(reverse.scenario, frame, reverse.effects);
  return {
    label: `Within ${short(settings.limit)}`,
    headline: reverse
      ? `${found} The likeliest way still to lose ${short(reverse.loss)} in ${span(frame, reverse.horizon)} is ${shocks}.`
      : found,
    figures: [
      { label: 'Cost', value: cost, text: short(cost) },
      {
        label: 'Worst loss, hedged',
        value: worstLoss,
        text: short(worstLoss),
        detail: `Limit ${short(settings.limit)}`,
      },
      {
        label: 'Worst loss, unhedged',
        value: scenarios[0].before,
        text: short(scenarios[0].before),
        detail: scenarios[0].name,
      },
    ],
    charts: [
      {
        kind: 'bars',
        title: 'Losses before and after',
        wide: true,
        categories: charted.map(({ name }) => name),
        axis: { label: 'Loss', format: short },
        series: [
          { name: 'Unhedged', values: charted.map(({ before }) => before), colour: 'neutral' },
          { name: 'Hedged', values: charted.map(({ loss }) => loss), colour: 0 },
        ],
        marks: [{ label: 'Limit', x: settings.limit }],
      },
    ],
    tables: [
      {
        title: 'Hedges',
        caption: 'A size is a multiple of the candidate as it was given.',
        columns: [{ label: 'Candidate' }, { label: 'Size', format: number }, { label: 'Cost', format: full }],
        rows: hedges.map(({ name, size, cost }) => [name, size, cost]),
        total: ['Total', null, cost],
      },
      {
        title: 'Scenarios',
        columns: [
          { label: 'Scenario' },
          { label: 'Unhedged', format: full },
          { label: 'Hedged', format: full },
          { label: 'Sets the hedge' },
        ],
        rows: scenarios.map(({ name, before, loss }) => [
          name,
          before,
          loss,
          result.binding.includes(name) ? 'Yes' : null,
        ]),
      },
    ],
    note: 'A linear programme finds the cheapest sizes, which need not be whole. The hedged book is then revalued in full. Costs are as given, and are not added to the losses.',
    ...(reverse && {
      scenarios: [{ name: 'What breaks the hedged book', shocks: reverse.scenario, horizon: reverse.horizon }],
    }),
  };
};
