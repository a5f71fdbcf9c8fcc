// What a macro scenario does to the book, whose factors are seldom the model's variables.
import type { Frequency } from '../../market/calendar.ts';
import type { Factor } from '../../market/factor.ts';
import { periodsIn } from '../../market/history/horizon.ts';
import type { Recipe } from '../../scenarios/recipe.ts';
import { withUnit } from '../../scenarios/shocks.ts';
import { movesAsRules } from '../../methods/scenarios/to-rules.ts';
import { type ValuedRecipe, valueResolved } from '../../methods/scenarios/valuation.ts';
import type { Context } from '../analysis.ts';
import type { Frame } from '../prepare.ts';

export interface OnBook extends ValuedRecipe {
  recipe: Recipe;
  /** One period of the model, in periods of the run's own history. */
  periods: number;
  frame: Pick<Frame, 'asOf' | 'factors' | 'currency' | 'limits'>;
}

const FREQUENCIES: Record<string, Frequency> = { day: 'daily', week: 'weekly', month: 'monthly' };

/** A mortgage or corporate rate is no point of a curve, so it must not size the rule for one. */
const speaksForItsKind = ({ kind, tenor, tags }: Factor): boolean =>
  kind !== 'rate' || (tenor !== undefined && !tags?.rating);

/**
 * A variable that the book holds is shocked by name. Any other market variable becomes a rule for its kind, and the
 * book's remaining factors are inferred. Growth rates move nothing. Null without a book.
 */
export async function onBook(
  context: Context,
  { variables, scenario, period }: { variables: Factor[]; scenario: Float64Array; period: string },
): Promise<OnBook | null> {
  const book = await context.bookResolver();
  if (!book) return null;
  const { resolver, frame } = book;
  const held = new Map(resolver.factors.map((factor) => [factor.name, factor]));
  const isHeld = ({ name, move }: Factor): boolean => held.get(name)?.move === move;
  const named = variables.flatMap((one, j) => (isHeld(one) ? [[one.name, withUnit(scenario[j], one)] as const] : []));
  const { rules } = movesAsRules(
    { factors: variables, shares: new Float64Array(variables.length) },
    {
      moves: scenario,
      origins: variables.map((one) => (one.move !== 'given' && !isHeld(one) && speaksForItsKind(one) ? 'shock' : null)),
    },
    frame.currency ?? undefined,
  );
  const horizon = { periods: period === 'year' ? 4 : 1, frequency: FREQUENCIES[period] ?? 'quarterly' };
  const recipe: Recipe = { shocks: Object.fromEntries(named), ...(rules?.length && { rules }), rest: 'infer' };
  const resolved = resolver.resolve({ ...recipe, horizon });
  resolved.warnings.forEach((text) => context.warn(`On the book: ${text}`));
  const { asOf, factors, currency, limits } = frame;
  return {
    ...valueResolved(resolved),
    recipe,
    periods: periodsIn(horizon, context.history.frequency).periods,
    frame: { asOf, factors, currency, limits },
  };
}
