// What an analysis is given to work on: a compiled book on a prepared market.
import type { Book } from '../books/book.ts';
import type { LossModel } from '../books/loss-model.ts';
import { caveatsOf, repeatCaveats, type Warn } from '../caveat.ts';
import { InputError } from '../errors.ts';
import type { Resolver } from '../methods/scenarios/resolver.ts';
import type { BlockTask, Context } from './analysis.ts';
import { compileOn, type Frame, type Prepared, prepareSubject, type Subject } from './prepare.ts';
import { resolverOn } from './resolver.ts';
import { pacer, type WorkLimit } from './work.ts';

export interface BlockJob<Shared, Output> {
  task: BlockTask<Shared, Output>;
  shared: Shared;
  count: number;
  /** Other threads compile the model again from `book` and the model's market. */
  book: Book;
  model: LossModel;
  progress(fraction: number): void;
}

export interface Runtime {
  /** Without one, a job may take any time. */
  limit?: WorkLimit;
  progress?(fraction: number): void;
  blocks?<Shared, Output>(job: BlockJob<Shared, Output>): Promise<Output[]>;
}

async function blocksInTurn<Shared, Output>({
  task,
  shared,
  count,
  model,
  progress,
}: BlockJob<Shared, Output>): Promise<Output[]> {
  const run = task.prepare(shared, model);
  return Array.from({ length: count }, (_, block) => {
    progress(block / count);
    return run(block);
  });
}

export interface ContextOrder {
  subject: Subject;
  prepared: Prepared;
  /** Null for an analysis that needs no book. */
  model: LossModel | null;
  frame: Frame;
  seed: number;
  warn: Warn;
  runtime?: Runtime;
  /** `prepared` is of other factors than the book's. */
  isStandalone?: boolean;
  /** Where the book's resolver is kept once it has been made. */
  kept?: { resolver?: Resolver };
}

function noBook(): never {
  throw new InputError('no-book', 'This analysis needs a book. Add one.', 'book');
}

export function contextOf(order: ContextOrder): Context {
  const { subject, prepared, model, frame, seed, warn, runtime = {}, isStandalone, kept = {} } = order;
  const { book } = subject;
  let stage = [0, 1];
  const pace = runtime.limit && pacer(runtime.limit);
  function progress(fraction: number): void {
    const done = stage[0] + fraction * (stage[1] - stage[0]);
    pace?.(done);
    runtime.progress?.(done);
  }
  return {
    market: prepared.market,
    book,
    subject,
    prepared,
    get history() {
      return prepared.history(warn);
    },
    get data() {
      return prepared.data();
    },
    get model() {
      return model ?? noBook();
    },
    bookOf: (kind) => (book?.kind === kind ? (book as never) : noBook()),
    get resolver() {
      return (kept.resolver ??= resolverOn({ ...subject, book: book ?? noBook() }, prepared, model ?? noBook()));
    },
    async bookResolver() {
      if (!book) return null;
      const whole = isStandalone ? prepareSubject(subject) : prepared;
      const compiled = await compileOn(book, whole);
      repeatCaveats([...whole.caveats, ...caveatsOf(compiled.model)], warn);
      return { resolver: resolverOn({ ...subject, book }, whole, compiled.model), frame: compiled.frame };
    },
    async withBook(other, ownWarn = warn) {
      const compiled = await compileOn(other, prepared);
      repeatCaveats(caveatsOf(compiled.model), ownWarn);
      const quiet = { blocks: runtime.blocks };
      return contextOf({
        ...order,
        ...compiled,
        subject: { ...subject, book: other },
        warn: ownWarn,
        runtime: quiet,
        kept: {},
      });
    },
    everyDate: prepared.everyDate,
    allYears: prepared.allYears,
    limits: frame.limits,
    seed,
    warn,
    progress,
    stage: (from, to) => (stage = [from, to]),
    blocks: (task, shared, count) =>
      (runtime.blocks ?? blocksInTurn)({
        task,
        shared,
        count,
        book: book ?? noBook(),
        model: model ?? noBook(),
        progress,
      }),
  };
}
