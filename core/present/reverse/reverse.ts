import type { reverse } from '../../analyses/reverse/reverse.ts';
import { dateAxis, type Series, type XyChart } from '../chart.ts';
import { capitalise, count, fixed, moneyFormats, percent, share, span } from '../format.ts';
import type { OfferedScenario, Presented, Presenter } from '../presentation.ts';
import { describeShocks, limitFigures, partsChart } from '../shared.ts';
import { moveCell, type Table } from '../table.ts';
import { regionChart } from './pair-charts.ts';
import { columnsOf, conditionWords, factorsBy, outcomeOf } from './words.ts';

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
      `${prefix}${conditionWords(settings, frame).event(threshold)} in ${span(frame)}${company} the book ${outcomeOf(loss, frame)}.`,
    );
  }
  if (!result.split)
    return capitalise(
      `${prefix}the likeliest way to lose ${short(loss)} in ${span(frame)}: ${describeShocks(scenario, frame, effects)}.`,
    );
  const ways = clusters
    .slice(0, 2)
    .map((way) => `${describeShocks(way.scenario, frame, way.effects, 2)} (${percent(way.share, 0)} of the tail)`);
  return capitalise(
    `${prefix}there are ${clusters.length} distinct ways to lose ${short(threshold)} in ${span(frame)}${clusters.length > 2 ? ', led by' : ':'} ${ways.join('; or ')}.`,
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
    name: 'Normal answer',
    type: 'scatter',
    symbol: 'diamond',
    colour: 'text',
    size: 10,
    points: [[x, y]],
  };
  // One straight line through a book that loses both ways can point anywhere.
  return regionChart(regions, frame.factors, extrapolated ? 'Extrapolated tail' : 'Tail', split ? [] : [mark], zoom);
}

function scenarioTable({ result, settings, frame }: Run): Table {
  const { normal, split } = result;
  const loses = `the book ${outcomeOf(normal.loss, frame)}`;
  return {
    title: split ? 'Most likely scenario of the commonest way' : 'Most likely scenario',
    caption: `Low and high bound a ${percent(settings.level)} empirical-likelihood interval. ${
      normal.exact
        ? 'The normal answer is the closed form for normal factors.'
        : `The normal answer treats the loss as linear in the factors; revalued, ${loses}.`
    }`,
    columns: columnsOf(
      'Factor',
      'Shock',
      'Low',
      'High',
      'Normal answer',
      split ? 'Mean of the whole tail' : 'Mean of the tail',
    ),
    rows: factorsBy(frame.factors, result.effects).map((factor) => {
      const { name } = factor;
      const interval = result.scenarioIntervals[name] ?? [null, null];
      const moves = [result.scenario[name], ...interval, normal.scenario[name], result.conditionalMean[name]];
      return [name, ...moves.map((value) => moveCell(value, factor))];
    }),
  };
}

function wayTables({ result: { clusters, effects }, frame }: Run): Table[] {
  if (clusters.length < 2) return [];
  return [
    {
      title: 'Distinct ways to fail',
      columns: [
        ...columnsOf('Way', 'Leading shocks'),
        { label: 'Share of the tail', format: share },
        { label: 'Rows', format: count },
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
  const { short } = moneyFormats(frame);
  const event = conditionWords(settings, frame).event(result.threshold);
  const label = result.extrapolated ? ' (extrapolated)' : '';
  const name = settings.given === 'loss' ? `Likeliest loss of ${short(result.loss)}` : `Given ${event}`;
  const whole = { name: name + label, shocks: result.scenario, loss: result.loss, narrative: reverseHeadline(run) };
  const ways = result.clusters.map((way, k) => ({
    name: `${wayName(k)} to ${event}${label}`,
    shocks: way.scenario,
    loss: way.loss,
    narrative: `${describeShocks(way.scenario, frame, way.effects)}. This way holds ${share(way.share)} of the${label} tail.`,
  }));
  return [...(result.split ? [] : [whole]), ...(ways.length > 1 ? ways : [])];
}

export const presentReverse: Presenter<typeof reverse> = (run, view) => {
  const { result, settings, frame } = run;
  const { clusters, extrapolated, tail } = result;
  const words = conditionWords(settings, frame);
  const several = clusters.length > 1;
  const choices = [
    ...(result.split ? [] : [{ ...result, label: 'Whole tail' }]),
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
      { label: 'Scenario loss', value: result.loss, text: moneyFormats(frame).figure(result.loss) },
      {
        label: extrapolated ? 'Extrapolated rows' : 'Tail rows',
        value: result.exceedances,
        text: count(result.exceedances),
        detail: extrapolated ? `stretched ×${fixed(extrapolated.stretch)}` : `of ${count(frame.rows)}`,
      },
      {
        label: 'Ways to fail',
        value: clusters.length,
        text: count(clusters.length),
        detail: several ? `the commonest holds ${percent(clusters[0].share, 0)}` : 'no distinct groups',
      },
      { label: 'Scaling κ', value: result.kappa, text: fixed(result.kappa), detail: `ν = ${fixed(result.nu, 1)}` },
      ...limitFigures(result.loss, 'Loss', frame),
    ],
    charts: [
      ...(regions ? [{ ...regions, controls: [] }] : []),
      {
        ...partsChart('Where the loss falls', chosen.parts, frame),
        controls: several ? [{ key: 'way', label: 'Scenario', value: chosen.label, options }] : [],
      },
      {
        kind: 'xy',
        title: extrapolated ? 'The rows that were stretched' : 'When history went as far',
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
    tables: [...wayTables(run), scenarioTable(run)],
    note: 'The scenario is the average of the moves that reached the threshold, scaled back towards an ordinary move. This finds the likeliest scenario when factors are roughly elliptical. Where the tail falls into distinct groups, each has its own.',
    scenarios: offered(run),
  };
};
