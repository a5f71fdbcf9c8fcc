// The whole VaR analysis of 2,000 calls on 200 underlyings over 5,000 days, with its attribution and stressed VaR.
import { execute } from '../../core/analyses/execute.ts';
import type { TailRisk } from '../../core/methods/risk/empirical.ts';
import { row } from '../../core/numerics/matrix.ts';
import type { Threads } from '../../core/service/threads/threads.ts';
import { factorName } from '../desk.ts';
import type { Workload } from '../measure.ts';
import { readInput, subjectOf } from './inputs.ts';

export default function (inputs: string, threads: Threads): Workload {
  const calls = readInput(inputs, 'calls');
  const positions = Array.from({ length: calls.length / 4 }, (_, p) => {
    const [underlying, strike, expiry, quantity] = row(calls, 4, p);
    const market = { factor: factorName(underlying), spot: 100, volatility: 0.2, rate: 0.03 };
    return { name: `Call ${p + 1}`, type: 'option', right: 'call', strike, expiry, quantity, ...market };
  });
  const subject = subjectOf(readInput(inputs, 'returns'), 200, positions);
  return {
    async run() {
      const risk = (await execute(subject, { kind: 'risk', settings: {}, seed: 1 }, threads.runtime()))
        .result as TailRisk;
      return { var: risk.var, es: risk.es };
    },
  };
}
