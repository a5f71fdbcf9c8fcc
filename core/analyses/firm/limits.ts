import { z } from 'zod';
import { assessLimits, limitsInMoney, type LimitUse } from '../../books/limits.ts';
import { bookValue } from '../../books/tags.ts';
import { InputError } from '../../errors.ts';
import { valueResolved } from '../../methods/scenarios/valuation.ts';
import { type Context, defineAnalysis } from '../analysis.ts';
import { resolveNamed } from '../basics/value.ts';
import { type RiskSettings, tailRiskOf } from '../risk/sub-books.ts';
import { otherLimitFigures } from './limit-figures.ts';
import { factorsOf, type LimitedScenario, replaysOf, riskShape, scenariosField } from './settings.ts';

export interface BookFigures {
  value: number | null;
  /** Null where the data has too few dates. */
  var: number | null;
  es: number | null;
  scenarios: { name: string; loss: number; sets: string[] }[];
  limits: LimitUse[];
}

/** The book's value, VaR, ES and scenario losses, and the use of each of its limits. */
export async function bookFigures(
  context: Context,
  settings: RiskSettings & { scenarios: LimitedScenario[] },
): Promise<BookFigures> {
  const stated = context.book?.limits ?? [];
  const value = bookValue(context.model);
  const risk = await tailRiskOf(context, settings).catch((error: unknown) => {
    if (!(error instanceof InputError) || error.code !== 'too-few-rows' || settings.window) throw error;
    context.warn(`There is no VaR. ${error.message}`, { code: 'no-var' });
    return { var: null, es: null };
  });
  const scenarios = settings.scenarios.map(({ set, sets = [], ...scenario }) => ({
    name: scenario.name,
    loss: valueResolved(resolveNamed(context, scenario)).loss,
    sets: set ? [set, ...sets] : sets,
  }));
  const limits = assessLimits(limitsInMoney(stated, value), {
    ...risk,
    scenarios,
    ...(await otherLimitFigures(context, stated)),
  });
  for (const { name, status, cause } of limits)
    if (!status)
      context.warn(`The limit “${name}” was not measured. ${cause}.`, { code: 'limit-not-measured', severity: 'high' });
  return { value, ...risk, scenarios, limits };
}

export const limits = defineAnalysis({
  kind: 'limits',
  title: 'Limits',
  summary: 'Each of the book’s limits against its own measure.',
  needs: { book: true, history: false },
  settings: z.strictObject({ ...riskShape, scenarios: scenariosField.default([]) }),
  factors: factorsOf,
  replays: replaysOf,
  run(context, settings) {
    if (!context.book?.limits?.length)
      throw new InputError('no-limits', 'The book has no limits. Add them in Set-up.', 'book');
    return bookFigures(context, settings);
  },
});
