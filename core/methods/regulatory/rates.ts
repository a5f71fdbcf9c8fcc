// A book's interest rates as the regulators' shocks need them: each with a currency, a tenor in years and a level.
import type { LossModel } from '../../books/loss-model.ts';
import { InputError } from '../../errors.ts';
import { bpPerUnit, type Factor, isRate, moveFor, riseInBp } from '../../market/factor.ts';
import { type Recipe, type Rule, tenorLabel } from '../../scenarios/recipe.ts';
import { moverOf } from '../../scenarios/rules.ts';
import { signed } from '../../scenarios/shocks.ts';
import type { Breakdown } from './breakdown.ts';

/** For a rate that has none: the middle of the curve. */
const ASSUMED_YEARS = 5;
export const NO_CURRENCY = 'No currency';
const DIGITS = 10;

export interface Rate {
  column: number;
  /** With what the book says of it. */
  factor: Factor;
  currency: string;
  years: number;
  /** A decimal; null where only its moves are known. */
  level: number | null;
}

/** The rise of a rate, as a decimal. */
export type RateShock = (rate: Rate) => number;

export function rateMoves({ factors }: LossModel, rates: readonly Rate[], shock: RateShock): Float64Array {
  const moves = new Float64Array(factors.length);
  for (const rate of rates) {
    moves[rate.column] = moveFor(riseInBp(rate.factor), 1e4 * shock(rate));
    if (Number.isFinite(moves[rate.column])) continue;
    const message = `The shock takes "${rate.factor.name}" below zero, which its ${rate.factor.move} moves cannot reach. Load it with absolute moves.`;
    throw new InputError('bad-shock', message);
  }
  return moves;
}

/** Each part's loss on `moves`, less any that it shows when nothing moves. */
export function lossesUnder(model: LossModel): (moves: Float64Array) => Float64Array {
  const base = model.partLosses(new Float64Array(model.factors.length));
  return (moves) => model.partLosses(moves).map((loss, p) => loss - base[p]);
}

/** The names of the positions that depend on any of `rates`. Unequal bumps keep a ladder's steps from cancelling. */
export function positionsOn(model: LossModel, rates: readonly Rate[]): string[] {
  if (!rates.length) return [];
  const losses = lossesUnder(model)(rateMoves(model, rates, ({ column }) => 1e-4 * Math.sqrt(column + 2)));
  return model.parts.flatMap(({ name }, p) => (losses[p] ? name : []));
}

/** `factors` are the model's, with what the book says of them, and `held` names those that it depends on. */
export function ratesOf(
  model: LossModel,
  factors: readonly Factor[],
  held: ReadonlySet<string>,
  working: Breakdown,
): Rate[] {
  const rates = factors.flatMap((factor, column): Rate[] => {
    if (!isRate(factor) || !held.has(factor.name)) return [];
    const { currency = NO_CURRENCY, tenor: years = ASSUMED_YEARS, level } = factor;
    return [{ column, factor, currency, years, level: level === undefined ? null : (level * bpPerUnit(factor)) / 1e4 }];
  });
  const untimed = rates.filter(({ factor }) => factor.tenor === undefined);
  working.assume(
    `Its rate has no tenor, and is shocked as one of ${ASSUMED_YEARS} years. Give the rate its tenor in the market data.`,
    positionsOn(model, untimed),
  );
  const borrowed = rates.filter(({ column, factor }) => factor.currency && !model.factors[column].currency);
  for (const [currency, own] of Map.groupBy(borrowed, (rate) => rate.currency))
    working.assume(
      `Its rate has no currency, and is taken to be in ${currency}, as the position is. Give the rate its currency in the market data.`,
      positionsOn(model, own),
    );
  return rates;
}

/** The shock as a rule by tenor for each currency. A rate that its rule would move otherwise gets a shock by name. */
export function rateRecipe(rates: readonly Rate[], shock: RateShock, source: string): Recipe {
  const text = (rate: Rate): string => signed(1e4 * shock(rate), 'bp', DIGITS);
  const named: [string, string][] = [];
  const rules = [...Map.groupBy(rates, ({ currency }) => currency)].flatMap(([currency, own]): Rule[] => {
    const timed = own.filter(({ factor }) => factor.currency && factor.tenor !== undefined);
    const knots = timed.toSorted((a, b) => a.years - b.years).map((rate) => [tenorLabel(rate.years), text(rate)]);
    const isFlat = knots.every(([, size]) => size === knots[0][1]);
    const rule = knots.length
      ? { where: { kind: 'rate' as const, currency }, shock: isFlat ? knots[0][1] : Object.fromEntries(knots), source }
      : null;
    const byRule = rule && moverOf(rule.shock);
    const ruled = new Set(timed);
    for (const rate of own) {
      const wanted = moverOf(text(rate))(rate.factor);
      if (!byRule || !ruled.has(rate) || Math.abs(byRule(rate.factor) - wanted) > 1e-7 * Math.abs(wanted))
        named.push([rate.factor.name, text(rate)]);
    }
    return rule ? [rule] : [];
  });
  return { shocks: Object.fromEntries(named), rules };
}
