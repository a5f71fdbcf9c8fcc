// Five years of daily refits of the regime model on a 250-day window, on the synthetic balanced fund.
import type { ResultOf } from '../../core/analyses/analysis.ts';
import { execute } from '../../core/analyses/execute.ts';
import type { backtest } from '../../core/analyses/risk/backtest.ts';
import { parseStudy } from '../../core/analyses/study.ts';
import type { Threads } from '../../core/service/threads/threads.ts';
import { balancedFund } from '../../examples/balanced-fund.ts';
import type { Workload } from '../measure.ts';

export default function (_inputs: string, threads: Threads): Workload {
  const { history, book } = parseStudy(balancedFund.study);
  const subject = { data: balancedFund.data(), history, book };
  const settings = { model: 'regime', confidence: 0.975, window: 250, from: '2021-01-01', to: '2025-12-31' };
  const run: Workload['run'] = async () => {
    const { result } = await execute(subject, { kind: 'backtest', settings, seed: 1 }, threads.runtime());
    const { observations, breaches } = result as ResultOf<typeof backtest>;
    return { observations, breaches };
  };
  return { run };
}
