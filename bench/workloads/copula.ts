// A t copula of 20 factors with Student-t margins, on a linear book: VaR and ES at 99.5%.
import { simulate } from '../../core/analyses/risk/copula.ts';
import { bookSchema, compileBook } from '../../core/books/book.ts';
import type { Factor } from '../../core/market/factor.ts';
import type { Copula } from '../../core/methods/risk/copula-fit.ts';
import type { Threads } from '../../core/service/threads/threads.ts';
import type { Workload } from '../measure.ts';

const SIZE = 20;
const factors = Array.from({ length: SIZE }, (_, j): Factor => ({ name: `F${j + 1}`, move: 'given' }));
const book = bookSchema.parse({
  kind: 'portfolio',
  positions: factors.map(({ name }) => ({ name, type: 'linear', factor: name, value: 1 })),
});
const copula: Copula = {
  nu: 6.5,
  correlation: Float64Array.from({ length: SIZE * SIZE }, (_, at) => (at % (SIZE + 1) ? 0.4 : 1)),
  margins: factors.map(({ name }, j) => ({
    name,
    column: j,
    distribution: { nu: 3.5 + (5.5 * j) / (SIZE - 1), location: 0, scale: 0.01 },
    floor: -Infinity,
  })),
  repair: null,
  curve: null,
  constants: new Float64Array(SIZE),
};

export default async function (_inputs: string, threads: Threads): Promise<Workload> {
  const model = await compileBook(book, factors);
  const { blocks } = threads.runtime();
  if (!blocks) throw new Error('The threads take no blocks.');
  const run: Workload['run'] = async () => {
    const risk = await simulate(
      { blocks: (task, shared, count) => blocks({ task, shared, count, book, model, progress() {} }) },
      { copula, draws: 1_000_000, confidence: 0.995, seed: 1 },
    );
    return { var: risk.var, es: risk.es };
  };
  return { run };
}
