import { type Book } from '../books/book.ts';
import type { LossModel } from '../books/loss-model.ts';
import { type Caveat, CaveatLog, caveatsOf, repeatCaveats } from '../caveat.ts';
import { InputError } from '../errors.ts';
import { type Factor } from '../market/factor.ts';
import { type HistorySpec, selectSeries } from '../market/history/history.ts';
import type { Resolver } from '../methods/scenarios/resolver.ts';
import { parse } from '../schema.ts';
import type { BlockTask } from './analysis.ts';
import { compileOn, factorsInUse, type Frame, type Prepared, prepareSubject, type Subject } from './prepare.ts';
import { analysisOf } from './registry.ts';
import { resolverOn, withReferences } from './resolver.ts';

export type { Frame, Subject };

export interface AnalysisRequest {
  kind: string;
  settings: Record<string, unknown>;
  seed: number;
}

/** A finished analysis. Its settings have their defaults filled in. */
export interface Outcome extends AnalysisRequest {
  /** Of the method that made it. Absent in format 1, which had only revision 1. */
  revision?: number;
  result: unknown;
  frame: Frame;
  warnings: string[];
  /** The warnings as data. Absent in formats 1 and 2, so read them with `caveatsOf`. */
  caveats?: Caveat[];
}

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

/** The factors in use for one request, among those `available`. Null means all of them. */
export function factorsFor(
  subject: Omit<Subject, 'data'>,
  available: readonly Factor[],
  request: Omit<AnalysisRequest, 'seed'>,
): string[] | null {
  const analysis = analysisOf(request.kind);
  const settings = parse(analysis.settings, request.settings);
  const extra = analysis.factors?.(settings) ?? [];
  const alone = analysis.standalone?.(settings) && !(subject.book && analysis.valuesBook?.(settings));
  const inUse = alone ? extra : factorsInUse(subject, available, extra);
  return inUse && subject.book && analysis.replays?.(settings) ? withReferences(subject.book, inUse, available) : inUse;
}

function prepareAlone({ data, book, history }: Subject, own: HistorySpec, factors: string[]): Prepared {
  const prepared = prepareSubject({ data: selectSeries(data, factors), history: book ? own : history });
  return { ...prepared, frame: { ...prepared.frame, currency: book?.currency ?? null } };
}

/** JSON would turn NaN and Infinity into null without a word. */
function assertFinite(value: unknown, path: string): void {
  if (typeof value === 'number' && !Number.isFinite(value))
    throw new Error(`The computation gave ${value} for ${path}.`);
  if (typeof value !== 'object' || value === null) return;
  if (Array.isArray(value) && value.every(Number.isFinite)) return;
  for (const [key, inner] of Object.entries(value)) assertFinite(inner, `${path}/${key}`);
}

export async function execute(subject: Subject, request: AnalysisRequest, runtime: Runtime = {}): Promise<Outcome> {
  const analysis = analysisOf(request.kind);
  const settings = parse(analysis.settings, request.settings);
  const log = new CaveatLog();
  const { warn } = log;
  const { book } = subject;
  const noBook = (): never => {
    throw new InputError('no-book', `The analysis "${analysis.kind}" needs a book. Add one.`, 'book');
  };
  if (analysis.needs.book && !book) noBook();
  if (book && analysis.books && !analysis.books.includes(book.kind))
    throw new InputError(
      'wrong-book',
      `The analysis "${analysis.kind}" needs a book of the kind ${analysis.books.join(' or ')}, and this one is ${book.kind}.`,
      'book',
    );
  const own = analysis.standalone?.(settings);
  const extra = analysis.factors?.(settings) ?? [];
  const prepared = own ? prepareAlone(subject, own, extra) : prepareSubject(subject, extra, analysis.specificRisk);
  repeatCaveats(prepared.caveats, warn);
  if (analysis.needs.history && subject.data.length) prepared.history(warn);
  const { model, frame } =
    book && analysis.needs.book ? await compileOn(book, prepared) : { model: null, frame: prepared.frame };
  repeatCaveats(caveatsOf(model ?? {}), warn);
  let resolver: Resolver | undefined;
  let stage = [0, 1];
  const progress = (fraction: number): void => runtime.progress?.(stage[0] + fraction * (stage[1] - stage[0]));
  const result = await analysis.run(
    {
      market: prepared.market,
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
        return (resolver ??= resolverOn({ ...subject, book: book ?? noBook() }, prepared, model ?? noBook()));
      },
      async bookResolver() {
        if (!book) return null;
        const whole = own ? prepareSubject(subject) : prepared;
        const compiled = await compileOn(book, whole);
        repeatCaveats([...whole.caveats, ...caveatsOf(compiled.model)], warn);
        return { resolver: resolverOn({ ...subject, book }, whole, compiled.model), frame: compiled.frame };
      },
      everyDate: prepared.everyDate,
      allYears: prepared.allYears,
      limits: frame.limits,
      seed: request.seed,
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
    },
    settings,
  );
  assertFinite(result, analysis.kind);
  return {
    kind: analysis.kind,
    settings,
    seed: request.seed,
    revision: analysis.revision,
    result: frame.proxied ? { ...(result as object), proxiedShare: frame.proxied } : result,
    frame,
    ...log.fields,
  };
}
