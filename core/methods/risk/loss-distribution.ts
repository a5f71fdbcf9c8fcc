// The distribution of loss that a model forecasts. VaR, ES, the fit charts and the backtests all draw on this one distribution.
import { unitCdf, unitQuantile } from '../../numerics/quantile-map.ts';
import type { Random } from '../../numerics/random.ts';
import { sortedQuantile, sum } from '../../numerics/statistics.ts';
import { weightedQuantile } from './empirical.ts';

export interface Beyond {
  probability: number;
  draw(random: Random): number;
}

export interface LossDistribution {
  cdf(loss: number): number;
  quantile(p: number): number;
  /** The probability transform of a new loss. `jitter`, uniform on (0, 1), spreads it over ties and gaps. */
  transform(loss: number, jitter: number): number;
  /** The part of the distribution strictly above `level`. */
  beyond(level: number): Beyond;
}

/** Exact, by rejection: far out, from the density ∝ x·f(x), which can be inverted (Marsaglia's method). */
function drawUnitBeyond(edge: number, nu: number, random: Random): number {
  for (;;) {
    if (edge < 0.5) {
      const x = nu === Infinity ? random.normal() : random.studentT(nu);
      if (x > edge) return x;
    } else {
      const exponential = -2 * Math.log(random.uniform());
      const gain = nu === Infinity ? exponential : (nu + edge * edge) * Math.expm1(exponential / (nu - 1));
      const x = Math.sqrt(edge * edge + gain);
      if (random.uniform() * x < edge) return x;
    }
  }
}

/** A Student-t, or the normal distribution when ν is infinite. */
export function parametricDistribution(location: number, scale: number, nu = Infinity): LossDistribution {
  if (scale === 0) return sampleDistribution(Float64Array.of(location));
  const cdf = (loss: number): number => unitCdf((loss - location) / scale, nu);
  return {
    cdf,
    transform: cdf,
    quantile: (p) => location + scale * unitQuantile(p, nu),
    beyond(level) {
      const edge = (level - location) / scale;
      return { probability: unitCdf(-edge, nu), draw: (random) => location + scale * drawUnitBeyond(edge, nu, random) };
    },
  };
}

/** These losses, equally likely unless `probabilities` are given. */
export function sampleDistribution(losses: Float64Array, probabilities?: Float64Array): LossDistribution {
  const n = losses.length;
  const chance = (t: number): number => probabilities?.[t] ?? 1 / n;
  let sorted: Float64Array | undefined;
  const split = (loss: number): [below: number, equal: number] => {
    let below = 0;
    let equal = 0;
    for (let t = 0; t < n; t++) {
      if (losses[t] < loss) below += chance(t);
      else if (losses[t] === loss) equal += chance(t);
    }
    return [below, equal];
  };
  return {
    cdf: (loss) => sum(split(loss)),
    quantile: (p) =>
      probabilities ? weightedQuantile(losses, probabilities, p) : sortedQuantile((sorted ??= losses.toSorted()), p),
    transform(loss, jitter) {
      // The new loss is one of n + 1, so its rank is uniform even when it beats them all.
      const [below, equal] = split(loss);
      return (below + jitter * (equal + 1 / n)) / (1 + 1 / n);
    },
    beyond(level) {
      const values: number[] = [];
      const reached: number[] = [];
      let probability = 0;
      for (let t = 0; t < n; t++) {
        if (losses[t] <= level) continue;
        values.push(losses[t]);
        reached.push((probability += chance(t)));
      }
      const draw = (random: Random): number => {
        if (!probabilities) return values[random.integer(values.length)];
        const target = random.uniform() * probability;
        return values[reached.findIndex((total) => total >= target)];
      };
      return { probability, draw };
    },
  };
}

/** The distribution of `shift` + `factor` × the loss. */
export function scaledDistribution(distribution: LossDistribution, factor: number, shift = 0): LossDistribution {
  const back = (loss: number): number => (loss - shift) / factor;
  return {
    cdf: (loss) => distribution.cdf(back(loss)),
    quantile: (p) => shift + factor * distribution.quantile(p),
    transform: (loss, jitter) => distribution.transform(back(loss), jitter),
    beyond(level) {
      const { probability, draw } = distribution.beyond(back(level));
      return { probability, draw: (random) => shift + factor * draw(random) };
    },
  };
}
