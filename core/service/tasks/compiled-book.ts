// A worker's cache of compiled books, and the questions that it answers on them.
import { positionDetail } from '../../analyses/basics/position-detail.ts';
import { type CompiledBook, compileSubject } from '../../analyses/compiled-book.ts';
import { suggestHedges } from '../../analyses/firm/suggest-hedges.ts';
import type { Subject } from '../../analyses/prepare.ts';
import { cascadeAt } from '../../analyses/scenarios/cascade.ts';
import * as design from '../../analyses/scenarios/design.ts';
import { libraryLosses, resolutionsOf, valueRecipes } from '../../analyses/scenarios/library.ts';
import { mainShocks, resolvedRows } from '../../analyses/scenarios/hand-over.ts';
import { starterFor } from '../../analyses/scenarios/starter.ts';
import { extent } from '../../numerics/statistics.ts';
import { tagsOf } from '../../scenarios/rules.ts';

const MAX_BOOKS = 8;

const questions = {
  cascade: cascadeAt,
  position: positionDetail,
  suggestHedges,
  worstLoss: ({ model, history }: CompiledBook, _: null) => extent(model.losses(history().moves))[1],
  /** The book's factors as rules see them, with their shares of its risk. */
  factors: ({ resolver: { factors, shares } }: CompiledBook, _: null) => ({ factors, shares: Array.from(shares) }),
  /** Each tag of the book's positions, with its values. */
  positionTags: ({ model }: CompiledBook, _: null) =>
    [...tagsOf(model.holdings?.() ?? [])].map(([key, values]) => ({ key, values })),
  losses: libraryLosses,
  value: valueRecipes,
  resolutions: resolutionsOf,
  plausibility: design.plausibilityOf,
  infer: design.inferShocks,
  scale: design.scaleRecipe,
  combine: design.combineRecipes,
  mainShocks,
  resolvedRows,
  starter: starterFor,
  fix: design.fixRecipe,
  asRules: design.recipeAsRules,
};
export type BookQuestions = typeof questions;

const cache = new Map<string, CompiledBook>();

/** Null when this worker does not hold the book, and was not sent it. */
export async function askBook({
  key,
  subject,
  name,
  input,
}: {
  key: string;
  subject?: Subject;
  name: keyof BookQuestions;
  input: unknown;
}): Promise<unknown> {
  const found = cache.get(key) ?? (subject && (await compileSubject(subject)));
  if (!found) return null;
  cache.delete(key);
  cache.set(key, found);
  for (const oldest of [...cache.keys()].slice(0, -MAX_BOOKS)) cache.delete(oldest);
  return {
    frame: found.frame,
    warnings: found.warnings,
    caveats: found.caveats,
    value: await questions[name](found, input as never),
  };
}
