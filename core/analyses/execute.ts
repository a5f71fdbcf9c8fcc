import { type Book, bookFactors } from '../books/book.ts';
import type { LossModel } from '../books/loss-model.ts';
import { type Caveat, CaveatLog, caveatsOf, repeatCaveats } from '../caveat.ts';
import { InputError } from '../errors.ts';
import { factorsOf } from '../market/data/data-set.ts';
import { type Factor } from '../market/factor.ts';
import { type HistorySpec, selectSeries } from '../market/history/history.ts';
import type { Resolver } from '../methods/scenarios/resolver.ts';
import { parse } from '../schema.ts';
import type { Analysis } from './analysis.ts';
import { type BlockJob, contextOf, type Runtime } from './context.ts';
import { compileOn, dataOf, factorsInUse, type Frame, type Prepared, prepareSubject, type Subject } from './prepare.ts';
import { analysisOf } from './registry.ts';
import { withReferences } from './resolver.ts';
import { requireAffordable } from './work.ts';

export type { BlockJob, Frame, Runtime, Subject };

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

/** The factors that the settings bring into use, with those that their positions need on this book. */
function extraFactors(
  analysis: Analysis,
  settings: Record<string, unknown>,
  book: Book | undefined,
  available: readonly Factor[],
): string[] {
  const positions = analysis.positions?.(settings) ?? [];
  const ofPositions =
    positions.length && book?.kind === 'portfolio' ? bookFactors({ ...book, positions }, available).keys() : [];
  return [...(analysis.factors?.(settings) ?? []), ...ofPositions];
}

/** The factors in use for one request, among those `available`. Null means all of them. */
export function factorsFor(
  subject: Omit<Subject, 'data'>,
  available: readonly Factor[],
  request: Omit<AnalysisRequest, 'seed'>,
): string[] | null {
  const analysis = analysisOf(request.kind);
  const settings = parse(analysis.settings, request.settings);
  const extra = extraFactors(analysis, settings, subject.book, available);
  const alone = analysis.standalone?.(settings) && !(subject.book && analysis.valuesBook?.(settings));
  const inUse = alone ? extra : factorsInUse(subject, available, extra);
  if (!inUse) return null;
  const needed = subject.book && analysis.replays?.(settings) ? withReferences(subject.book, inUse, available) : inUse;
  // A scenario's drivers are read, but change neither the history nor the valuation date.
  const scenarios = [settings.scenarios, settings.scenario].flat() as ({ drivers?: string[] } | undefined)[];
  const consulted = new Set([
    ...scenarios.flatMap((scenario) => scenario?.drivers ?? []),
    ...(analysis.consults?.(settings, subject.book, available) ?? []),
  ]);
  return [...needed, ...available.flatMap(({ name }) => (consulted.has(name) ? [name] : []))];
}

function prepareAlone({ data, book, history }: Subject, own: HistorySpec, factors: string[]): Prepared {
  const prepared = prepareSubject({ data: selectSeries(data, factors), history: book ? own : history });
  return { ...prepared, frame: { ...prepared.frame, currency: book?.currency ?? null } };
}

/** The options, which each draw must price one by one. Other positions are valued together, or from tables. */
const revaluedIn = (book?: Book): number =>
  book?.kind === 'portfolio' ? book.positions.filter(({ type }) => type === 'option').length : 0;

/** JSON would turn NaN and Infinity into null without a word. */
function assertFinite(value: unknown, path: string): void {
  if (typeof value === 'number' && !Number.isFinite(value))
    throw new Error(`The computation gave ${value} for ${path}.`);
  if (typeof value !== 'object' || value === null) return;
  if (Array.isArray(value) && value.every(Number.isFinite)) return;
  for (const [key, inner] of Object.entries(value)) assertFinite(inner, `${path}/${key}`);
}

/** What one run may leave for the next run of the same analysis, on the same subject and factors. */
export interface Kept {
  prepared?: Prepared;
  compiled?: { model: LossModel; frame: Frame };
  resolver?: Resolver;
}

export async function execute(
  subject: Subject,
  request: AnalysisRequest,
  runtime: Runtime = {},
  kept: Kept = {},
): Promise<Outcome> {
  const analysis = analysisOf(request.kind);
  const settings = parse(analysis.settings, request.settings);
  const log = new CaveatLog();
  const { warn } = log;
  const { book } = subject;
  if (analysis.needs.book && !book)
    throw new InputError('no-book', `The analysis "${analysis.kind}" needs a book. Add one.`, 'book');
  if (book && analysis.books && !analysis.books.includes(book.kind))
    throw new InputError(
      'wrong-book',
      `The analysis "${analysis.kind}" needs a book of the kind ${analysis.books.join(' or ')}, and this one is ${book.kind}.`,
      'book',
    );
  const own = analysis.standalone?.(settings);
  const extra = (): string[] =>
    extraFactors(analysis, settings, book, analysis.positions ? factorsOf(dataOf(subject)) : []);
  if (own) kept = {};
  const prepared = (kept.prepared ??= own
    ? prepareAlone(subject, own, extra())
    : prepareSubject(subject, extra(), analysis.specificRisk));
  repeatCaveats(prepared.caveats, warn);
  if (analysis.needs.history && subject.data.length) prepared.history(warn);
  const { model, frame } =
    book && analysis.needs.book && analysis.needs.model !== false
      ? (kept.compiled ??= await compileOn(book, prepared))
      : { model: null, frame: prepared.frame };
  repeatCaveats(caveatsOf(model ?? {}), warn);
  if (runtime.limit)
    requireAffordable(analysis.kind, settings, frame, model?.gradient === null ? revaluedIn(book) : 0, runtime.limit);
  const context = contextOf({
    subject,
    prepared,
    model,
    frame,
    seed: request.seed,
    warn,
    runtime,
    isStandalone: !!own,
    kept,
  });
  const result = await analysis.run(context, settings);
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
