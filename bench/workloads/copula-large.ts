// The copula workload with 10 million draws, streamed in blocks.
import type { TailRisk } from '../../core/methods/risk/empirical.ts';
import type { Threads } from '../../core/service/threads.ts';
import { copulaWorkload } from './copula.ts';

export default (_inputs: string, threads: Threads): Promise<() => Promise<TailRisk>> =>
  copulaWorkload(10_000_000, threads);
