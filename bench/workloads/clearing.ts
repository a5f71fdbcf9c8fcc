// 200,000 scenarios on 30 fully connected banks, each cleared exactly: VaR and ES of the total shortfall at 99.9%.
import { bookSchema, compileBook } from '../../core/books/book.ts';
import { byName, type Factor } from '../../core/market/factor.ts';
import { empiricalRisk } from '../../core/methods/risk/empirical.ts';
import { row } from '../../core/numerics/matrix.ts';
import { factorName } from '../desk.ts';
import type { Workload } from '../measure.ts';
import { readInput } from './inputs.ts';

export default function (inputs: string): Workload {
  const [claims, exposures, debts, retentions] = ['claims', 'exposures', 'debts', 'retentions'].map((name) =>
    readInput(inputs, name),
  );
  const factors = Array.from({ length: 20 }, (_, j): Factor => ({ name: factorName(j), move: 'given' }));
  const banks = Array.from(retentions, (retention, i) => ({
    name: `B${i}`,
    retention,
    resources: 0.3,
    exposures: byName(factors, row(exposures, factors.length, i)),
    owes: Object.fromEntries(
      [...row(debts, retentions.length, i)].flatMap((share, k) => (share ? [[`B${k}`, share]] : [])),
    ),
  }));
  const book = bookSchema.parse({ kind: 'clearing', banks });
  return { run: async () => ({ ...empiricalRisk((await compileBook(book, factors)).losses(claims), 0.999) }) };
}
