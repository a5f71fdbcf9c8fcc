import type { Frame } from '../../analyses/execute.ts';
import type { ResultOf } from '../../analyses/analysis.ts';
import type { risk } from '../../analyses/risk/risk.ts';
import type { Histogram } from '../../numerics/statistics.ts';
import { type Chart, COUNT_AXIS, histogramPoints, type Mark, type Series, zip } from '../chart.ts';
import { fixed, moneyFormats, share, span } from '../format.ts';

export type RiskResult = ResultOf<typeof risk>;

export const riskMarks = ({ var: valueAtRisk, es }: { var: number; es: number }): Mark[] => [
  { label: 'VaR', x: valueAtRisk },
  { label: 'ES', x: es, colour: 'loss' },
];

/** Those beyond `valueAtRisk` are coloured as losses. */
export function lossBars(name: string, histogram: Histogram, valueAtRisk: number): Series {
  const points = histogramPoints(histogram);
  return {
    name,
    type: 'bar',
    points,
    colour: 'neutral',
    colours: points.map(([x]) => (Number(x) > valueAtRisk ? 'loss' : 'neutral')),
  };
}

/** The line on which a Q–Q plot's points would lie under a perfect fit. */
export function diagonal(values: readonly number[]): Series {
  const ends = [Math.min(...values), Math.max(...values)];
  return { name: 'Perfect fit', type: 'line', points: zip(ends, ends), colour: 'neutral', dashed: true, size: 1 };
}

export function fitCharts(result: RiskResult, model: string, frame: Frame): Chart[] {
  const { short } = moneyFormats(frame);
  const { histogram, expected, quantiles, rescaled } = result.goodness;
  const bars = histogramPoints(histogram);
  const scaled = result.horizonMethod === 'square-root';
  const caption = [
    rescaled && 'Past losses are rescaled to today’s volatility.',
    scaled && `Losses over ${span(frame)}, before scaling to the horizon.`,
  ]
    .filter(Boolean)
    .join(' ');
  const own = model !== 'historical';
  const dots = (name: string, xs: number[], colour: number): Series => ({
    name,
    type: 'scatter',
    points: zip(xs, quantiles.observed),
    colour,
    size: 5,
  });
  return [
    {
      kind: 'xy',
      title: own ? 'Past losses and the model' : 'Loss distribution',
      caption: caption || undefined,
      x: { label: 'Loss', format: short },
      y: COUNT_AXIS,
      series: [
        lossBars('History', histogram, scaled ? Infinity : result.var),
        ...(own
          ? [
              {
                name: 'Model',
                type: 'line' as const,
                points: zip(
                  bars.map(([x]) => x),
                  expected.map((n) => (n < 0.5 ? null : n)),
                ),
                colour: 0,
              },
            ]
          : []),
      ],
      marks: scaled ? [] : riskMarks(result),
    },
    {
      kind: 'xy',
      title: 'Q–Q plot',
      expert: true,
      caption: 'Points above the line, on the right, are losses worse than expected.',
      x: { label: 'Expected loss', format: short },
      y: { label: 'Observed loss', format: short },
      series: [
        ...(own ? [dots('Model', quantiles.model, 0)] : []),
        ...(/normal|ewma/.test(model) ? [] : [dots('Normal', quantiles.normal, 1)]),
        diagonal([...quantiles.model, ...quantiles.normal]),
      ],
    },
  ];
}

const MAX_COMPONENTS = 7;

export function curveCharts({ loadings, fit }: RiskResult, frame: Frame): Chart[] {
  if (!loadings?.length || !fit.explained) return [];
  const names = frame.factors.map(({ name }) => name).filter((name) => Object.hasOwn(loadings[0], name));
  const explained = fit.explained;
  const rest = 1 - explained.reduce((total, value) => total + value, 0);
  const shares = [
    ...explained.map((value, k) => [`PC${k + 1}`, value] as const),
    ...(rest > 1e-9 ? [['Left out', rest] as const] : []),
  ];
  return [
    {
      kind: 'xy',
      title: 'Loadings of the rate components',
      expert: true,
      x: { label: 'Rate', type: 'category' },
      y: { label: 'Loading', format: (value) => fixed(value) },
      series: loadings.slice(0, MAX_COMPONENTS).map((loading, k) => ({
        name: `PC${k + 1}`,
        type: 'line',
        points: names.map((name) => [name, loading[name]]),
      })),
    },
    {
      kind: 'bars',
      title: 'Variance of rates explained',
      expert: true,
      categories: shares.map(([name]) => name),
      axis: { label: 'Share of variance', format: share },
      series: [{ name: 'Share of variance', values: shares.map(([, value]) => value), colour: 0 }],
      height: 280,
    },
  ];
}
