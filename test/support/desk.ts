import { Random } from '../../core/numerics/random.ts';

/** A data set on consecutive days to `last`. Each column is `[factor, levels]`. */
export function levelsOf(columns, last = '2024-12-31') {
  const series = Object.entries(columns).map(([name, [factor, values]]) => ({
    factor: { name, ...factor },
    values: Float64Array.from(values),
  }));
  const { length } = series[0].values;
  return {
    name: 'levels',
    days: Int32Array.from({ length }, (_, t) => Date.parse(last) / 864e5 - length + 1 + t),
    series,
  };
}

export const rate = (currency, tenor) => ({ move: 'absolute', unit: 'percent', kind: 'rate', currency, tenor });
export const price = (kind, currency, tags = undefined) => ({ move: 'relative', kind, currency, tags });
export const portfolio = (positions, more = {}) => ({ kind: 'portfolio', currency: 'EUR', positions, ...more });

export function normals(count, deviation, seed) {
  const random = new Random(seed);
  return Array.from({ length: count }, () => deviation * random.normal());
}

/** Prices from 100 with these returns. */
export function pricesOf(returns) {
  let level = 100;
  return [level, ...returns.map((move) => (level *= 1 + move))];
}
