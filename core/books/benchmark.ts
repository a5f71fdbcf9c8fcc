// A book's benchmark as a portfolio: of weights, or of an index's holdings.
import type { Benchmark, Portfolio } from './book.ts';
import { mergeBooks } from './group.ts';

export const BENCHMARK = 'Benchmark';

/** In the book's currency, and at any scale. Its positions' names start with "Benchmark: ". */
export function benchmarkPortfolio({ weights = {}, book }: Benchmark, currency: string | undefined): Portfolio {
  const positions = Object.entries(weights).map(([name, value]) => ({
    name,
    type: 'linear' as const,
    factor: name,
    value,
  }));
  const own: Portfolio = book ?? { kind: 'portfolio', currency, positions };
  return { ...mergeBooks({ currency }, [{ name: BENCHMARK, book: own }]), members: undefined };
}
