import { type Book, bookFactors, compileBook, type Limit, needsMarketData } from '../books/book.ts';
import type { LossModel } from '../books/loss-model.ts';
import { InputError, type Warn } from '../errors.ts';
import type { Frequency } from '../market/calendar.ts';
import { type DataSet, factorsOf } from '../market/data-set.ts';
import { type Factor, factorNames, unknownFactor } from '../market/factor.ts';
import { buildHistory, flagSpacing, type History, type HistorySpec, selectSeries } from '../market/history.ts';
import { parse } from '../schema.ts';
import type { BlockTask } from './analysis.ts';
import { analysisOf } from './registry.ts';

/** A book with its market: what every analysis of it starts from. */
export interface Subject {
  data: DataSet[];
  history: HistorySpec;
  book?: Book;
}

export interface AnalysisRequest {
  kind: string;
  settings: Record<string, unknown>;
  seed: number;
}

/** What it takes to put a result into words and units. */
export interface Frame {
  factors: Factor[];
  frequency: Frequency;
  rows: number;
  first: string | null;
  last: string | null;
  currency: string | null;
  limits: Limit[];
}

/** A finished analysis. Its settings have their defaults filled in. */
export interface Outcome extends AnalysisRequest {
  /** Of the method that made it. Absent in format 1, which had only revision 1. */
  revision?: number;
  result: unknown;
  frame: Frame;
  warnings: string[];
}

export interface BlockJob<Shared, Output> {
  task: BlockTask<Shared, Output>;
  shared: Shared;
  count: number;
  /** Other threads compile the model again from `book` and the model's factors. */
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

/** The factors in use, by the rule of the study format. Null, without a book, means all of them. */
export function factorsInUse({ book, history }: Omit<Subject, 'data'>, extra: readonly string[] = []): string[] | null {
  return book ? [...new Set([...bookFactors(book).keys(), ...(history.factors ?? []), ...extra])] : null;
}

/** The factors in use for one request. Null means all of them. */
export function factorsFor(subject: Omit<Subject, 'data'>, request: Omit<AnalysisRequest, 'seed'>): string[] | null {
  const analysis = analysisOf(request.kind);
  const settings = parse(analysis.settings, request.settings);
  const extra = analysis.factors?.(settings) ?? [];
  return analysis.standalone?.(settings) ? extra : factorsInUse(subject, extra);
}

export interface Prepared {
  /** Null only for a network without market data. */
  history: History | null;
  frame: Frame;
}

export function prepareSubject(subject: Subject, extra: readonly string[], warn: Warn): Prepared {
  const { data, book } = subject;
  const known = factorNames(factorsOf(data));
  const common = { frequency: subject.history.frequency, currency: book?.currency ?? null, limits: book?.limits ?? [] };
  if (book && !data.length && !needsMarketData(book)) {
    const factors = [...bookFactors(book).keys()].map((name): Factor => ({ name, move: 'given' }));
    return { history: null, frame: { ...common, factors, rows: 0, first: null, last: null } };
  }
  const available = new Set(known);
  for (const [name, part] of book ? bookFactors(book) : [])
    if (!available.has(name)) throw unknownFactor(name, known, part);
  const history = buildHistory(data, factorsInUse(subject, extra) ?? [...known, ...extra], subject.history, warn);
  const { factors, rows, dates } = history;
  return { history, frame: { ...common, factors, rows, first: dates?.[0] ?? null, last: dates?.at(-1) ?? null } };
}

function prepareAlone({ data, book, history }: Subject, own: HistorySpec, factors: string[], warn: Warn): Prepared {
  const prepared = prepareSubject({ data: selectSeries(data, factors), history: book ? own : history }, [], warn);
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
  const warnings = new Set<string>();
  const warn: Warn = (text) => void warnings.add(text);
  const { book } = subject;
  const noBook = (): never => {
    throw new InputError('no-book', `The analysis "${analysis.kind}" needs a book. Add one.`, 'book');
  };
  if (analysis.needs.book && !book) noBook();
  const [own, extra] = [analysis.standalone?.(settings), analysis.factors?.(settings) ?? []];
  const { history, frame } = own ? prepareAlone(subject, own, extra, warn) : prepareSubject(subject, extra, warn);
  if (history && !own) flagSpacing(history, warn);
  const model = book && analysis.needs.book ? await compileBook(book, frame.factors) : null;
  let stage = [0, 1];
  const progress = (fraction: number): void => runtime.progress?.(stage[0] + fraction * (stage[1] - stage[0]));
  const result = await analysis.run(
    {
      get history() {
        if (history) return history;
        throw new InputError(
          'no-data',
          'This analysis needs market history. Add data for the factors of the book.',
          'data',
        );
      },
      get model() {
        return model ?? noBook();
      },
      // What there is to say about the data was said when the history was built.
      everyDate: (from, to) =>
        buildHistory(
          subject.data,
          factorNames(frame.factors),
          { ...subject.history, frequency: 'daily', from, to },
          () => {},
        ),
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
    result,
    frame,
    warnings: [...warnings],
  };
}
