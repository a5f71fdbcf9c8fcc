// A book against its benchmark, which is scaled to the book's value.
import { benchmarkPortfolio } from '../books/benchmark.ts';
import type { Portfolio } from '../books/book.ts';
import { mergeBooks } from '../books/group.ts';
import { lossOf } from '../books/loss-model.ts';
import { scalePosition } from '../books/positions.ts';
import { bookValue } from '../books/tags.ts';
import { describeFailure, InputError, listNames, located, toFailure } from '../errors.ts';
import type { Resolvable, Resolved } from '../methods/scenarios/resolver.ts';
import { statedPeriods } from '../scenarios/path.ts';
import type { Context } from './analysis.ts';

export interface ScaledBenchmark {
  value: number;
  /** The benchmark, worth `value`. */
  benchmark: Context;
  /** The book's positions, and then the benchmark's held short. */
  active: Portfolio;
}

function warnOfWeights({ market, warn }: Context, { benchmark, currency }: Portfolio): void {
  const weights = benchmark?.weights ?? {};
  const total = Object.values(weights).reduce((sum, weight) => sum + weight, 0);
  if (total && Math.abs(total - 1) > 0.005 && Math.abs(total - 100) > 0.5)
    warn(`The benchmark’s weights add up to ${Number(total.toPrecision(4))}, and were scaled to add up to 1.`, {
      code: 'benchmark-weights',
    });
  const foreign = market.factors.filter(
    (one) => Object.hasOwn(weights, one.name) && currency && one.currency && one.currency !== currency,
  );
  if (foreign.length)
    warn(
      `The benchmark takes ${listNames(
        foreign.map(({ name }) => name),
        4,
      )} as hedged into ${currency}. To count the currency’s moves, give the benchmark as a book.`,
      { code: 'benchmark-hedged' },
    );
}

/** Null for a book that has no benchmark. */
export async function scaledBenchmark(context: Context): Promise<ScaledBenchmark | null> {
  const { book } = context;
  if (book?.kind !== 'portfolio' || !book.benchmark) return null;
  try {
    const value = bookValue(context.model) ?? 0;
    const unscaled = benchmarkPortfolio(book.benchmark, book.currency);
    const worth = bookValue((await context.withBook(unscaled, () => {})).model) ?? 0;
    if (!(value > 0 && worth > 0))
      throw new InputError(
        'invalid',
        `${value > 0 ? 'It' : 'The book'} has no positive value, so one cannot be scaled to the other.`,
      );
    warnOfWeights(context, book);
    const scaled = (multiple: number): Portfolio => ({
      ...unscaled,
      positions: unscaled.positions.map((one) => scalePosition(one, multiple)),
    });
    const benchmark = await context.withBook(scaled(value / worth), (text, details) =>
      context.warn(`In the benchmark: ${text}`, details),
    );
    const sides = [
      { name: 'Book', book },
      { name: 'Short', book: scaled(-value / worth) },
    ];
    return { value, benchmark, active: { ...mergeBooks({ currency: book.currency }, sides), members: undefined } };
  } catch (error) {
    throw located(error, 'benchmark');
  }
}

/** As `scaledBenchmark`, but a benchmark that cannot be valued is a caveat, since the book's own figures stand without it. */
export async function benchmarkIfAny(context: Context): Promise<ScaledBenchmark | null> {
  try {
    return await scaledBenchmark(context);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    context.warn(`Nothing is measured against the benchmark. ${describeFailure(toFailure(error))}`, {
      code: 'no-benchmark',
    });
    return null;
  }
}

/** The benchmark's loss on the factor moves that were resolved for the book, with the recipe's shocks to its own positions. */
export function benchmarkLoss(
  { benchmark }: ScaledBenchmark,
  recipe: Omit<Resolvable, 'shocks'> & Partial<Resolvable>,
  resolved: Resolved,
): number {
  const reachesPositions = statedPeriods(recipe).some(
    ({ positions, rules }) => positions?.length || rules?.some(({ where }) => where.tags),
  );
  if (!reachesPositions) return lossOf(benchmark.model, resolved.moves);
  const own = benchmark.resolver.resolve({ ...recipe, shocks: recipe.shocks ?? {} });
  return lossOf((own.periods?.[(resolved.worstPeriod ?? 1) - 1] ?? own).model, resolved.moves);
}
