// The designer's operations on a recipe.
import { lossOf } from '../../books/loss-model.ts';
import { InputError } from '../../errors.ts';
import { chainMoves, type Horizon, periodsIn } from '../../market/history/horizon.ts';
import { followsBook, type Recipe, recipeOf } from '../../scenarios/recipe.ts';
import { scaleRule } from '../../scenarios/rules.ts';
import { boundOf, type Shocks } from '../../scenarios/shocks.ts';
import {
  assessPlausibility,
  fitPlausibility,
  type Plausibility,
  type PlausibilityFit,
} from '../../methods/reverse/plausibility.ts';
import { leastScale, scaleForLoss } from '../../methods/scenarios/design.ts';
import type { Resolvable, Resolved } from '../../methods/scenarios/resolver.ts';
import { movesAsRules } from '../../methods/scenarios/to-rules.ts';
import type { CompiledBook } from '../compiled-book.ts';
import { type Analogue, nearestWindows } from '../../methods/scenarios/analogues.ts';
import { horizonOfPeriod } from '../../scenarios/path.ts';
import { scaledThroughout } from '../../scenarios/scale.ts';

type AtHorizon = Recipe & { horizon: Horizon };

function fitFor(compiled: CompiledBook, horizon: Horizon): { fit: PlausibilityFit; warnings: string[] } {
  const history = compiled.history();
  const { exact, periods } = periodsIn(horizon, history.frequency);
  if (exact < 0.75)
    throw new InputError(
      'short-horizon',
      `The horizon is shorter than one period of the book’s ${history.frequency} history. Lengthen it, or use more frequent data.`,
      'horizon',
    );
  if (compiled.fit?.periods !== periods) compiled.fit = fitPlausibility(history, compiled.model, periods);
  const warnings =
    Math.abs(periods / exact - 1) > 0.05
      ? [`The horizon is taken as ${periods} of the history’s ${history.frequency} periods.`]
      : [];
  return { fit: compiled.fit, warnings };
}

const setColumns = ({ origins }: Resolved): number[] => [...origins.keys()].filter((j) => origins[j]);

const shocksAt = ({ model }: CompiledBook, columns: readonly number[], moves: Float64Array): Shocks =>
  Object.fromEntries(columns.map((j) => [model.factors[j].name, moves[j]]));

export function plausibilityOf(
  compiled: CompiledBook,
  recipe: AtHorizon,
): Plausibility & { horizon: Horizon; analogues: Analogue[] } {
  const resolved = compiled.resolver.resolve(recipe);
  const horizon = resolved.worstPeriod ? horizonOfPeriod(recipe, resolved.worstPeriod) : recipe.horizon;
  const { fit, warnings } = fitFor(compiled, horizon);
  const stated = setColumns(resolved).filter((j) => resolved.origins[j] !== 'inferred');
  const judged = assessPlausibility(fit, resolved.moves, lossOf(resolved.model, resolved.moves), stated);
  const analogues = nearestWindows(fit, resolved.moves, compiled.resolver.shares, resolved.origins);
  return {
    ...judged,
    horizon,
    analogues,
    // Only typed shocks can contradict each other.
    misfits: stated.length > 1 ? judged.misfits.slice(0, 3) : [],
    warnings: [...warnings, ...judged.warnings],
  };
}

/** Shocks for the factors that the recipe leaves. */
export function inferShocks(compiled: CompiledBook, recipe: AtHorizon): { inferred: Shocks; warnings: string[] } {
  const { origins, moves, warnings } = compiled.resolver.resolve({ ...recipe, rest: 'infer' });
  const inferred = [...origins.keys()].filter((j) => origins[j] === 'inferred' || origins[j] === 'regression');
  return { inferred: shocksAt(compiled, inferred, moves), warnings };
}

/** For an operation that gives one row of moves, and would lose anything that is more than that. */
function resolveAsMoves({ resolver }: CompiledBook, recipe: Resolvable): Resolved {
  const resolved = resolver.resolve(recipe);
  if (recipe.path)
    throw new InputError('invalid', 'A path has several periods, so it cannot become one set of shocks.');
  if (resolved.positionMoves)
    throw new InputError(
      'invalid',
      'This scenario moves some positions apart from their factors, which shocks to factors cannot express.',
    );
  return resolved;
}

/** The recipe as shocks by name, which no longer follow the book. */
export function fixRecipe(compiled: CompiledBook, recipe: Resolvable): Shocks {
  if (!followsBook(recipe)) return recipe.shocks;
  const resolved = resolveAsMoves(compiled, recipe);
  const typed = Object.entries(recipe.shocks).filter(([, shock]) => !boundOf(shock));
  return { ...shocksAt(compiled, setColumns(resolved), resolved.moves), ...Object.fromEntries(typed) };
}

/** Its shocks and rules, all multiplied so that the book loses `loss`. A replay becomes shocks by name. */
export function scaleRecipe(compiled: CompiledBook, { loss, ...given }: Resolvable & { loss: number }): Recipe {
  const { model, resolver } = compiled;
  const first = resolver.resolve(given);
  const hasBounds = Object.values(given.shocks).some(boundOf);
  if (given.path || first.positionMoves || first.drivers.length || hasBounds) {
    const lossAt = (scale: number): number => {
      const resolved = resolver.resolve(scaledThroughout(given, scale));
      return lossOf(resolved.model, resolved.moves);
    };
    return recipeOf(scaledThroughout(given, leastScale(lossAt, loss)));
  }
  const recipe = given.replay ? { shocks: fixRecipe(compiled, given) } : given;
  const { moves, origins, unmatched } = resolver.resolve(recipe);
  if (unmatched.length)
    throw new InputError(
      'unknown-factor',
      `The book does not follow "${unmatched[0]}", so that shock cannot be scaled with the rest. Clear it first.`,
    );
  const named = [...origins.keys()].filter((j) => origins[j] === 'shock');
  const scaled = (scale: number): Resolvable => ({
    ...recipe,
    shocks: shocksAt(
      compiled,
      named,
      moves.map((move) => move * scale),
    ),
    rules: recipe.rules?.map((rule) => scaleRule(rule, scale)),
  });
  const movesAt = followsBook(recipe) ? (scale: number) => resolver.resolve(scaled(scale)).moves : undefined;
  return recipeOf(scaled(scaleForLoss(model, moves, loss, movesAt)));
}

/** One scenario after the other, as shocks by name. */
export function combineRecipes(compiled: CompiledBook, both: Record<'first' | 'second', Resolvable>): Shocks {
  const [first, second] = [both.first, both.second].map((recipe) => fixRecipe(compiled, recipe));
  const [a, b] = [first, second].map((shocks) => compiled.resolver.resolve({ shocks }));
  const clash = a.unmatched.find((name) => b.unmatched.includes(name));
  if (clash)
    throw new InputError(
      'unknown-factor',
      `Both scenarios shock "${clash}", which the book does not follow. Clear it in this one first.`,
    );
  const chained = a.moves.map((move, j) => chainMoves(compiled.model.factors[j], move, b.moves[j]));
  const shared = setColumns(a).filter((j) => b.origins[j]);
  return { ...first, ...second, ...shocksAt(compiled, shared, chained) };
}

/** The recipe as rules, with the book's loss before and after: a rule gives one move to factors that had their own. */
export function recipeAsRules(
  compiled: CompiledBook,
  given: Resolvable,
): { recipe: Recipe; before: number; after: number } {
  const { model, resolver, book } = compiled;
  const resolved = resolveAsMoves(compiled, given);
  const recipe = movesAsRules(resolver, resolved, book.currency);
  for (const name of resolved.unmatched) recipe.shocks = { ...recipe.shocks, [name]: given.shocks[name] };
  const after = resolver.resolve(recipe);
  return { recipe, before: lossOf(model, resolved.moves), after: lossOf(after.model, after.moves) };
}
