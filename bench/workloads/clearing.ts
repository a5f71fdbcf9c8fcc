// 200,000 scenarios on 30 fully connected banks, each cleared exactly: VaR and ES of the total shortfall at 99.9%.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bookSchema, compileBook } from '../../core/books/book.ts';
import { byName, type Factor } from '../../core/market/factor.ts';
import { mean, quantile } from '../../core/numerics/statistics.ts';

export default async function (inputs: string): Promise<() => Promise<{ var: number; es: number }>> {
  const read = (name: string): number[][] =>
    readFileSync(join(inputs, `clearing-${name}.csv`), 'utf8')
      .trim()
      .split('\n')
      .map((line) => line.split(',').map(Number));
  const [shares, exposures, retention, resources] = ['shares', 'exposures', 'retention', 'resources'].map(read);
  const moves = Float64Array.from(read('moves').flat());
  const factors = exposures[0].map((_, j): Factor => ({ name: `F${j + 1}`, move: 'given' }));
  const banks = shares.map((row, i) => ({
    name: `B${i}`,
    retention: retention[i][0],
    resources: resources[i][0],
    exposures: byName(factors, exposures[i]),
    owes: Object.fromEntries(row.flatMap((share, k) => (share ? [[`B${k}`, share]] : []))),
  }));
  return async () => {
    const losses = (await compileBook(bookSchema.parse({ kind: 'clearing', banks }), factors)).losses(moves);
    const worst = quantile(losses, 0.999);
    return { var: worst, es: mean(losses.filter((loss) => loss >= worst)) };
  };
}
