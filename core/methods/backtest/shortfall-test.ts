// Acerbi and Szekely (2014), test 2: Z₂ = 1 − Σ (loss / ES over the breaches) / (n(1 − c)). It is 0 on average when
// ES is right, and negative when ES is too low.
import type { Random } from '../../numerics/random.ts';
import { quantile } from '../../numerics/statistics.ts';
import type { Beyond } from '../risk/loss-distribution.ts';

/** Histories simulated under the model. */
export const PATHS = 2000;

export interface ShortfallTest {
  z2: number;
  /** The chance under the model of a Z₂ this low. */
  p: number;
  /** Z₂ falls below these 5% and 1% of the time under the model. */
  critical5: number;
  critical1: number;
}

export interface Scored {
  losses: readonly number[];
  var: readonly number[];
  es: readonly number[];
}

/** Adds one date to every path. Only breaches count, so it skips from one breached path to the next. */
export function addSimulatedBreaches(paths: Float64Array, tail: Beyond, es: number, random: Random): void {
  if (tail.probability <= 0) return;
  const logQuiet = Math.log1p(-Math.min(1, tail.probability));
  const gap = (): number => Math.floor(Math.log(random.uniform()) / logQuiet);
  for (let path = gap(); path < paths.length; path += 1 + gap()) paths[path] += tail.draw(random) / es;
}

/** Null unless every ES is a loss, since the statistic divides by it. */
export function z2Statistic({ losses, var: forecasts, es }: Scored, confidence: number): number | null {
  if (es.some((value) => value <= 0)) return null;
  const total = losses.reduce((sum, loss, t) => sum + (loss > forecasts[t] ? loss / es[t] : 0), 0);
  return 1 - total / (losses.length * (1 - confidence));
}

export function shortfallTest(scored: Scored, paths: Float64Array, confidence: number): ShortfallTest | null {
  const z2 = z2Statistic(scored, confidence);
  if (z2 === null) return null;
  const simulated = paths.map((total) => 1 - total / (scored.losses.length * (1 - confidence)));
  return {
    z2,
    p: (simulated.filter((value) => value <= z2 + 1e-12).length + 1) / (paths.length + 1),
    critical5: quantile(simulated, 0.05),
    critical1: quantile(simulated, 0.01),
  };
}
