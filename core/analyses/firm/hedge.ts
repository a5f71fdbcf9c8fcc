import { z } from 'zod';
import { positionSchema, scalePosition } from '../../books/positions.ts';
import { InputError, listNames } from '../../errors.ts';
import { cheapestHedge } from '../../methods/firm/cheapest-hedge.ts';
import { valueResolved } from '../../methods/scenarios/valuation.ts';
import { parse } from '../../schema.ts';
import { type Context, defineAnalysis } from '../analysis.ts';
import { resolveNamed } from '../basics/value.ts';
import { A_MONTH } from '../battery.ts';
import { reverse } from '../reverse/reverse.ts';
import { factorsOf, type LimitedScenario, replaysOf, scenariosField } from './settings.ts';
import { withTrades } from './with-trades.ts';

const candidateSchema = z.strictObject({
  position: positionSchema,
  /** Of one unit of the position, in the book's currency. */
  cost: z.number().min(0, 'A cost cannot be negative.'),
  /** The most units that may be held. */
  max: z.number().positive().optional(),
});
export type Candidate = z.output<typeof candidateSchema>;

/** Each scenario's loss by part. Every period of a path must stay within the limit, so each is a case of its own. */
function casesOf(context: Context, scenarios: readonly LimitedScenario[]): { name: string; parts: Float64Array }[] {
  return scenarios.flatMap(({ set: _set, sets: _sets, ...scenario }) => {
    const resolved = resolveNamed(context, scenario);
    return (resolved.periods ?? [resolved]).map(({ model, moves }) => ({
      name: scenario.name,
      parts: model.partLosses(moves),
    }));
  });
}

/** The likeliest way for the hedged book to lose the limit in a month. Null, with a caveat, where there is none. */
async function reverseTest(
  hedged: Context,
  limit: number,
  warn: Context['warn'],
): Promise<{
  horizon: number;
  loss: number;
  scenario: Record<string, number>;
  effects: Record<string, number>;
} | null> {
  try {
    const horizon = A_MONTH[hedged.history.frequency];
    const { loss, scenario, effects } = await reverse.run(
      hedged,
      parse(reverse.settings, { threshold: { loss: limit }, horizon, extrapolate: true }),
    );
    return { horizon, loss, scenario, effects };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warn(`The reverse stress test of the hedged book found no scenario. ${error.message}`, {
      code: 'no-reverse-test',
      severity: 'low',
    });
    return null;
  }
}

export const hedge = defineAnalysis({
  kind: 'hedge',
  title: 'Hedges',
  summary: 'The cheapest hedges that bring every chosen scenario within a limit, and what would break the book then.',
  needs: { book: true, history: false },
  books: ['portfolio'],
  settings: z.strictObject({
    scenarios: scenariosField.min(1, 'Choose at least one scenario.'),
    limit: z.number().min(0).meta({ title: 'Largest loss allowed' }),
    candidates: z
      .array(candidateSchema)
      .min(1, 'Add at least one candidate.')
      .max(500)
      .meta({ title: 'Candidates', hidden: true }),
  }),
  factors: factorsOf,
  positions: ({ candidates }) => candidates.map(({ position }) => position),
  replays: replaysOf,
  async run(context, { scenarios, limit, candidates }) {
    const book = context.bookOf('portfolio');
    const own = book.positions.length;
    const units = candidates.map(({ position }) => position);
    // Nobody holds one unit of every candidate, so the book's limits are not set against that book's value.
    const trial = withTrades({ ...book, limits: undefined }, units);
    const cases = casesOf(await context.withBook(trial), scenarios);
    const losses = cases.map(({ parts }) => parts.subarray(0, own).reduce((total, loss) => total + loss, 0));
    const unitLosses = cases.map(({ parts }) => Array.from(parts.subarray(own)));
    const costs = candidates.map(({ cost }) => cost);
    const { isEnough, sizes, binding } = await cheapestHedge({
      losses,
      unitLosses,
      costs,
      maxima: candidates.map(({ max }) => max ?? Infinity),
      limit,
    });
    const bindingNames = [...new Set(binding.map((s) => cases[s].name))];
    const trades = units.flatMap((position, j) => (sizes[j] ? [scalePosition(position, sizes[j])] : []));
    const hedged = await context.withBook(withTrades(book, trades), () => {});
    // The hedged book is valued in full, so that the figures shown do not rest on the linear programme's.
    const lossOn = (on: Context, { set: _set, sets: _sets, ...scenario }: LimitedScenario): number =>
      valueResolved(resolveNamed(on, scenario)).loss;
    const valued = scenarios.map((scenario) => ({
      name: scenario.name,
      before: lossOn(context, scenario),
      loss: lossOn(hedged, scenario),
    }));
    const worstLoss = Math.max(...valued.map(({ loss }) => loss));
    if (!isEnough) {
      const reason =
        bindingNames.length > 1
          ? `${listNames(bindingNames)} cannot all be brought within it`
          : `${listNames(bindingNames)} cannot be brought within it`;
      const amount = Math.round(worstLoss).toLocaleString('en-US');
      throw new InputError(
        'no-hedge',
        `No mix of these candidates meets the limit: ${reason}. The best leaves a loss of ${amount}. Add a candidate that gains there, allow larger sizes, or raise the limit.`,
      );
    }
    return {
      hedges: units.map(({ name }, j) => ({ name, size: sizes[j], cost: sizes[j] * costs[j] })),
      cost: sizes.reduce((total, size, j) => total + size * costs[j], 0),
      worstLoss,
      scenarios: valued,
      /** The scenarios that set the hedges' sizes. */
      binding: bindingNames,
      /** The hedges as positions. */
      trades,
      reverse: await reverseTest(hedged, limit, context.warn),
    };
  },
});
