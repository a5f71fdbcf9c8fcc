import type { sample } from '../../analyses/reverse/sample.ts';
import type { Point } from '../chart.ts';
import { capitalise, count, moneyFormats, percent, plural, share } from '../format.ts';
import type { Presenter } from '../presentation.ts';
import { moveCell } from '../table.ts';
import { cloudChart } from './pair-charts.ts';
import { columnsOf, conditionWords, factorsBy } from '../scenarios/chance-words.ts';
import { nameScenario } from '../scenarios/name.ts';

const METHODS = {
  dilated:
    'Each scenario is a Dirichlet mixture of the tail rows, dilated about their mean so as to spread as they do. Some therefore fall short of the threshold.',
  dirichlet:
    'Each scenario is a Dirichlet mixture of the tail rows. Without dilation they show the uncertainty of the tail’s mean, and are less varied than the tail itself.',
  rejection:
    'Scenarios are drawn with density proportional to the empirical likelihood of the tail’s mean, so they show its uncertainty and are less varied than the tail itself.',
};

export const presentSample: Presenter<typeof sample> = ({ result, settings, frame }, view) => {
  const { full, short } = moneyFormats(frame);
  const event = conditionWords(settings, frame).event(result.threshold);
  const scenarios = result.scenarios.map((scenario, i) => ({ ...scenario, name: `Sample ${i + 1}` }));
  const losses = scenarios.map(({ loss }) => loss).sort((a, b) => b - a);
  const shown = factorsBy(frame.factors, result.importance).slice(0, 4);
  const tail = result.tail[shown[0].name].map((_, i) => ({
    shocks: Object.fromEntries(frame.factors.map(({ name }) => [name, result.tail[name][i]])),
  }));
  const fellShort = scenarios.filter(({ reached }) => !reached);
  const stride = Math.ceil(losses.length / 400);
  return {
    label: `${count(scenarios.length)} around ${event}`,
    headline: `${capitalise(plural(scenarios.length, 'scenario'))} mixed from ${plural(result.exceedances, 'large past move')} lose ${short(result.meanLoss)} on average, and ${percent(result.shareReached, 0)} of them reach ${event}.`,
    figures: [
      {
        label: 'Mean loss',
        value: result.meanLoss,
        text: short(result.meanLoss),
        detail: `${short(result.tailMeanLoss)} over those past moves`,
      },
      { label: 'Worst loss', value: losses[0], text: short(losses[0]) },
      {
        label: 'Reach the threshold',
        value: result.shareReached,
        text: share(result.shareReached),
        detail: `${count(fellShort.length)} fall short`,
      },
      ...(result.acceptance === null
        ? []
        : [{ label: 'Draws accepted', expert: true, value: result.acceptance, text: share(result.acceptance) }]),
    ],
    charts: [
      cloudChart(
        'Scenarios over history',
        frame.factors,
        result,
        [
          { name: 'Sampled', colour: 0, scenarios: scenarios.filter(({ reached }) => reached) },
          ...(fellShort.length
            ? [
                {
                  name: 'Sampled, short of the threshold',
                  colour: 4,
                  symbol: 'triangle' as const,
                  scenarios: fellShort,
                },
              ]
            : []),
          { name: 'Tail', colour: 1, size: 7, scenarios: tail },
        ],
        view,
      ),
      {
        kind: 'xy',
        title: 'Revalued losses',
        wide: true,
        height: 220,
        x: { label: 'Loss', format: short },
        y: { label: 'Share that lose as much', format: percent, min: 0, max: 1 },
        series: [
          {
            name: 'Scenarios',
            type: 'line',
            points: losses
              .flatMap((loss, i): Point[] => (i % stride ? [] : [[loss, (i + 1) / losses.length]]))
              .reverse(),
          },
        ],
        marks: settings.given === 'loss' ? [{ label: 'Threshold', x: result.threshold }] : [],
      },
    ],
    tables: [
      {
        title: 'Scenarios',
        caption:
          frame.factors.length > shown.length
            ? `The ${shown.length} factors that weigh most. Saved scenarios have them all.`
            : undefined,
        columns: [
          { label: 'Scenario' },
          { label: 'Loss', format: full },
          ...columnsOf('Threshold', ...shown.map(({ name }) => name)),
        ],
        rows: scenarios.map(({ name, loss, reached, shocks }) => [
          name,
          loss,
          reached ? 'Reached' : { value: 'Short', tone: 'muted' },
          ...shown.map((factor) => moveCell(shocks[factor.name], factor)),
        ]),
      },
    ],
    note: `${METHODS[settings.method]}${result.groups > 1 ? ` The book fails in ${result.groups} distinct ways, and each scenario keeps to one.` : ''} Use them to explore, not to estimate probabilities.`,
    scenarios: scenarios.map(({ shocks, loss }) => ({
      name: nameScenario(shocks, frame),
      shocks,
      loss,
      narrative: `Sampled from the past moves with ${event} or worse.`,
    })),
  };
};
