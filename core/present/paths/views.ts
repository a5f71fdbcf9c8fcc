import type { ResultOf } from '../../analyses/analysis.ts';
import type { views } from '../../analyses/paths/views.ts';
import type { Chart } from '../chart.ts';
import { capitalise, fixed, moneyFormats, move, number, percent, plural, share, span } from '../format.ts';
import type { Presented, Presenter } from '../presentation.ts';
import { factorsNamed } from '../regime/regime-scenario.ts';
import { nameScenario } from '../scenarios/name.ts';
import { ranked } from '../shared.ts';
import { moveCell, type RichCell, type Table } from '../table.ts';
import { deviationText } from './volatility.ts';

type Run = Presented<typeof views>;

const RELATIONS = { '=': '', '<=': 'At most ', '>=': 'At least ' };
const MAX_BARS = 8;

function charts({ result, settings, frame }: Run): Chart[] {
  const { short } = moneyFormats(frame);
  const both: [name: string, tail: ResultOf<typeof views>['before'], colour: 'neutral' | 0][] = [
    ['History alone', result.before, 'neutral'],
    ['With your views', result, 0],
  ];
  const parts = ranked(result.parts)
    .slice(0, MAX_BARS)
    .map(([name]) => name);
  return [
    {
      kind: 'xy',
      title: 'Chance of a greater loss',
      x: { label: 'Loss', format: short },
      y: { label: 'Chance', type: 'log', format: (value) => percent(value) },
      series: both.map(([name, { quantiles }, colour]) => ({
        name,
        type: 'path',
        points: quantiles.map((loss, i) => [loss, result.chances[i]]),
        colour,
        size: 2,
      })),
      marks: [{ label: `VaR at ${percent(settings.confidence)}`, y: 1 - settings.confidence, colour: 'neutral' }],
    },
    {
      kind: 'bars',
      title: Object.keys(result.parts).length > MAX_BARS ? 'The largest parts of ES' : 'The parts of ES',
      categories: parts,
      axis: { label: 'ES', format: short },
      series: both.map(([name, tail, colour]) => ({ name, values: parts.map((part) => tail.parts[part]), colour })),
    },
  ];
}

function tables({ result, settings, frame }: Run): Table[] {
  const { full } = moneyFormats(frame);
  const factors = factorsNamed(
    ranked(result.factorLosses).map(([name]) => name),
    frame,
  );
  const sides = [{ label: 'History alone' }, { label: 'With your views' }];
  return [
    {
      title: 'Your views',
      columns: [{ label: 'Factor' }, { label: 'Statistic' }, { label: 'View' }, ...sides],
      rows: settings.views.map(({ factor: name, stat, is }, i) => {
        const [factor] = factorsNamed([name], frame);
        const { value, before, after } = result.views[i];
        const write = (size: number): string =>
          stat === 'mean' ? move(size, factor) : stat === 'volatility' ? deviationText(size, factor) : fixed(size);
        const cell = (size: number, words = ''): RichCell => ({ value: size, text: words + write(size) });
        return [name, capitalise(stat), cell(value, RELATIONS[is]), cell(before), cell(after)];
      }),
    },
    {
      title: 'The mean scenario beyond VaR',
      columns: [{ label: 'Factor' }, ...sides],
      rows: factors.map((factor) => [
        factor.name,
        ...[result.before, result].map(({ scenario }) => moveCell(scenario[factor.name], factor)),
      ]),
      total: ['Loss', ...[result.before, result].map(({ loss }) => ({ value: loss, text: full(loss) }))],
    },
    {
      title: 'The scenarios that weigh most in ES',
      columns: [
        { label: 'Ended' },
        { label: 'What happened' },
        { label: 'Loss', format: full },
        { label: 'Weight before', format: share },
        { label: 'Weight after', format: share },
      ],
      rows: result.tail.map(({ date, moves, loss, shareBefore, shareAfter }) => [
        date,
        nameScenario(moves, frame),
        loss,
        shareBefore,
        shareAfter,
      ]),
    },
  ];
}

export const presentViews: Presenter<typeof views> = (run) => {
  const { result, settings, frame } = run;
  const { short } = moneyFormats(frame);
  const { before } = result;
  const what = `${percent(settings.confidence)} VaR over ${span(frame, settings.horizon)}`;
  const change = (from: number, to: number): string =>
    short(from) === short(to)
      ? `stays at ${short(to)}`
      : `${to > from ? 'rises' : 'falls'} from ${short(from)} to ${short(to)}`;
  return {
    label: `${plural(settings.views.length, 'view')}, ${percent(settings.confidence)}`,
    headline: `With your ${settings.views.length > 1 ? 'views' : 'view'}, ${what} ${change(before.var, result.var)}, and ES ${change(before.es, result.es)}.`,
    figures: [
      {
        label: 'VaR with your views',
        value: result.var,
        text: short(result.var),
        detail: `${short(before.var)} on history alone`,
      },
      {
        label: 'ES with your views',
        value: result.es,
        text: short(result.es),
        detail: `${short(before.es)} on history alone`,
      },
      {
        label: 'History still in use',
        value: result.effectiveShare,
        text: percent(result.effectiveShare, result.effectiveShare < 0.1 ? 1 : 0),
        detail: `Effective share of ${plural(result.observations, 'move')}`,
      },
      { label: 'Relative entropy', value: result.relativeEntropy, text: number(result.relativeEntropy), expert: true },
    ],
    charts: charts(run),
    tables: tables(run),
    note: 'Past moves are given the weights nearest to equal that meet the views, by entropy pooling. A view on volatility holds the factor’s mean, and one on skewness or kurtosis holds its volatility too. No new scenario is made, so no loss exceeds the worst in the history. VaR here is a past loss, not interpolated, so it can differ a little from historical simulation’s.',
    scenarios: [
      {
        name: nameScenario(result.scenario, frame),
        shocks: result.scenario,
        loss: result.loss,
        horizon: settings.horizon,
        narrative: `The mean of the past moves beyond ${what}, weighted to meet ${plural(settings.views.length, 'view')}.`,
      },
    ],
  };
};
