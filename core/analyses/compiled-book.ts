// A book compiled on its market, for quick questions: what the library and the designer ask as the user types.
import type { Book } from '../books/book.ts';
import type { LossModel } from '../books/loss-model.ts';
import { type Caveat, CaveatLog, caveatsOf, repeatCaveats } from '../caveat.ts';
import { InputError } from '../errors.ts';
import type { History } from '../market/history/history.ts';
import type { PlausibilityFit } from '../methods/reverse/plausibility.ts';
import type { Resolver } from '../methods/scenarios/resolver.ts';
import { compileOn, type Frame, prepareSubject, type Subject } from './prepare.ts';
import { resolverOn } from './resolver.ts';

export interface CompiledBook {
  book: Book;
  model: LossModel;
  frame: Frame;
  warnings: string[];
  caveats: Caveat[];
  /** Refuses where the data has too few dates. */
  history(): History;
  resolver: Resolver;
  /** The fit at the horizon last asked for. */
  fit?: PlausibilityFit;
}

export async function compileSubject(subject: Subject): Promise<CompiledBook> {
  const { book } = subject;
  if (!book) throw new InputError('no-book', 'This study has data but no book, so nothing can be valued.', 'book');
  const prepared = prepareSubject(subject);
  const log = new CaveatLog();
  repeatCaveats(prepared.caveats, log.warn);
  if (prepared.frame.rows) prepared.history(log.warn);
  const { model, frame } = await compileOn(book, prepared);
  repeatCaveats(caveatsOf(model), log.warn);
  return {
    book,
    model,
    frame,
    ...log.fields,
    history: () => prepared.history(() => {}),
    resolver: resolverOn({ ...subject, book }, prepared, model),
  };
}
