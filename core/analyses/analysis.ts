import type { z } from 'zod';
import type { Book, Limit } from '../books/book.ts';
import type { LossModel } from '../books/loss-model.ts';
import type { Position } from '../books/positions.ts';
import type { Warn } from '../errors.ts';
import type { DataSet } from '../market/data/data-set.ts';
import type { History, HistorySpec } from '../market/history/history.ts';
import type { Factor } from '../market/factor.ts';
import type { Market } from '../market/market.ts';
import type { Resolver } from '../methods/scenarios/resolver.ts';
import type { Frame, Prepared, Subject } from './prepare.ts';
import { revisionOf } from './revisions.ts';

/**
 * Work cut into numbered blocks that any thread may take. A block's output must depend only on `shared`, the book
 * and its number; random work draws from `new Random(seed, block)`. `shared` and outputs are copied between threads.
 */
export interface BlockTask<Shared, Output> {
  name: string;
  /** Runs once on each thread. */
  prepare(shared: Shared, model: LossModel): (block: number) => Output;
}

export interface Context {
  /** The levels on the valuation date. */
  readonly market: Market;
  readonly history: History;
  /** The factors in use as they were loaded: on all their dates, and not lined up. */
  readonly data: DataSet[];
  readonly model: LossModel;
  readonly book: Book | undefined;
  /** For an analysis that builds a market of its own, from series that it `consults`. */
  readonly subject: Subject;
  readonly prepared: Prepared;
  /** Another book on the same market and history, such as this one after trades. `warn` hears its caveats. */
  withBook(book: Book, warn?: Warn): Promise<Context>;
  /** The book itself, for a rule that must know what its parts are. `books` says which kind it is. */
  bookOf<Kind extends Book['kind']>(kind: Kind): Extract<Book, { kind: Kind }>;
  /** Turns recipes into moves on the book. */
  readonly resolver: Resolver;
  /** The book's own resolver, for an analysis whose history is of other factors. Null without a book. */
  bookResolver(): Promise<{ resolver: Resolver; frame: Frame } | null>;
  /** The history's factors on every date between two of its closes, whatever its frequency. */
  everyDate(from: string, to: string): History;
  /** The history, not cut to its `years`. */
  allYears(): History;
  /** The book's. */
  limits: readonly Limit[];
  seed: number;
  warn: Warn;
  /** From 0 to 1. */
  progress(fraction: number): void;
  /** From now on, progress fills only this part of the whole. For work in several passes. */
  stage(from: number, to: number): void;
  /** The outputs of blocks 0 to `count` − 1, in order, from all threads. Reports progress. */
  blocks<Shared, Output>(task: BlockTask<Shared, Output>, shared: Shared, count: number): Promise<Output[]>;
}

/** A headline figure. `key` finds it again in another month's result. */
export interface Measure {
  key: string;
  name: string;
  /** Null where this result does not have the figure. */
  value: number | null;
  /** An amount in the book's currency unless given. */
  unit?: 'share';
}

export interface Analysis<Kind extends string = string, Schema extends z.ZodObject = z.ZodObject, Result = unknown> {
  kind: Kind;
  /** Rises whenever its results change: see `revisions.ts`. */
  readonly revision: number;
  title: string;
  /** One sentence on the question that it answers. */
  summary: string;
  /** With `model: false`, the book is not compiled, so the context has no `model` or `resolver`. */
  needs: { book: boolean; history: boolean; model?: false };
  /** It runs only on a portfolio that has a bank's figures. */
  forBanks?: true;
  /** The kinds of book that it runs on, where that is not all of them. */
  books?: Book['kind'][];
  /** False for an analysis that makes named or dated scenarios, in which synthetic draws of specific risk have no place. */
  specificRisk?: false;
  settings: Schema;
  /** Factors that the settings bring into use, beyond the book's. */
  factors?(settings: z.output<Schema>): string[];
  /** Positions that the settings add to the book, whose factors, curves and exchange rates are then in use. */
  positions?(settings: z.output<Schema>): Position[];
  /** Series that it reads without bringing them into use, so that they change neither the history nor the valuation date. */
  consults?(settings: z.output<Schema>, book: Book | undefined, available: readonly Factor[]): string[];
  /** It replays dates, and so may move a young holding through older series that the book does not use. */
  replays?(settings: z.output<Schema>): boolean;
  /**
   * For an analysis that uses only the factors that its settings name, whatever book it is filed under: the history
   * to take instead of that book's. Null where the settings call for the book after all.
   */
  standalone?(settings: z.output<Schema>): HistorySpec | null;
  /** It calls `bookResolver`, so the book's factors are in use even where it stands alone. */
  valuesBook?(settings: z.output<Schema>): boolean;
  /** The headline figures of a result, beyond VaR and ES, which a month-end update tracks and explains. */
  measures?(result: NoInfer<Result>): Measure[];
  /** Numeric settings that hold for one month only, so that an update asks for them again. */
  expires?: string[];
  /** Every task that `run` passes to `blocks`, so that other threads can find it. */
  tasks?: BlockTask<never, unknown>[];
  /** The result is plain JSON: no typed array, NaN or Infinity. */
  run(context: Context, settings: z.output<Schema>): Result | Promise<Result>;
}

export function defineAnalysis<const Kind extends string, Schema extends z.ZodObject, Result>(
  analysis: Omit<Analysis<Kind, Schema, Result>, 'revision'>,
): Analysis<Kind, Schema, Result> {
  return {
    ...analysis,
    get revision() {
      return revisionOf(analysis.kind);
    },
  };
}

/** What a family's registry promises its presenters: each kind's settings and result. */
export type SettingsOf<A extends Analysis> = z.output<A['settings']>;
export type ResultOf<A extends Analysis> = Awaited<ReturnType<A['run']>>;
