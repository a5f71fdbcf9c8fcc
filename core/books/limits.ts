// A book's limits: what each one measures, its amount, and how much of it is used.
import { z } from 'zod';
import { nameSchema } from '../schema.ts';

export const LIMIT_MEASURES = {
  var: 'VaR',
  es: 'Expected shortfall',
  scenario: 'Scenario loss',
  'tracking-error': 'Tracking error',
  exposure: 'Concentration',
} as const;
export type LimitMeasure = keyof typeof LIMIT_MEASURES;

export const DEFAULT_AMBER = 0.8;

export const limitSchema = z
  .strictObject({
    name: nameSchema.meta({ title: 'Name' }),
    measure: z.enum(Object.keys(LIMIT_MEASURES) as LimitMeasure[]).optional(),
    loss: z.number().positive().optional().meta({ title: 'Loss' }),
    /** Of the book's value, in place of `loss`. */
    share: z.number().positive().max(20, 'Write a decimal: 0.05 for 5% of the book’s value.').optional(),
    /** The use from which it shows amber. */
    amber: z.number().positive().max(1, 'Write a decimal: 0.8 for 80% of the limit.').optional(),
    /** For `scenario`: only the scenarios in this set count. */
    set: nameSchema.optional(),
    /** For `exposure`: the tag whose largest net exposure is limited. */
    by: nameSchema.optional(),
  })
  .superRefine(({ measure, loss, share, set, by }, context) => {
    const fault = (key: string, message: string): void => context.addIssue({ code: 'custom', path: [key], message });
    if ((loss === undefined) === (share === undefined))
      fault('loss', 'Give the limit either an amount or a share of the book’s value.');
    if (set !== undefined && measure !== 'scenario') fault('set', 'Only a limit on scenarios takes a set.');
    if ((by !== undefined) !== (measure === 'exposure'))
      fault('by', by ? 'Only a concentration limit takes a tag.' : 'Name the tag to limit, such as sector or issuer.');
  });
export type StatedLimit = z.output<typeof limitSchema>;

/** With its amount in the book's currency. */
export type Limit = StatedLimit & { loss: number };

/** Each with its amount. One that is a share of the value is left out if the book has no positive value. */
export const limitsInMoney = (limits: readonly StatedLimit[], value: number | null): Limit[] =>
  limits.flatMap((limit) => {
    const loss = limit.loss ?? (limit.share as number) * (value ?? 0);
    return loss > 0 ? [{ ...limit, loss }] : [];
  });

/** Whether the loss in any one scenario counts against it. A limit with no measure judges both VaR and scenarios. */
export const judgesAnyScenario = ({ measure, set }: StatedLimit): boolean =>
  !measure || (measure === 'scenario' && !set);

/** The figures that limits are held against, in the book's currency. Null is "not measured". */
export interface LimitedFigures {
  var: number | null;
  es: number | null;
  scenarios: readonly { name: string; loss: number; sets?: readonly string[] }[];
  /** Yearly, as an amount. */
  trackingError?: number | null;
  /** By tag, the value of it with the largest net exposure. */
  concentrations?: Record<string, { name: string; exposure: number } | null>;
}

export type LimitStatus = 'green' | 'amber' | 'red';

export interface LimitUse {
  name: string;
  measure: LimitMeasure | null;
  limit: number;
  /** These three are null where the figure could not be measured. */
  amount: number | null;
  used: number | null;
  status: LimitStatus | null;
  /** What uses the limit, such as a scenario or a sector; or why nothing was measured. */
  cause: string;
}

function figureFor({ measure, set, by }: Limit, figures: LimitedFigures): [amount: number | null, cause: string] {
  const scenarios = figures.scenarios.filter(({ sets }) => !set || sets?.includes(set));
  const worst = scenarios.reduce<(typeof scenarios)[number] | null>((a, b) => (a && a.loss >= b.loss ? a : b), null);
  switch (measure) {
    case 'var':
    case 'es':
      return [figures[measure], figures[measure] === null ? 'There is no up-to-date VaR' : LIMIT_MEASURES[measure]];
    case 'scenario':
      return worst
        ? [worst.loss, worst.name]
        : [null, set ? `No scenario is in the set “${set}”` : 'There is no scenario'];
    case 'tracking-error':
      return [
        figures.trackingError ?? null,
        typeof figures.trackingError === 'number' ? 'Tracking error' : 'The book has no benchmark',
      ];
    case 'exposure': {
      const largest = figures.concentrations?.[by as string];
      return largest ? [Math.abs(largest.exposure), largest.name] : [null, `No position has the tag “${by}”`];
    }
    case undefined:
      if (worst && worst.loss >= (figures.var ?? -Infinity)) return [worst.loss, worst.name];
      return [figures.var, figures.var === null ? 'The book has not been stressed' : 'VaR'];
  }
}

/** A figure that equals its limit but for rounding does not breach it. */
const ROUNDING = 1e-12;

export const statusOf = (used: number, amber = DEFAULT_AMBER): LimitStatus =>
  used > 1 + ROUNDING ? 'red' : used >= amber - ROUNDING ? 'amber' : 'green';

/** The one place where limits are judged. */
export const assessLimits = (limits: readonly Limit[], figures: LimitedFigures): LimitUse[] =>
  limits.map((limit) => {
    const [amount, cause] = figureFor(limit, figures);
    const used = amount === null ? null : Math.max(0, amount / limit.loss);
    const status = used === null ? null : statusOf(used, limit.amber);
    return { name: limit.name, measure: limit.measure ?? null, limit: limit.loss, amount, used, status, cause };
  });
