// The whole backtest analysis of a Student-t VaR at 99%: 2,000 refits on a 500-day window, with every test.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ResultOf } from '../../core/analyses/analysis.ts';
import { execute, type Subject } from '../../core/analyses/execute.ts';
import type { backtest } from '../../core/analyses/risk/backtest.ts';
import { bookSchema } from '../../core/books/book.ts';
import type { Threads } from '../../core/service/threads.ts';

export default async function (inputs: string, threads: Threads): Promise<() => Promise<{ breaches: number }>> {
  const values = Float64Array.from(
    readFileSync(join(inputs, 'backtest-returns.csv'), 'utf8').trim().split('\n'),
    Number,
  );
  const subject: Subject = {
    data: [{ name: 'Returns', days: null, series: [{ factor: { name: 'R', move: 'given' }, values }] }],
    history: { frequency: 'daily' },
    book: bookSchema.parse({ kind: 'portfolio', positions: [{ name: 'R', type: 'linear', factor: 'R', value: 1 }] }),
  };
  const request = { kind: 'backtest', settings: { model: 'student-t', window: 500 }, seed: 1 };
  return async () => {
    const { result } = await execute(subject, request, threads.runtime());
    return { breaches: (result as ResultOf<typeof backtest>).breaches };
  };
}
