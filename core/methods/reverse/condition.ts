// What makes a row part of the tail: the book's loss, or one factor's move standing in for it.
import { z } from 'zod';
import type { LossModel } from '../../books/loss-model.ts';
import { InputError, located, type Warn } from '../../errors.ts';
import { type Factor, factorIndex } from '../../market/factor.ts';
import type { History } from '../../market/history/history.ts';
import { type Shock, shockSchema, shockToMove } from '../../scenarios/shocks.ts';
import { column } from '../../numerics/matrix.ts';
import { extent } from '../../numerics/statistics.ts';
import { factorNameSchema } from '../../schema.ts';
import { selectTail, type Tail, type Threshold } from './tail.ts';

const when = { given: ['fall', 'rise'] };

export const conditionSettings = {
  given: z
    .enum(['loss', 'fall', 'rise'])
    .default('loss')
    .meta({
      title: 'Start from',
      labels: { loss: 'The book’s loss', fall: 'A fall in one factor', rise: 'A rise in one factor' },
    }),
  factor: factorNameSchema.optional().meta({ title: 'Factor', when }),
  move: shockSchema.optional().meta({
    title: 'Size of the move',
    placeholder: '5% or 25bp',
    description: 'Leave it empty to rank the factor’s moves by the threshold below.',
    when,
  }),
};

export interface ConditionSpec {
  given: 'loss' | 'fall' | 'rise';
  factor?: string;
  move?: Shock;
  threshold: Threshold;
}

export interface Condition extends Tail {
  /** The book, or a stand-in whose loss is the factor's fall or rise. */
  measure: LossModel;
  /** The measure on every row of the history. */
  severities: Float64Array;
}

/** A model whose loss is `sign` times the move of factor `j`. */
function factorMeasure(factors: readonly Factor[], j: number, sign: number): LossModel {
  const losses = (moves: Float64Array): Float64Array => column(moves, factors.length, j).map((move) => sign * move);
  const gradient = Float64Array.from(factors, (_, i) => (i === j ? sign : 0));
  return { factors, parts: [{ name: factors[j].name }], gradient, losses, partLosses: losses };
}

/** The direction is already chosen, so "5%" and "-5%" are the same fall. */
function moveSize(move: Shock, factor: Factor, sign: number): number {
  try {
    const signed =
      typeof move === 'number' ? sign * Math.abs(move) : move.trim().replace(/^[+−-]?(?=[\d.])/, sign < 0 ? '-' : '+');
    return sign * shockToMove(signed, factor);
  } catch (error) {
    throw located(error, 'move');
  }
}

/** A network loses nothing on most rows, so a high quantile of its losses can still be zero, and hold every row. */
export function selectStress(history: History, losses: Float64Array, spec: Threshold, warn: Warn): Tail {
  const tail = selectTail(history, losses, spec);
  if (spec.quantile === undefined || tail.rows.length < losses.length) return tail;
  const [least] = extent(losses.filter((loss) => loss > tail.threshold));
  if (least === Infinity) {
    const message = `Every row of the history gives the same loss, ${rounded(tail.threshold)}, so a percentile marks out no tail. Give an amount, and extrapolate beyond history.`;
    throw new InputError('no-scenario', message, 'threshold');
  }
  warn(
    `That percentile is ${rounded(tail.threshold)}, which every row reaches, so the threshold is raised to the next value in the history, ${rounded(least)}.`,
  );
  return selectTail(history, losses, { loss: least });
}

export function selectCondition(history: History, model: LossModel, spec: ConditionSpec, warn: Warn): Condition {
  const { given, factor, move } = spec;
  let measure = model;
  let threshold = spec.threshold;
  if (given === 'loss') {
    if (factor !== undefined || move !== undefined)
      throw new InputError('invalid', 'To condition on a factor, set "given" to "fall" or "rise".', 'given');
  } else {
    if (factor === undefined) throw new InputError('invalid', `Choose the factor that is to ${given}.`, 'factor');
    const j = factorIndex(history.factors, factor, 'factor');
    const sign = given === 'fall' ? -1 : 1;
    measure = factorMeasure(history.factors, j, sign);
    if (move !== undefined) threshold = { loss: moveSize(move, history.factors[j], sign) };
    else if (threshold.loss !== undefined) {
      const message = 'An amount of money says nothing of a factor. Give the size of the move, or a percentile.';
      throw new InputError('invalid', message, 'threshold');
    }
  }
  const severities = measure.losses(history.moves);
  return { ...selectStress(history, severities, threshold, warn), measure, severities };
}

const rounded = (value: number): string =>
  Number(value.toPrecision(6)).toLocaleString('en-US', { maximumFractionDigits: 12 });

export function beyondHistory({ severities }: Condition, { given, factor }: ConditionSpec, offer: string): InputError {
  const worst = rounded(extent(severities)[1]);
  const fact =
    given === 'loss'
      ? `History never lost this much: its worst loss is ${worst}.`
      : `History has no ${given} in "${factor}" this large: its largest is ${worst}, in the factor's own moves.`;
  return new InputError('beyond-history', `${fact} Lower the threshold, or ${offer}.`, 'threshold');
}

/** For analyses that need observed tail rows. */
export function observedCondition(history: History, model: LossModel, spec: ConditionSpec, warn: Warn): Condition {
  const condition = selectCondition(history, model, spec, warn);
  if (condition.rows.length) return condition;
  throw beyondHistory(condition, spec, 'run “Beyond history” to generate scenarios at this level');
}

/** A threshold that an average move already reaches marks out no tail. */
export function requireStress(threshold: number, ordinary: number, what = 'an average move'): void {
  if (threshold > ordinary) return;
  const message = `The threshold, ${rounded(threshold)}, is no worse than ${what}, which gives ${rounded(ordinary)}. Raise it, or give an amount.`;
  throw new InputError('no-scenario', message, 'threshold');
}
