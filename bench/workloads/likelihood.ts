// Empirical likelihood: 5,000 solves with 50 points in 5 dimensions, on one thread.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { MeanLikelihood } from '../../core/methods/reverse/likelihood.ts';
import { chiSquareQuantile } from '../../core/numerics/distributions.ts';

const [ROWS, WIDTH] = [50, 5];

export default async function likelihood(inputs: string): Promise<() => Promise<{ coverage: number }>> {
  const text = readFileSync(join(inputs, 'likelihood-samples.csv'), 'utf8');
  const samples = Float64Array.from(text.trim().split(/[,\n]/), Number);
  return async () => {
    const [solver, zero, critical] = [
      new MeanLikelihood(ROWS, WIDTH),
      new Float64Array(WIDTH),
      chiSquareQuantile(0.95, WIDTH),
    ];
    let covered = 0;
    for (let start = 0; start < samples.length; start += ROWS * WIDTH)
      if (solver.statistic(samples, zero, start) < critical) covered++;
    return { coverage: covered / (samples.length / (ROWS * WIDTH)) };
  };
}
