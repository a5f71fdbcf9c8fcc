// Each of 1,000 banks fails in turn, in a synthetic system with ten debts a bank and capital thin enough to cascade.
import { execute } from '../core/analyses/execute.ts';
import { fromDebts } from '../core/books/build/from-debts.ts';
import { Random } from '../core/numerics/random.ts';
import { duration, seconds, table } from './measure.ts';

const BANKS = 1000;
const DEBTS_EACH = 10;
const TARGET = 10;

export async function failureTimes(): Promise<string> {
  const random = new Random(1);
  const names = Array.from({ length: BANKS }, (_, i) => `Bank ${i}`);
  const debts = names.flatMap((debtor, i) =>
    Array.from({ length: DEBTS_EACH }, () => ({
      debtor,
      creditor: names[(i + 1 + Math.floor(random.uniform() * (BANKS - 1))) % BANKS],
      amount: Math.exp(random.studentT(8)),
    })),
  );
  const rows: string[][] = [];
  for (const capitalRatio of [0.2, 0.05, 0.002]) {
    const { book } = fromDebts('interbank', names, debts, {
      interbankShare: 0.25,
      capitalRatio,
      exposedShare: 1,
      factors: [],
    });
    const times: string[] = [];
    for (const method of ['clearing', 'debt-rank']) {
      const request = { kind: 'failures', settings: { method }, seed: 1 };
      times.push(duration(await seconds(() => execute({ data: [], history: { frequency: 'daily' }, book }, request))));
    }
    rows.push([`${100 * capitalRatio}%`, ...times, duration(TARGET)]);
  }
  return table(['Capital over assets', 'Clearing', 'DebtRank', 'Target'], rows);
}
