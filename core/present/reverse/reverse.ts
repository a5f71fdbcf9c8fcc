import type { reverse, Way } from '../../analyses/reverse/reverse.ts';
import { dateAxis, type Series, type XyChart } from '../chart.ts';
import { capitalise, count, fixed, moneyFormats, percent, share, span } from '../format.ts';
import type { OfferedScenario, Presented, Presenter } from '../presentation.ts';
import { describeShocks, limitFigures, partsChart } from '../shared.ts';
import { moveCell, type Table } from '../table.ts';
import { regionChart } from './pair-charts.ts';
import { columnsOf, conditionWords, deviations, factorsBy, outcomeOf } from '../scenarios/chance-words.ts';
import { nameScenario, summariseShocks } from '../scenarios/name.ts';
import { shocksChart } from './shocks-chart.ts';

type Run = Presented<typeof reverse>;

const wayName = (k: number): string => `Way ${k + 1}`;

export function reverseHeadline({ result, settings, frame }: Run): string {
  const { short } = moneyFormats(frame);
  const { clusters, scenario, effects, loss, threshold } = result;
  const prefix = result.extrapolated ? 'extrapolated beyond history, ' : '';
  if (settings.given !== 'loss') {
    const others = Object.fromEntries(Object.entries(effects).filter(([name]) => name !== settings.factor));
    const company =
      frame.factors.length > 1
        ? ` likeliest comes with ${describeShocks(scenario, frame, others)}, and`
        : ' means that';
    return capitalise(
      `${prefix}${conditionWords(settings, frame).event(threshold)} in ${span(frame, settings.horizon)}${company} the book ${outcomeOf(loss, frame)}.`,
    );
  }
  if (!result.split)
    return capitalise(
      `${prefix}the likeliest way to lose ${short(loss)} in ${span(frame, settings.horizon)}: ${summariseShocks(scenario, frame, effects)}.`,
    );
  const ways = clusters
    .slice(0, 2)
    .map((way) => `${summariseShocks(way.scenario, frame, way.effects, 2)} (${percent(way.share, 0)} of cases)`);
  return capitalise(
    `${prefix}there are ${clusters.length} distinct ways to lose ${short(threshold)} in ${span(frame, settings.horizon)}${clusters.length > 2 ? ', led by' : ':'} ${ways.join('; or ')}.`,
  );
}

/** Null for a single factor. */
export function reverseRegions(
  { result: { regions, normal, extrapolated, split }, frame }: Run,
  zoom?: string,
): XyChart | null {
  if (!regions) return null;
  const [x, y] = regions.factors.map((name) => normal.scenario[name]);
  const mark: Series = {
    name: 'If moves were normal',
    type: 'scatter',
    symbol: 'diamond',
    colour: 'text',
    size: 10,
    points: [[x, y]],
  };
  // One straight line through a book that loses both ways can point anywhere.
  return regionChart(regions, frame.factors, extrapolated ? 'Extrapolated tail' : 'Tail', split ? [] : [mark], zoom);
}

function scenarioTables({ result, settings, frame }: Run): Table[] {
  const { normal, split } = result;
  const table = (title: string, labels: string[], movesOf: (name: string) => (number | null)[]): Table => ({
    title,
    columns: columnsOf('Factor', ...labels),
    rows: factorsBy(frame.factors, result.effects).map((factor) => [
      factor.name,
      ...movesOf(factor.name).map((value) => moveCell(value, factor)),
    ]),
  });
  return [
    {
      ...table(
        split ? 'Most likely scenario of the commonest way' : 'Most likely scenario',
        ['Shock', 'Low', 'High'],
        (name) => [result.scenario[name], ...(result.scenarioIntervals[name] ?? [null, null])],
      ),
      caption: `Low and high bound a ${percent(settings.level)} confidence interval${result.episodes ? ', widened because the windows overlap' : ''}.`,
    },
    {
      ...table(
        'Other estimates',
        ['If moves were normal', split ? 'Mean of the whole tail' : 'Mean of the tail'],
        (name) => [normal.scenario[name], result.conditionalMean[name]],
      ),
      expert: true,
      caption: normal.exact
        ? 'The first is the closed form for normal factors.'
        : `The first treats the loss as linear in the factors; revalued, the book ${outcomeOf(normal.loss, frame)}.`,
    },
  ];
}

function wayTables({ result: { clusters, effects }, frame }: Run): Table[] {
  if (clusters.length < 2) return [];
  return [
    {
      title: 'Distinct ways to fail',
      columns: [
        ...columnsOf('Way', 'Leading shocks'),
        { label: 'Share of cases', format: share },
        { label: 'Past moves', format: count },
        { label: 'Loss', format: moneyFormats(frame).full },
      ],
      rows: clusters.map((way, k) => [
        wayName(k),
        describeShocks(way.scenario, frame, way.effects),
        way.share,
        way.rows,
        way.loss,
      ]),
    },
    {
      title: 'Most likely scenario of each way',
      columns: columnsOf('Factor', ...clusters.map((_, k) => wayName(k))),
      rows: factorsBy(frame.factors, effects).map((factor) => [
        factor.name,
        ...clusters.map(({ scenario }) => moveCell(scenario[factor.name], factor)),
      ]),
    },
  ];
}

function offered(run: Run): OfferedScenario[] {
  const { result, settings, frame } = run;
  const event = conditionWords(settings, frame).event(result.threshold);
  const offer = ({ scenario, loss, effects }: Way, narrative: string): OfferedScenario => ({
    name: nameScenario(scenario, frame, settings.given === 'loss' ? effects : undefined),
    shocks: scenario,
    loss,
    horizon: settings.horizon,
    narrative,
  });
  const extrapolated = result.extrapolated ? ' It is extrapolated beyond history.' : '';
  const ways = result.clusters.map((way) =>
    offer(
      way,
      `One way to ${event} in ${span(frame, settings.horizon)}, behind ${percent(way.share, 0)} of such cases: ${summariseShocks(way.scenario, frame, way.effects)}.${extrapolated}`,
    ),
  );
  return [...(result.split ? [] : [offer(result, reverseHeadline(run))]), ...(ways.length > 1 ? ways : [])];
}

export const presentReverse: Presenter<typeof reverse> = (run, view) => {
  const { result, settings, frame } = run;
  const { clusters, extrapolated, tail } = result;
  const words = conditionWords(settings, frame);
  const several = clusters.length > 1;
  const choices = [
    ...(result.split ? [] : [{ ...result, label: 'All cases' }]),
    ...clusters.map((way, k) => ({ ...way, label: wayName(k) })),
  ];
  const chosen = choices.find(({ label }) => label === view.way) ?? choices[0];
  const options = choices.map(({ label }) => ({ value: label, label }));
  const regions = view.panel ? null : reverseRegions(run);
  const dated = dateAxis(tail.map(({ date }) => date));
  return {
    label: `${capitalise(words.event(result.threshold).slice(2))}${extrapolated ? ', extrapolated' : ''}`,
    headline: reverseHeadline(run),
    figures: [
      { label: 'Scenario loss', value: result.loss, text: moneyFormats(frame).short(result.loss) },
      ...limitFigures(result.loss, 'Loss', frame),
      {
        label: 'History’s worst',
        text: words.format(result.observed.worst),
        detail: `in ${span(frame, settings.horizon)}`,
      },
      {
        label: 'Ways to fail',
        value: clusters.length,
        text: count(clusters.length),
        detail: several ? `the commonest is ${percent(clusters[0].share, 0)} of cases` : 'no distinct groups',
      },
      {
        label: extrapolated ? 'Extrapolated rows' : 'Tail rows',
        value: result.exceedances,
        text: count(result.exceedances),
        detail: extrapolated ? `stretched ×${fixed(extrapolated.stretch)}` : `of ${count(frame.rows)}`,
        expert: true,
      },
      {
        label: 'Scaling κ',
        value: result.kappa,
        text: fixed(result.kappa),
        detail: `ν = ${fixed(result.nu, 1)}`,
        expert: true,
      },
    ],
    charts: [
      {
        ...shocksChart(
          chosen.scenario,
          chosen.effects,
          frame,
          settings.given === 'loss' ? undefined : { label: 'Standard deviations', format: deviations },
        ),
        controls: several ? [{ key: 'way', label: 'Scenario', value: chosen.label, options }] : [],
      },
      partsChart('Where the loss falls', chosen.parts, frame),
      ...(regions ? [{ ...regions, controls: [], expert: true }] : []),
      {
        kind: 'xy',
        title: extrapolated ? 'The past moves that were enlarged' : 'When history went as far',
        wide: true,
        height: 220,
        x: dated.type === 'time' ? dated : { label: 'Row', format: count },
        y: { label: words.label, format: words.format, min: result.threshold > 0 ? 0 : undefined },
        series: clusters.map((_, k) => ({
          name: several ? wayName(k) : words.label,
          type: 'scatter',
          colour: several ? k : 'loss',
          size: 7,
          points: tail
            .filter(({ cluster }) => cluster === k)
            .map(({ date, loss }) => [dated.type === 'time' ? date : Number(date.slice(4)), loss]),
        })),
        marks: [{ label: '', y: result.threshold }],
        caption: 'The dashed line is the threshold.',
      },
    ],
    tables: [...wayTables(run), ...scenarioTables(run)],
    note: 'The scenario is the average of the moves that reached the threshold, scaled back towards an ordinary move. This finds the likeliest scenario when factors are roughly elliptical. Where the tail falls into distinct groups, each has its own.',
    scenarios: offered(run),
  };
};
