// VaR and ES of parts of a book, or of another book, by the same model on the same history.
import { z } from 'zod';
import type { Portfolio } from '../../books/book.ts';
import { MEMBER_TAG } from '../../books/group.ts';
import { partsByTag, tagsOf, totalOf, UNTAGGED } from '../../books/tags.ts';
import { InputError, suggest } from '../../errors.ts';
import { Forecaster, isCopula, type ModelName } from '../../methods/forecast/forecaster.ts';
import type { TailRisk } from '../../methods/risk/empirical.ts';
import { nameSchema } from '../../schema.ts';
import type { Context } from '../analysis.ts';
import { simulate } from './copula.ts';
import { forecastOptions, type ModelSettings, windowStart } from './model-settings.ts';

export const byTagsSchema = z.array(nameSchema).max(10).optional().meta({ title: 'Split by tags', hidden: true });

export type RiskSettings = ModelSettings & { model: ModelName };

/** The figures of the `risk` analysis, without its attribution and diagnostics. */
export async function tailRiskOf(context: Context, settings: RiskSettings): Promise<TailRisk> {
  const { history, warn } = context;
  const { model } = settings;
  const forecaster = new Forecaster(history, context.model, forecastOptions(model, settings, context));
  const from = windowStart(history.rows, settings.window, forecaster.periods);
  const estimate = isCopula(model)
    ? await simulate(context, forecaster.simulation(model, from, history.rows, warn))
    : forecaster.estimate(model, from, history.rows, warn);
  const { var: valueAtRisk, es } = forecaster.toHorizon(estimate, from, history.rows, warn);
  return { var: valueAtRisk, es };
}

/** Of some of the book's positions, held alone. */
export async function riskAlone(context: Context, parts: readonly number[], settings: RiskSettings): Promise<TailRisk> {
  const book = context.bookOf('portfolio');
  const alone: Portfolio = {
    ...book,
    limits: undefined,
    members: undefined,
    positions: parts.map((p) => book.positions[p]),
  };
  const other = await context.withBook(alone, () => {});
  // A model fitted to losses that never vary has no answer, and the answer is nothing.
  const { model, history } = other;
  const moves = (losses: Float64Array): boolean => losses.some((loss) => loss !== 0);
  const varies =
    moves(model.losses(history.moves.subarray(-history.factors.length))) || moves(model.losses(history.moves));
  return varies ? tailRiskOf(other, settings) : { var: 0, es: 0 };
}

/** The parts of the book by a tag, refusing a tag that no position has. */
export function requireTag({ model }: Pick<Context, 'model'>, tag: string): Map<string, number[]> {
  const groups = partsByTag(model, tag);
  if (groups.size > 1 || !groups.has(UNTAGGED)) return groups;
  throw new InputError('unknown-tag', `No position has the tag "${tag}".${suggest(tag, tagsOf(model))}`, 'by');
}

/** Each takes a pass over the history, so only the largest contributors get a VaR of their own. */
const MAX_ALONE = 200;

export interface Slice {
  /** Held alone. Null beyond the largest 200. */
  var: number | null;
  es: number | null;
  /** Its part of the book's ES. These add up to it. */
  contribution: number;
}

export async function riskBySlice(
  context: Context,
  groups: ReadonlyMap<string, readonly number[]>,
  contributions: ArrayLike<number>,
  settings: RiskSettings,
  most = MAX_ALONE,
): Promise<Map<string, Slice>> {
  const slices = new Map(
    [...groups].map(([name, parts]): [string, Slice] => [
      name,
      { var: null, es: null, contribution: totalOf(parts, contributions) },
    ]),
  );
  const largest = [...slices].sort((a, b) => Math.abs(b[1].contribution) - Math.abs(a[1].contribution)).slice(0, most);
  for (const [name, slice] of largest)
    Object.assign(slice, await riskAlone(context, groups.get(name) as number[], settings));
  return slices;
}

/** The `by` and `books` of a `risk` result, where they apply. */
export async function splitRisk(
  context: Context,
  contributions: ArrayLike<number>,
  settings: RiskSettings & { by?: string[] },
): Promise<{ by?: Record<string, Record<string, Slice>>; books?: ({ name: string } & Slice)[] }> {
  const by: Record<string, Record<string, Slice>> = {};
  for (const tag of settings.by ?? [])
    by[tag] = Object.fromEntries(await riskBySlice(context, requireTag(context, tag), contributions, settings));
  const isGroup = context.book?.kind === 'portfolio' && context.book.members;
  const books = isGroup && (await riskBySlice(context, partsByTag(context.model, MEMBER_TAG), contributions, settings));
  return {
    ...(settings.by && { by }),
    ...(books && { books: [...books].map(([name, slice]) => ({ name, ...slice })) }),
  };
}
