// Deo, section 4.2: how severe, how wide and how concentrated stressed losses are.
import type { LossModel } from '../../books/loss-model.ts';
import { row } from '../../numerics/matrix.ts';
import type { Random } from '../../numerics/random.ts';
import { dot, quantile } from '../../numerics/statistics.ts';
import type { Pool } from './stretch.ts';
import type { FactorTails, TailShape } from './tail-shape.ts';
import { eachWeighting, poolWeights, type Weighting } from './weights.ts';

/** One value for each scenario. */
export interface Diagnostics {
  losses: Float64Array;
  /** The share of parts that lose. */
  breadths: Float64Array;
  /** The Herfindahl index of those parts' losses. Parts that gain are left out, which keeps it at most 1. */
  concentrations: Float64Array;
}

export interface Stressed<T = number> {
  meanLoss: T;
  breadth: T;
  concentration: T;
}

/** `moves` is scenarios × factors. `visit` sees each part that loses, so that nobody need hold scenarios × parts. */
export function diagnose(
  model: LossModel,
  moves: Float64Array,
  visit?: (scenario: number, part: number, loss: number) => void,
): Diagnostics {
  const losses = model.losses(moves);
  const breadths = new Float64Array(losses.length);
  const concentrations = new Float64Array(losses.length);
  losses.forEach((total, i) => {
    let count = 0;
    let sum = 0;
    let squares = 0;
    model.partLosses(row(moves, model.factors.length, i)).forEach((loss, p) => {
      if (!(loss > 1e-12 * Math.abs(total))) return;
      count++;
      sum += loss;
      squares += loss * loss;
      visit?.(i, p, loss);
    });
    breadths[i] = count / model.parts.length;
    concentrations[i] = count ? squares / sum ** 2 : 0;
  });
  return { losses, breadths, concentrations };
}

export const stressedMeans = ({ losses, breadths, concentrations }: Diagnostics, weights: Float64Array): Stressed => ({
  meanLoss: dot(weights, losses),
  breadth: dot(weights, breadths),
  concentration: dot(weights, concentrations),
});

export type Band = [low: number, high: number];

export interface Bootstrap {
  bands: Record<Weighting, Stressed<Band>> | null;
  /** Of θ/α. */
  ratio: Band | null;
}

const bandOf = (values: number[]): Band => [quantile(values, 0.025), quantile(values, 0.975)];

/** 95% bands from resampling the history's rows and fitting the tails again, with the stretch held. */
export function bootstrap(
  pool: Pool,
  diagnostics: Diagnostics,
  tails: FactorTails,
  rows: number,
  resamples: number,
  random: Random,
): Bootstrap {
  const samples: Record<Weighting, Stressed>[] = [];
  const shapes: TailShape[] = [];
  for (let b = 0; b < resamples; b++) {
    const counts = new Uint32Array(rows);
    for (let t = 0; t < rows; t++) counts[random.integer(rows)]++;
    const shape = tails.fit(counts);
    if (shape) shapes.push(shape);
    const drawn = pool.sources.flatMap((t, i) => Array<number>(counts[t]).fill(i));
    if (!drawn.length) continue;
    const { losses, breadths, concentrations } = diagnostics;
    const pick = (values: Float64Array): Float64Array => Float64Array.from(drawn, (i) => values[i]);
    const own = { losses: pick(losses), breadths: pick(breadths), concentrations: pick(concentrations) };
    const growths = pick(pool.growths);
    samples.push(eachWeighting((weighting) => stressedMeans(own, poolWeights(weighting, growths, shape))));
  }
  const band = (weighting: Weighting, key: keyof Stressed): Band =>
    bandOf(samples.map((means) => means[weighting][key]));
  return {
    // A lone scenario resamples to itself, which would claim certainty.
    bands:
      samples.length && pool.sources.length > 1
        ? eachWeighting((weighting) => ({
            meanLoss: band(weighting, 'meanLoss'),
            breadth: band(weighting, 'breadth'),
            concentration: band(weighting, 'concentration'),
          }))
        : null,
    ratio: shapes.length ? bandOf(shapes.map(({ curvature, weibull }) => curvature / weibull)) : null,
  };
}
