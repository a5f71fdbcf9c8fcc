import type { irrbbOutlier } from '../../analyses/regulatory/irrbb-outlier.ts';
import type { Chart } from '../chart.ts';
import { fixed, type Format, moneyFormats, number, percent, share, shareBeside } from '../format.ts';
import type { Presented, Presenter, View } from '../presentation.ts';
import { limitTone } from '../shared.ts';
import type { Table } from '../table.ts';
import { NOT_A_CLAIM, workingTables } from './breakdown.ts';

type Result = Presented<typeof irrbbOutlier>['result'];

const inBp: Format = (rise) => `${fixed(1e4 * rise, 0)}\u00a0bp`;

function shocksChart({ rates, scenarios }: Result, view: View): Chart[] {
  const byCurrency = Map.groupBy(rates, ({ currency }) => currency);
  const currency = view.currency && byCurrency.has(view.currency) ? view.currency : rates[0].currency;
  const own = (byCurrency.get(currency) ?? []).toSorted((a, b) => a.years - b.years);
  if (rates.length === byCurrency.size) return [];
  const options = [...byCurrency.keys()].map((value) => ({ value, label: value }));
  return [
    {
      kind: 'xy',
      title: `The shocks to ${currency} rates`,
      wide: true,
      controls: options.length > 1 ? [{ key: 'currency', label: 'Currency', value: currency, options }] : [],
      x: { label: 'Years', min: 0 },
      y: { label: 'Shock', format: inBp },
      series: scenarios.map(({ name }, s) => ({
        name,
        type: own.length > 1 ? 'line' : 'scatter',
        points: own.map(({ years, shocks }) => [years, shocks[s]]),
      })),
    },
  ];
}

export const presentIrrbbOutlier: Presenter<typeof irrbbOutlier> = ({ result, settings, frame }, view) => {
  const { short, full } = moneyFormats(frame);
  const { loss, scenarios, threshold, isOutlier, worst, edition } = result;
  const most = threshold * settings.tier1;
  const currencies = Object.keys(scenarios[0].currencies);
  const several = currencies.length > 1 || settings.rules === 'eu' || scenarios.some((one) => one.netLoss < 0);
  const names = scenarios.map(({ name }) => name);
  const w = names.indexOf(worst);
  const rules = settings.rules === 'eu' ? 'EU' : 'Basel';
  const test: Table = {
    title: 'Fall in the economic value of equity',
    caption: 'A gain is negative. What counts is the sum over currencies, with gains weighted as the rules say.',
    columns: [
      { label: 'Scenario' },
      ...(several ? currencies : []).map((label) => ({ label, format: full })),
      { label: 'Counted', format: full },
      { label: 'Of Tier 1', format: share },
    ],
    rows: scenarios.map((one) => [
      { value: one.name, strong: one.name === worst },
      ...(several ? currencies : []).map((code) => one.currencies[code]),
      one.loss,
      { value: one.loss / settings.tier1, tone: one.loss > most ? 'bad' : undefined },
    ]),
    total: ['Worst', ...(several ? currencies : []).map(() => ''), loss, result.share],
  };
  return {
    label: `${rules} rules, ${edition} sizes`,
    headline: loss
      ? `The worst shock, ${worst.toLowerCase()}, costs ${short(loss)}, or ${shareBeside(result.share, threshold)} of Tier 1: ${isOutlier ? 'an outlier, above' : 'within'} the threshold of ${percent(threshold)}.`
      : 'None of the six shocks lowers the book’s economic value.',
    figures: [
      { label: 'Worst loss', value: loss, text: short(loss), detail: loss ? worst : undefined },
      {
        label: 'Of Tier 1',
        value: result.share,
        text: shareBeside(result.share, threshold),
        detail: `${isOutlier ? 'An outlier' : 'Not an outlier'}, against ${percent(threshold)}`,
        tone: isOutlier ? 'bad' : limitTone(Math.min(1, loss / most)),
      },
      {
        label: isOutlier ? 'Over the threshold by' : 'Headroom',
        value: Math.abs(most - loss),
        text: short(Math.abs(most - loss)),
        detail: `Tier 1 is ${short(settings.tier1)}`,
      },
    ],
    charts: [
      {
        kind: 'bars',
        title: 'The six scenarios',
        caption: 'Before any gain is weighted.',
        wide: true,
        categories: names,
        axis: { label: 'Loss', format: short },
        series: [{ name: 'Loss', values: scenarios.map((one) => (currencies.length > 1 ? one.loss : one.netLoss)) }],
        marks: [{ label: `${percent(threshold)} of Tier 1`, x: most }],
        ...(currencies.length > 1 && { caption: 'Summed over currencies as the rules say.' }),
      },
      ...shocksChart(result, view),
    ],
    tables: [
      test,
      {
        title: 'Loss by position',
        columns: [{ label: 'Position' }, ...['Value', ...names].map((label) => ({ label, format: full }))],
        rows: result.positions
          .toSorted((a, b) => Math.abs(b.losses[w]) - Math.abs(a.losses[w]))
          .map(({ name, value, losses }) => [name, value, ...losses]),
        total: [
          'Total',
          result.positions.reduce((total, { value }) => total + (value ?? 0), 0),
          ...scenarios.map(({ netLoss }) => netLoss),
        ],
      },
      {
        title: 'Shock by rate, after any floor',
        columns: [
          { label: 'Rate' },
          { label: 'Years', format: number },
          { label: 'Level', format: (level) => percent(level, 2) },
          ...names.map((label) => ({ label, format: inBp })),
        ],
        rows: result.rates.map(({ factor, years, level, shocks }) => [factor, years, level, ...shocks]),
      },
      ...workingTables(result),
    ],
    note: `Each rate takes its currency’s shock at its own tenor, and the book is revalued in full. Deposits with a category, and loans with a stated prepayment rate, behave under each shock as the EU’s standardised approach says. ${NOT_A_CLAIM}`,
    scenarios: scenarios.map(({ name, recipe, netLoss }) => ({
      name: `IRRBB ${name.toLowerCase()}`,
      ...recipe,
      loss: netLoss,
      narrative: `The supervisory shock with the sizes of ${edition}, under the ${rules} rules. Any floor is at the rates of ${frame.asOf ?? 'the run'}.`,
    })),
  };
};
