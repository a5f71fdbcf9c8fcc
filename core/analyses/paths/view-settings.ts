// Views as the user states them, and as entropy pooling takes them.
import { z } from 'zod';
import { InputError, located, type Warn } from '../../errors.ts';
import { type Factor, factorIndex } from '../../market/factor.ts';
import type { History } from '../../market/history/history.ts';
import { parseShock, shockCaveat, shockSchema, shockToMove, writeShock } from '../../scenarios/shocks.ts';
import { conflictAmong, momentsOf, RELATIONS, STATS, type PoolingView } from '../../methods/paths/entropy-pooling.ts';
import { column } from '../../numerics/matrix.ts';
import { extent } from '../../numerics/statistics.ts';
import { factorNameSchema } from '../../schema.ts';

const viewSchema = z.strictObject({
  factor: factorNameSchema.meta({ title: 'Factor' }),
  stat: z.enum(STATS).meta({ title: 'Statistic', initial: 'mean' }),
  is: z
    .enum(RELATIONS)
    .meta({ title: 'Is', initial: '=', labels: { '=': 'exactly', '<=': 'at most', '>=': 'at least' } }),
  value: shockSchema.meta({ title: 'Value' }),
});
type Stated = z.output<typeof viewSchema>;

export const viewsField = z
  .array(viewSchema)
  .min(1)
  .max(100)
  .meta({
    title: 'Views',
    widget: 'views',
    description: 'Of the move over the horizon. A normal distribution has a skewness of 0 and a kurtosis of 3.',
    initial: [{ stat: 'volatility', is: '=' }],
  });

function valueOf({ stat, value }: Stated, factor: Factor, warn: Warn): number {
  const parsed = parseShock(value);
  if (stat === 'skewness' || stat === 'kurtosis') {
    if (parsed && !parsed.unit && !parsed.toLevel) return parsed.size;
    throw new InputError('invalid', `A ${stat} is a plain number, such as ${stat === 'skewness' ? -0.5 : 4}.`);
  }
  if (stat === 'volatility' && (!parsed || parsed.toLevel || parsed.size <= 0))
    throw new InputError('invalid', 'A volatility is a size above zero, such as "2%" or "10bp".');
  const doubt = shockCaveat(value, factor);
  if (doubt) warn(doubt);
  const move = shockToMove(value, factor);
  return stat === 'volatility' ? Math.abs(move) : move;
}

export function viewsOn({ factors, moves }: History, stated: readonly Stated[], warn: Warn): PoolingView[] {
  const columns = new Map<number, Float64Array>();
  return stated.map((view, i) => {
    try {
      const j = factorIndex(factors, view.factor);
      const own = columns.get(j) ?? column(moves, factors.length, j);
      columns.set(j, own);
      const [least, most] = extent(own);
      if (least === most && view.stat !== 'mean')
        throw new InputError(
          'impossible-views',
          `"${view.factor}" never varies, so it can have no view on its ${view.stat}. Remove the view.`,
        );
      return { ...view, moves: own, value: valueOf(view, factors[j], warn) };
    } catch (error) {
      throw located(error, `views[${i}]`);
    }
  });
}

const WORDS = { '=': '', '<=': 'at most ', '>=': 'at least ' };

/** `views` are the `stated` ones, which no weights meet. */
export function refuseViews(
  stated: readonly Stated[],
  views: readonly PoolingView[],
  factors: readonly Factor[],
): never {
  const conflict = conflictAmong(views);
  const names = conflict.map((i) => {
    const { factor, stat, is, value } = stated[i];
    return `view ${i + 1} (the ${stat} of "${factor}" is ${WORDS[is]}${value})`;
  });
  const { moves, stat } = views[conflict[0]];
  const { factor } = stated[conflict[0]];
  const write = (move: number): string => writeShock(move, factors[factorIndex(factors, factor)]);
  const [least, most] = extent(moves).map(write);
  const past = momentsOf(moves)[stat];
  const usual = stat === 'mean' ? write(past) : stat === 'volatility' ? write(past).replace('+', '') : past.toFixed(2);
  const message =
    conflict.length === 1
      ? `No weighting of the history meets ${names[0]}. Its moves run from ${least} to ${most}, with a ${stat} of ${usual}. Bring the view nearer to that, or lengthen the horizon or the history.`
      : `No weighting of the history meets ${names.slice(0, -1).join(', ')} and ${names.at(-1)} together. Loosen or remove one of them.`;
  throw new InputError('impossible-views', message, `views[${conflict.at(-1)}]`);
}
