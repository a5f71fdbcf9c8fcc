// The whole backtest analysis of a Student-t VaR at 99%: 2,000 refits on a 500-day window, with every test.
import { execute } from '../../core/analyses/execute.ts';
import type { Threads } from '../../core/service/threads/threads.ts';
import type { Workload } from '../measure.ts';
import { readInput, subjectOf, unitPositions } from './inputs.ts';

export default function (inputs: string, threads: Threads): Workload {
  const subject = subjectOf(readInput(inputs, 'series'), 1, unitPositions(1));
  const request = { kind: 'backtest', settings: { model: 'student-t', window: 500 }, seed: 1 };
  return {
    async run() {
      const { result } = await execute(subject, request, threads.runtime());
      return { breaches: (result as { breaches: number }).breaches };
    },
  };
}
