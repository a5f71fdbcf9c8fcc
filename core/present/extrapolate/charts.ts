import type { extrapolate } from '../../analyses/extrapolate/extrapolate.ts';
import type { Weighting } from '../../methods/extrapolate/weights.ts';
import type { Axis, Chart, Point, Series, XyChart } from '../chart.ts';
import { fixed, moneyFormats, number, percent } from '../format.ts';
import type { Presented } from '../presentation.ts';

export type Run = Presented<typeof extrapolate>;
type Scenario = Run['result']['scenarios'][number];

export const WEIGHTINGS: { key: Weighting; name: string; colour: number }[] = [
  { key: 'weighted', name: 'Tail weights', colour: 0 },
  { key: 'automatic', name: 'Automatic', colour: 2 },
  { key: 'equal', name: 'Equal weights', colour: 1 },
];

/** The weight above each value, for drawing as steps. */
function survival(weighted: [value: number, weight: number][]): Point[] {
  const sorted = weighted.toSorted((a, b) => a[0] - b[0]);
  let above = 1;
  const steps = sorted.map(([value, weight]): Point => [value, Math.max(0, (above -= weight))]);
  const stride = Math.ceil(steps.length / 300);
  return [[sorted[0][0], 1], ...steps.filter((_, i) => (steps.length - 1 - i) % stride === 0)];
}

function distribution(
  { result: { scenarios } }: Run,
  title: string,
  x: Axis,
  key: 'loss' | 'breadth' | 'concentration',
): XyChart {
  const weightOf = (scenario: Scenario, weighting: Weighting): number =>
    ({ weighted: scenario.weight, automatic: scenario.automaticWeight, equal: 1 / scenarios.length })[weighting];
  return {
    kind: 'xy',
    title,
    height: 240,
    x,
    y: { label: 'Chance of more', format: percent, min: 0, max: 1 },
    series: WEIGHTINGS.map(({ key: weighting, name, colour }) => ({
      name,
      colour,
      type: 'step',
      points: survival(scenarios.map((scenario) => [scenario[key], weightOf(scenario, weighting)])),
    })),
  };
}

export function distributionCharts(run: Run): Chart[] {
  const loss = distribution(run, 'Stressed loss', { label: 'Loss', format: moneyFormats(run.frame).short }, 'loss');
  const { gaussianCopula, resampling } = run.result.comparisons;
  const others = [
    { name: 'Gaussian copula', colour: 3, losses: gaussianCopula.losses },
    { name: 'Observed', colour: 'neutral' as const, losses: resampling.losses },
  ].flatMap(({ losses, ...style }): Series[] =>
    losses.length
      ? [{ ...style, type: 'step', dashed: true, points: survival(losses.map((value) => [value, 1 / losses.length])) }]
      : [],
  );
  return [
    { ...loss, wide: true, series: [...loss.series, ...others] },
    distribution(
      run,
      'Breadth',
      { label: 'Share of parts that lose', format: (value) => percent(value, 0) },
      'breadth',
    ),
    distribution(
      run,
      'Concentration',
      { label: 'Herfindahl index of their losses', format: (value) => number(value, 3) },
      'concentration',
    ),
  ];
}

export function sensitivityChart({ result: { sensitivity, stretch }, frame }: Run): XyChart {
  const first = sensitivity[0];
  const last = sensitivity[sensitivity.length - 1];
  return {
    kind: 'xy',
    title: 'How the result moves with the stretch',
    caption: `Over this range the pool goes from ${number(first.count)} to ${number(last.count)} scenarios.`,
    height: 240,
    x: { label: 'Stretch', format: (value) => `×${fixed(value, 1)}` },
    y: { label: 'Stressed mean loss', format: moneyFormats(frame).short },
    series: WEIGHTINGS.map(({ key, name, colour }) => ({
      name,
      colour,
      type: 'line',
      points: sensitivity.map((point) => [point.stretch, point[key]]),
    })),
    marks: [{ label: 'Chosen', x: stretch }],
  };
}

export function tailChart(tail: NonNullable<Run['result']['tail']>, advice: string): XyChart {
  const points = (key: 'observed' | 'weibull' | 'powerLaw'): Point[] =>
    tail.plot.map((point) => [1 / point.probability, point[key]] as Point).reverse();
  return {
    kind: 'xy',
    title: 'Which tail the factors have',
    caption: advice,
    height: 240,
    x: { label: 'Rarity of the move', type: 'log', format: (value) => `1 in ${number(value, 2)}` },
    y: {
      label: 'Size over the 1-in-10 move',
      type: 'log',
      min: 1,
      max: Math.ceil(Math.max(tail.plot[0].observed, tail.plot[0].powerLaw, tail.plot[0].weibull)),
      format: (value) => `×${number(value, 2)}`,
    },
    series: [
      { name: 'Median factor', type: 'scatter', colour: 'text', points: points('observed') },
      { name: 'Weibull', type: 'line', colour: 0, points: points('weibull') },
      { name: 'Power law', type: 'line', colour: 1, points: points('powerLaw') },
    ],
  };
}
