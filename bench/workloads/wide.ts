// The whole reverse stress test of a linear book on 2,000 factors and 5,000 days.
import { execute } from '../../core/analyses/execute.ts';
import { fitElliptical, squaredDistances } from '../../core/methods/reverse/elliptical.ts';
import { extent } from '../../core/numerics/statistics.ts';
import type { Threads } from '../../core/service/threads/threads.ts';
import type { Workload } from '../measure.ts';
import { readInput, subjectOf, unitPositions } from './inputs.ts';

const WIDTH = 2000;

export default function (inputs: string, threads: Threads): Workload {
  const moves = readInput(inputs, 'wide');
  const subject = subjectOf(moves, WIDTH, unitPositions(WIDTH));
  return {
    run: async () => void (await execute(subject, { kind: 'reverse', settings: {}, seed: 1 }, threads.runtime())),
    // The result holds no distances, so they are found again by the functions that it used.
    answer: () => ({ farthest: extent(squaredDistances(fitElliptical(moves, WIDTH), moves))[1] }),
  };
}
