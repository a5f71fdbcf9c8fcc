// The product of two 1,500 × 1,500 matrices, with the copying in and out of the kernels' memory.
import { transposedProduct } from '../../core/numerics/matrix.ts';
import { sum } from '../../core/numerics/statistics.ts';
import type { Threads } from '../../core/service/threads/threads.ts';
import type { Workload } from '../measure.ts';
import { readInput } from './inputs.ts';

export default function (inputs: string, threads: Threads): Workload {
  const square = readInput(inputs, 'square');
  threads.runtime();
  return { run: async () => ({ total: sum(transposedProduct(square, 1500, square, 1500)) }) };
}
