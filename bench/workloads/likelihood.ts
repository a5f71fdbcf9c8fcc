// Empirical likelihood: 5,000 solves with 50 points in 5 dimensions, on one thread.
import { MeanLikelihood } from '../../core/methods/reverse/likelihood.ts';
import { chiSquareQuantile } from '../../core/numerics/distributions.ts';
import type { Workload } from '../measure.ts';
import { readInput } from './inputs.ts';

const ROWS = 50;
const WIDTH = 5;

export default function likelihood(inputs: string): Workload {
  const samples = readInput(inputs, 'samples');
  const run: Workload['run'] = async () => {
    const solver = new MeanLikelihood(ROWS, WIDTH);
    const zero = new Float64Array(WIDTH);
    const critical = chiSquareQuantile(0.95, WIDTH);
    let covered = 0;
    for (let start = 0; start < samples.length; start += ROWS * WIDTH)
      if (solver.statistic(samples, zero, start) < critical) covered++;
    return { coverage: covered / (samples.length / (ROWS * WIDTH)) };
  };
  return { run };
}
