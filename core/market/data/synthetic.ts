// Synthetic claim sizes: a t copula with one correlation for all pairs, and Weibull margins.
import { z } from 'zod';
import { tCdf } from '../../numerics/distributions.ts';
import { column } from '../../numerics/matrix.ts';
import { Random } from '../../numerics/random.ts';
import { nameSchema, seedSchema } from '../../schema.ts';
import type { DataSet } from './data-set.ts';

const MAX_CELLS = 10_000_000;

export const syntheticSchema = z
  .strictObject({
    prefix: nameSchema.default('F').meta({ title: 'Factor names start with' }),
    factors: z.int().min(1).max(2000).default(10).meta({ title: 'Factors' }),
    rows: z.int().min(2).default(1000).meta({ title: 'Rows' }),
    correlation: z.number().min(0).lt(1).default(0.4).meta({ title: 'Correlation' }),
    nu: z.number().min(1).max(200).default(4).meta({ title: 'Copula degrees of freedom' }),
    shape: z
      .number()
      .min(0.1)
      .max(20)
      .default(1.2)
      .meta({ title: 'Weibull shape', description: 'Below 1, the tail is heavier than exponential.' }),
    scale: z.number().positive().default(1).meta({ title: 'Weibull scale' }),
    seed: seedSchema.default(1).meta({ title: 'Seed' }),
  })
  .refine(({ rows, factors }) => rows * factors <= MAX_CELLS, {
    path: ['rows'],
    message: 'The limit is 10 million values. Ask for fewer rows or factors.',
  });
export type Synthetic = z.output<typeof syntheticSchema>;

/** rows × factors of a unit multivariate t with one correlation for all pairs. */
export function drawLatent(
  { factors, rows, correlation, nu }: Pick<Synthetic, 'factors' | 'rows' | 'correlation' | 'nu'>,
  random: Random,
): Float64Array {
  const latent = new Float64Array(rows * factors);
  for (let at = 0; at < latent.length;) {
    const common = Math.sqrt(correlation) * random.normal();
    const mixing = Math.sqrt(random.chiSquare(nu) / nu);
    for (let j = 0; j < factors; j++) latent[at++] = (common + Math.sqrt(1 - correlation) * random.normal()) / mixing;
  }
  return latent;
}

/** Given moves without dates, named `F1`, `F2` and so on. */
export function generateSynthetic(settings: Synthetic): DataSet {
  const { prefix, factors, nu, shape, scale, seed } = settings;
  const claims = drawLatent(settings, new Random(seed)).map(
    (latent) => scale * Math.abs(Math.log(tCdf(-latent, nu))) ** (1 / shape),
  );
  const columns = Array.from({ length: factors }, (_, j) => column(claims, factors, j));
  const series = columns.map((values, j) => ({
    factor: { name: `${prefix}${j + 1}`, move: 'given' as const },
    values,
  }));
  return { name: 'Synthetic t copula with Weibull margins', days: null, series, synthetic: true };
}
