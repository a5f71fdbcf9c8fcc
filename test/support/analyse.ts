import { execute } from '../../core/analyses/execute.ts';
import { bookSchema } from '../../core/books/book.ts';
import { historySchema } from '../../core/market/history/history.ts';
import { parse } from '../../core/schema.ts';

/** A data set of given moves, on consecutive days from 2000-01-01. By default they add, and have no least. */
export function givenMoves(columns, kind = 'other') {
  const series = Object.entries(columns).map(([name, values]) => ({
    factor: { name, move: 'given', kind },
    values: Float64Array.from(values),
  }));
  return { name: 'moves', days: Int32Array.from(series[0].values, (_, t) => 10_957 + t), series };
}

/** One linear position of each value, on the factor of the same name. */
export const linearBook = (values) => ({
  kind: 'portfolio',
  positions: Object.entries(values).map(([name, value]) => ({ name, type: 'linear', factor: name, value })),
});

/** Runs an analysis in this thread, and gives its outcome. */
export function analyse({ data, book, history = {} }, kind, settings = {}, seed = 1) {
  return execute(
    { data: [data].flat(), book: book && parse(bookSchema, book), history: parse(historySchema, history) },
    { kind, settings, seed },
  );
}
