// Charts of two factors against each other.
import type { Factor } from '../../market/factor.ts';
import type { PairView } from '../../methods/reverse/pair-view.ts';
import { type Axis, moveAxis, type Point, type Series, type XyChart, zip } from '../chart.ts';
import type { Control, View } from '../presentation.ts';
import type { ByName } from '../shared.ts';
import { factorNamed, factorsBy } from '../scenarios/chance-words.ts';

const historySeries = (points: Point[]): Series => ({
  name: 'History',
  type: 'scatter',
  colour: 'neutral',
  size: 4,
  points,
});

function pairControls(factors: readonly Factor[], [x, y]: readonly string[]): Control[] {
  const options = factors.map(({ name }) => ({ value: name, label: name }));
  return [
    { key: 'x', label: 'Across', value: x, options },
    { key: 'y', label: 'Up', value: y, options },
  ];
}

/** The pair after a choice in one of `pairControls`. Choosing the other axis's factor swaps the two. */
export function withAxis(pair: readonly string[], key: string, name: string): string[] {
  const axis = key === 'x' ? 0 : 1;
  return name === pair[1 - axis] ? pair.toReversed() : pair.with(axis, name);
}

/** Round ends that hold `values` with a margin. */
function closeUp(values: number[]): Pick<Axis, 'min' | 'max'> {
  const low = Math.min(...values);
  const high = Math.max(...values);
  if (!(high > low)) return {};
  const power = 10 ** Math.floor(Math.log10((high - low) / 3));
  const step = power * ([5, 2].find((times) => 3 * times * power < high - low) ?? 1);
  const margin = 0.15 * (high - low);
  return { min: step * Math.floor((low - margin) / step), max: step * Math.ceil((high + margin) / step) };
}

/** Regions are small beside history, so the chart opens on them, the `marks` and the middle of history. */
export function regionChart(
  view: PairView,
  factors: readonly Factor[],
  tailName: string,
  marks: Series[],
  zoom = 'regions',
): XyChart {
  const edges = view.regions.flatMap(({ contours }) =>
    contours.flatMap(({ mean, scenario }) => [...mean, ...scenario]),
  );
  const [x, y] = view.factors.map((name, k): Axis => {
    const middle = view.history.reduce((total, point) => total + point[k], 0) / view.history.length;
    const held = [middle, ...[...edges, ...marks.flatMap(({ points }) => points)].map((point) => Number(point[k]))];
    return { ...moveAxis(factorNamed(factors, name)), ...(zoom === 'regions' && edges.length > 0 && closeUp(held)) };
  });
  const estimate = (key: 'mean' | 'scenario', name: string, colour: Series['colour']): Series[] => [
    { name, type: 'scatter', symbol: 'rect', colour, size: 8, points: view.regions.map((region) => region[key]) },
    ...view.regions.flatMap(({ contours }) =>
      contours.map((contour): Series => ({
        name,
        type: 'path',
        colour,
        dashed: contour.level > 0.5,
        points: contour[key],
      })),
    ),
  ];
  return {
    kind: 'xy',
    title: 'Confidence regions',
    caption: view.regions.some(({ contours }) => contours.length)
      ? 'Solid contours bound the 50% empirical-likelihood regions, and dashed ones the 99%.'
      : 'A single row gives no region.',
    wide: true,
    height: 400,
    controls: [
      ...pairControls(factors, view.factors),
      {
        key: 'zoom',
        label: 'Show',
        value: zoom,
        options: [
          { value: 'regions', label: 'The regions' },
          { value: 'all', label: 'All of history' },
        ],
      },
    ],
    x,
    y,
    series: [
      historySeries(view.history),
      { name: tailName, type: 'scatter', colour: 1, size: 5, points: view.tail },
      ...estimate('mean', 'Mean of the tail', 0),
      ...estimate('scenario', 'Most likely scenario', 'loss'),
      ...marks,
    ],
  };
}

/** Scenarios to draw over history. Each has a name for its tooltip. */
export interface Layer extends Omit<Series, 'points' | 'type'> {
  scenarios: { shocks: ByName; name?: string }[];
}

/** Scenarios over history, on whichever two factors the reader picks. A lone factor gives each layer a line. */
export function cloudChart(
  title: string,
  factors: readonly Factor[],
  { history, importance }: { history: Record<string, number[]>; importance: ByName },
  layers: Layer[],
  view: View,
): XyChart {
  const leading = factorsBy(factors, importance);
  const [x, y] = (['x', 'y'] as const).map(
    (key, k) => factors.find(({ name }) => name === view[key]) ?? leading[k] ?? leading[0],
  );
  const lone = factors.length === 1;
  const names = ['History', ...layers.map(({ name }) => name)];
  return {
    kind: 'xy',
    title,
    wide: true,
    height: lone ? 240 : 380,
    controls: lone ? [] : pairControls(factors, [x.name, y.name]),
    x: moveAxis(x),
    y: lone ? { label: '', min: -1, max: names.length, format: (place) => names[place] ?? '' } : moveAxis(y),
    series: [
      historySeries(
        zip(
          history[x.name],
          history[y.name].map((value) => (lone ? 0 : value)),
        ),
      ),
      ...layers.map(({ scenarios, ...style }, k): Series => ({
        ...style,
        type: 'scatter',
        points: scenarios.map(({ shocks, name }) => [
          shocks[x.name],
          lone ? k + 1 : shocks[y.name],
          name ?? style.name,
        ]),
      })),
    ],
  };
}
