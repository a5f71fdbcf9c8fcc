// Tables and charts of the trials.
import type { Diagnostics, Stressed } from '../../../core/methods/extrapolate/diagnostics.ts';
import { WEIGHTINGS, type Weighting } from '../../../core/methods/extrapolate/weights.ts';
import { dot, mean, quantile } from '../../../core/numerics/statistics.ts';
import type { Axis, XyChart } from '../../../core/present/chart.ts';
import { count, fixed, number, percent } from '../../../core/present/format.ts';
import { table } from '../markdown.ts';
import { type Cell, evenly, type Trial } from './experiment.ts';

export type Generator = keyof Trial['errors'];

export const NAMES: Record<Generator, string> = {
  equal: 'Equal weights',
  weighted: 'Tail weights',
  automatic: 'Automatic',
  copula: 'Gaussian copula',
  resampling: 'Resampling',
};
const GENERATORS = Object.keys(NAMES) as Generator[];

export const median = (values: number[]): number => quantile(values, 0.5);
const band = (values: number[]): [number, number] => [quantile(values, 0.025), quantile(values, 0.975)];
const spread = (values: number[], digits: number): string =>
  `${fixed(median(values), digits)} (${band(values)
    .map((end) => fixed(end, digits))
    .join('–')})`;
export const signed = (fraction: number): string => `${fraction > 0.0005 ? '+' : ''}${percent(fraction, 1)}`;

export const errorsOf = (trials: Trial[], generator: Generator): number[] =>
  trials.flatMap(({ errors }) => errors[generator] ?? []);
const shareWithScenarios = (trials: Trial[], generator: Generator): number =>
  errorsOf(trials, generator).length / trials.filter(({ errors }) => generator in errors).length;

/** The least median error, among generators that gave scenarios in at least half of their replications. */
export function winnerOf({ trials }: Cell, among = GENERATORS): Generator {
  const able = among.filter((generator) => shareWithScenarios(trials, generator) >= 0.5);
  return able.sort((a, b) => median(errorsOf(trials, a)) - median(errorsOf(trials, b)))[0];
}

export function errorTable(cells: Cell[]): string {
  const entry = (cell: Cell, generator: Generator): string => {
    const found = shareWithScenarios(cell.trials, generator);
    if (!found) return 'no scenarios';
    const text = spread(errorsOf(cell.trials, generator), 2);
    return (
      (winnerOf(cell) === generator ? `**${text}**` : text) +
      (found < 0.995 ? `; none in ${percent(1 - found, 0)}` : '')
    );
  };
  return table(
    ['Level', 'n', ...Object.values(NAMES)],
    cells.map((cell) => [
      percent(cell.reference.level),
      count(cell.size),
      ...GENERATORS.map((generator) => entry(cell, generator)),
    ]),
  );
}

/** Each replication's stressed mean loss, relative to the truth. */
export const missesOf = ({ trials, reference }: Cell, weighting: Weighting): number[] =>
  trials.map(({ means }) => means[weighting].meanLoss / reference.truth.meanLoss - 1);

/** How far the truth lies outside each replication's range, relative to the truth. */
export const rangeMisses = (cell: Cell): number[] => {
  const highs = missesOf(cell, 'equal');
  return missesOf(cell, 'weighted').map((low, k) => Math.max(0, low, -highs[k]));
};

export const meanLossTable = (cells: Cell[]): string =>
  table(
    [
      'Market',
      'Level',
      'n',
      ...WEIGHTINGS.map((weighting) => NAMES[weighting]),
      'Automatic, absolute',
      'Range holds the truth',
    ],
    cells.map((cell) => [
      ...[cell.market, percent(cell.reference.level), count(cell.size)],
      ...WEIGHTINGS.map((weighting) => signed(median(missesOf(cell, weighting)))),
      percent(median(missesOf(cell, 'automatic').map(Math.abs)), 1),
      percent(mean(rangeMisses(cell).map((miss) => Number(!miss))), 0),
    ]),
  );

export const structureTable = (cells: Cell[]): string =>
  table(
    ['Market', 'n', 'Measure', 'Truth', ...WEIGHTINGS.map((weighting) => NAMES[weighting])],
    cells.flatMap(({ market, size, reference, trials }) =>
      (['breadth', 'concentration'] satisfies (keyof Stressed)[]).map((key) => [
        ...[market, count(size), key, fixed(reference.truth[key], 3)],
        ...WEIGHTINGS.map((weighting) =>
          spread(
            trials.map(({ means }) => means[weighting][key]),
            3,
          ),
        ),
      ]),
    ),
  );

export const verdictTable = (cells: Cell[]): string =>
  table(
    ['Market', 'Weibull-like', 'In between', 'Power law', 'Unclear', 'Band holds the truth'],
    cells.map(({ market, trials }) => [
      market,
      ...['weibull', 'between', 'power-law', 'unclear'].map((type) =>
        percent(mean(trials.map(({ checked }) => Number(checked?.type === type))), 0),
      ),
      percent(mean(trials.map(({ checked }) => Number(checked?.covered ?? false))), 0),
    ]),
  );

/** Median errors along `x`, with 95% bands for the published method and for tail weights. */
export function errorChart(
  title: string,
  x: Axis,
  groups: [at: number, trials: Trial[]][],
  generators = GENERATORS,
): XyChart {
  const along = (generator: Generator): [number, number[]][] =>
    groups.flatMap(([at, trials]) =>
      shareWithScenarios(trials, generator) >= 0.5 ? [[at, errorsOf(trials, generator)]] : [],
    );
  return {
    kind: 'xy',
    title,
    x,
    y: { label: 'Normalised Wasserstein error', min: 0 },
    series: generators.map((generator, colour) => ({
      name: NAMES[generator],
      type: 'line',
      colour,
      dashed: colour > 1,
      points: along(generator).map(([at, errors]) => [at, median(errors)]),
    })),
    bands: generators.slice(0, 2).map((generator, colour) => ({
      name: NAMES[generator],
      colour,
      points: along(generator).map(([at, errors]) => [at, ...band(errors)]),
    })),
  };
}

/** The paper's Figures 4 and 5: the chance of more than each value, with pointwise 95% bands. */
export function survivalChart(
  title: string,
  { reference, trials }: Cell,
  key: keyof Diagnostics,
  label: string,
): XyChart {
  const truth = reference.tail[key];
  const from = quantile(truth, 0);
  const to = quantile(truth, 0.995);
  const grid = Array.from({ length: 41 }, (_, i) => from + ((to - from) * i) / 40);
  const above = (values: Float64Array, weights: Float64Array, at: number): number =>
    dot(
      values.map((value) => Number(value > at)),
      weights,
    );
  const shown = (['equal', 'weighted'] as const).map((weighting, colour) => ({
    name: NAMES[weighting],
    colour,
    chances: grid.map((at) =>
      trials.map(({ diagnostics, weights }) => above(diagnostics[key], weights[weighting], at)),
    ),
  }));
  return {
    kind: 'xy',
    title,
    x: { label, format: (value) => number(value, 3) },
    y: { label: 'Chance of more', format: percent, min: 0, max: 1 },
    series: [
      ...shown.map(({ chances, ...style }) => ({
        ...style,
        type: 'line' as const,
        points: grid.map((at, i): [number, number] => [at, median(chances[i])]),
      })),
      {
        name: 'Reference',
        type: 'line',
        colour: 'text',
        dashed: true,
        points: grid.map((at) => [at, above(truth, evenly(truth.length), at)]),
      },
    ],
    bands: shown.map(({ chances, ...style }) => ({ ...style, points: grid.map((at, i) => [at, ...band(chances[i])]) })),
  };
}
