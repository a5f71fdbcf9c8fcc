// Empirical likelihood: 5,000 solves with 50 points in 5 dimensions, on one thread.
import { MeanLikelihood } from '../../core/methods/reverse/likelihood.ts';
import { chiSquareQuantile } from '../../core/numerics/distributions.ts';
import type { Workload } from '../measure.ts';
import { readInput } from './inputs.ts';

const [ROWS, WIDTH] = [50, 5];

export default function likelihood(inputs: string): Workload {
  const samples = readInput(inputs, 'samples');
  const run: Workload['run'] = async () => {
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
  return { run };
}
