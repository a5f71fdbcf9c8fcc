// Entropy pooling (Meucci 2008, in the form of Vorobets 2021): the weights q on n rows that meet some views with the
// least relative entropy Σ q ln(nq). Each view is Σ q·g = 0 or ≤ 0. The dual minimises ln Σ exp(−λ·g), with λ ≥ 0 for
// inequalities, and q ∝ exp(−λ·g).
import { minimise } from '../../numerics/minimise.ts';
import { dot, extent, mean, sum } from '../../numerics/statistics.ts';

export const STATS = ['mean', 'volatility', 'skewness', 'kurtosis'] as const;
export const RELATIONS = ['=', '<=', '>='] as const;
export type Stat = (typeof STATS)[number];

export interface PoolingView {
  /** One factor's moves. Views on the same factor share the array. */
  moves: Float64Array;
  stat: Stat;
  is: (typeof RELATIONS)[number];
  value: number;
}

interface Condition {
  g: Float64Array;
  equal: boolean;
}

/** Of a condition whose root mean square is 1. */
const TOLERANCE = 1e-7;

export const equalWeights = (rows: number): Float64Array => new Float64Array(rows).fill(1 / rows);

/** Weighted, without n − 1. A normal's kurtosis is 3. Moves that do not vary have a skewness and a kurtosis of 0. */
export function momentsOf(moves: Float64Array, weights = equalWeights(moves.length)): Record<Stat, number> {
  const centre = dot(weights, moves);
  const central = (power: number): number => sum(moves.map((move, t) => weights[t] * (move - centre) ** power));
  const volatility = Math.sqrt(central(2));
  const standard = (power: number): number => volatility && central(power) / volatility ** power;
  return { mean: centre, volatility, skewness: standard(3), kurtosis: standard(4) };
}

/** A view on a higher moment also holds the lower ones, at their past values moved just far enough to meet any views. */
function conditionsOn(moves: Float64Array, views: readonly PoolingView[]): Condition[] {
  const past = momentsOf(moves);
  const held = (stat: Stat): number =>
    views
      .filter((view) => view.stat === stat)
      .reduce((at, { is, value }) => (is === '=' ? value : Math[is === '<=' ? 'min' : 'max'](at, value)), past[stat]);
  const m = held('mean');
  const s = held('volatility');
  function condition({ stat, is, value }: Omit<PoolingView, 'moves'>): Condition {
    const power = STATS.indexOf(stat) + 1;
    const g = moves.map((x) =>
      power === 1 ? x - value : power === 2 ? (x - m) ** 2 - value ** 2 : ((x - m) / s) ** power - value,
    );
    const size = (is === '>=' ? -1 : 1) * (Math.sqrt(dot(g, g) / g.length) || 1);
    return { g: g.map((one) => one / size), equal: is === '=' };
  }
  const highest = Math.max(...views.map(({ stat }) => STATS.indexOf(stat)));
  const holds = [m, s].slice(0, highest).map((value, i) => ({ stat: STATS[i], is: '=' as const, value }));
  return [...holds, ...views].map(condition);
}

/** Null where no weights meet the views. */
export function poolEntropy(views: readonly PoolingView[]): { weights: Float64Array; relativeEntropy: number } | null {
  const conditions = [...Map.groupBy(views, ({ moves }) => moves)].flatMap(([moves, own]) => conditionsOn(moves, own));
  const size = conditions.length;
  const rows = views[0].moves.length;
  function tilt(lambda: Float64Array): { weights: Float64Array; value: number } {
    const logs = new Float64Array(rows);
    conditions.forEach(({ g }, i) => {
      for (let t = 0; t < rows; t++) logs[t] -= lambda[i] * g[t];
    });
    const [, top] = extent(logs);
    const odds = logs.map((log) => Math.exp(log - top));
    const average = mean(odds);
    return { weights: odds.map((one) => one / (rows * average)), value: top + Math.log(average) };
  }
  function derivatives(lambda: Float64Array): { gradient: Float64Array; hessian: Float64Array } {
    const { weights } = tilt(lambda);
    const gradient = Float64Array.from(conditions, ({ g }) => -dot(weights, g));
    const hessian = new Float64Array(size * size);
    conditions.forEach(({ g }, i) => {
      const weighted = g.map((one, t) => weights[t] * (one + gradient[i]));
      for (let j = 0; j <= i; j++) hessian[i * size + j] = hessian[j * size + i] = dot(weighted, conditions[j].g);
    });
    return { gradient, hessian };
  }
  const box = { lower: conditions.map(({ equal }) => (equal ? -Infinity : 0)), upper: conditions.map(() => Infinity) };
  // No weights have a relative entropy above ln n, so a dual below −ln n proves the views impossible.
  const start = conditions.map(() => 0);
  const { x } = minimise({ value: (lambda) => tilt(lambda).value, derivatives }, start, box, -Math.log(rows) - 1e-6);
  const { weights } = tilt(x);
  const met = ({ g, equal }: Condition): boolean => (equal ? Math.abs(dot(weights, g)) : dot(weights, g)) <= TOLERANCE;
  if (!conditions.every(met)) return null;
  return { weights, relativeEntropy: Math.max(0, sum(weights.map((q) => q && q * Math.log(rows * q)))) };
}

/** Of views that no weights meet, the places of some that cannot hold together, although they could without any one. */
export function conflictAmong(views: readonly PoolingView[]): number[] {
  const alone = views.findIndex((view) => !poolEntropy([view]));
  if (alone >= 0) return [alone];
  let conflict = [...views.keys()];
  for (const i of views.keys()) {
    const others = conflict.filter((other) => other !== i);
    if (!poolEntropy(others.map((other) => views[other]))) conflict = others;
  }
  return conflict;
}
