// A library's recipes, valued on a compiled book.
import { lossOf } from '../../books/loss-model.ts';
import { describeFailure, InputError, toFailure } from '../../errors.ts';
import type { Resolution } from '../../scenarios/library.ts';
import { idleRules } from '../../methods/scenarios/idle-rules.ts';
import type { Coverage, Resolvable, Resolved } from '../../methods/scenarios/resolver.ts';
import { type ValuedScenario, valueResolved } from '../../methods/scenarios/valuation.ts';
import type { CompiledBook } from '../compiled-book.ts';

export interface LibraryLoss extends Coverage {
  /** Null where there is a `problem`. */
  loss: number | null;
  unmatched: string[];
  /** It sets some factor of the book. */
  applies: boolean;
  problem: string | null;
  reach: Resolved['reach'];
  /** In words, the typed rules that match nothing. */
  idleRules: string[];
  /** The warnings that mean that the loss may be materially wrong or incomplete. */
  cautions: string[];
  /** Of a path. Its other figures are those of its worst period, which is counted from 1. */
  periods?: (Pick<Resolved, 'coverage' | 'unshocked' | 'reach' | 'unmatched'> & { loss: number })[];
  worstPeriod?: number;
}

/** One bad scenario does not stop the rest. */
export const libraryLosses = ({ resolver }: CompiledBook, recipes: readonly Resolvable[]): LibraryLoss[] =>
  recipes.map((recipe) => {
    try {
      const resolved = resolver.resolve(recipe);
      const { model, moves, coverage, unshocked, estimated, unmatched, reach, periods, worstPeriod } = resolved;
      const loss = periods && worstPeriod ? periods[worstPeriod - 1].loss : lossOf(model, moves);
      const applies = (periods ?? [resolved]).some(
        ({ origins, positionMoves }) => origins.some(Boolean) || positionMoves,
      );
      return {
        loss,
        coverage,
        unshocked,
        estimated,
        unmatched,
        applies,
        reach,
        idleRules: idleRules(resolver, recipe),
        problem: null,
        cautions: resolved.caveats.filter(({ severity }) => severity === 'high').map(({ message }) => message),
        ...(periods && {
          worstPeriod,
          periods: periods.map((period) => ({
            loss: period.loss,
            coverage: period.coverage,
            unshocked: period.unshocked,
            reach: period.reach,
            unmatched: period.unmatched,
          })),
        }),
      };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const problem = describeFailure(toFailure(error));
      const applies = error.code !== 'outside-history';
      return {
        loss: null,
        coverage: 0,
        unshocked: [],
        estimated: 0,
        unmatched: [],
        applies,
        reach: [],
        idleRules: [],
        cautions: [],
        problem,
      };
    }
  });

/** In full: by part and by factor, with what set each move. */
export const valueRecipes = (
  { resolver }: CompiledBook,
  recipes: readonly Resolvable[],
): (ValuedScenario &
  Pick<Resolved, 'reach' | 'unmatched' | 'warnings' | 'caveats'> &
  Pick<LibraryLoss, 'idleRules'>)[] =>
  recipes.map((recipe) => {
    const resolved = resolver.resolve(recipe);
    const { unmatched, warnings, caveats, reach } = resolved;
    return { ...valueResolved(resolved), reach, unmatched, warnings, caveats, idleRules: idleRules(resolver, recipe) };
  });

/** What an approval records. */
export const resolutionsOf = (compiled: CompiledBook, recipes: readonly Resolvable[]): Resolution[] =>
  valueRecipes(compiled, recipes).map(({ loss, coverage, moves, origins }) => ({
    asOf: compiled.frame.asOf ?? null,
    loss,
    coverage,
    moves: Object.fromEntries(Object.keys(origins).map((name) => [name, moves[name]])),
  }));
