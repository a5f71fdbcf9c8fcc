// A network's cascade under a scenario, or under the slider of its screen.
import { isNetwork } from '../../books/book.ts';
import { cascadeOf } from '../../books/networks/cascade.ts';
import { InputError } from '../../errors.ts';
import { byName } from '../../market/factor.ts';
import type { Resolvable } from '../../methods/scenarios/resolver.ts';
import { column } from '../../numerics/matrix.ts';
import { extent } from '../../numerics/statistics.ts';
import type { CompiledBook } from '../compiled-book.ts';

/** Where a slider ends: at 60% for a price, and otherwise at three times the largest move in history. */
function sliderEnd({ frame, history }: CompiledBook, j: number): number {
  if (!frame.rows) return 1;
  if (frame.factors[j].move === 'relative') return 0.6;
  return 3 * Math.max(...extent(column(history().moves, frame.factors.length, j)).map(Math.abs));
}

export function cascadeAt(
  compiled: CompiledBook,
  input: Resolvable & { severity?: number; factor?: string },
): { cascade: ReturnType<typeof cascadeOf>; moves: Record<string, number>; unmatched: string[] } {
  const { book, model, resolver } = compiled;
  const { severity, factor } = input;
  if (!isNetwork(book)) throw new InputError('no-network', 'Only a network has a cascade.', 'book');
  const { moves, unmatched } = resolver.resolve(input);
  model.factors.forEach(({ name }, j) => {
    if (severity !== undefined && (factor ?? name) === name) moves[j] = severity * sliderEnd(compiled, j);
  });
  return { cascade: cascadeOf(book, model.factors, moves), moves: byName(model.factors, moves), unmatched };
}
