import type { CurveSpec } from '../../books/fixed-income/curve.ts';
import type { Factor } from '../../market/factor.ts';
import type { Point, XyChart } from '../chart.ts';
import { moveUnit, number, percent } from '../format.ts';

/** Each curve's quotes against their tenors. `rates` have levels. */
export function curveChart(curves: readonly [name: string, curve: CurveSpec][], rates: readonly Factor[]): XyChart {
  const byName = new Map(rates.map((factor) => [factor.name, { ...factor, move: 'absolute' as const }]));
  const pointsOf = ({ points }: CurveSpec): Point[] =>
    Object.entries(points)
      .sort((a, b) => a[1] - b[1])
      .flatMap(([name, years]): Point[] => {
        const rate = byName.get(name);
        return rate?.level === undefined ? [] : [[years, (rate.level * moveUnit(rate).scale) / 10_000, name]];
      });
  return {
    kind: 'xy',
    title: 'Curves',
    height: 220,
    x: { label: 'Years', min: 0, format: (years) => number(years, 2) },
    y: { label: 'Quoted rate', format: (rate) => percent(rate, 2) },
    series: curves.map(([name, curve]) => ({ name, type: 'line', points: pointsOf(curve) })),
  };
}
