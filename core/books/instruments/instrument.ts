// What each type of position must declare. The types are listed in ./index.ts.
import type { z } from 'zod';
import type { Role } from '../../market/identify/guess.ts';
import type { MarketView } from '../market-view.ts';
import type { Accrual } from './accrual.ts';
import type { Field, Fields } from './fields.ts';
import type { Aged, AgeingContext, CurveNeed, Pricing, PricingContext } from './pricing.ts';

/** A factor that a position names, and what it uses that factor as. */
export type FactorUse = [factor: string | undefined, role?: Role];

export interface Behaviour<Terms> {
  /** Its name in the editor. */
  title: string;
  /** The heading under which it is reported. With null, that is the kind of its factor. */
  kind: string | null;
  fields: Record<string, Field>;
  /** The term that keeps its amount when the editor changes a row's type. */
  sizeField: string | null;
  uses(position: Terms): FactorUse[];
  /** The book's curves that it is valued on. */
  curves(position: Terms): CurveNeed[];
  /** The currencies of its further legs, if it has any. */
  currencies?(position: Terms): string[];
  /** How much is held, in the units in which it is traded. Null where no one number says so. */
  size(position: Terms): number | null;
  /** The same position, `multiple` times as large. A negative multiple takes the other side. */
  scale(position: Terms, multiple: number): Terms;
  /** Its value, exposure and payments today, and how its value moves. */
  price(position: Terms, context: PricingContext): Pricing;
  /** Its balances and their interest, for a bank's income. It needs no price, so that a loan tape is read quickly. */
  accruals(position: Terms, market: MarketView): Accrual[];
  /** The same holding on a later market, and the cash that it has paid by then. */
  age(position: Terms, context: AgeingContext): Aged<Terms>;
}

export interface Instrument<Schema extends z.ZodType> extends Behaviour<z.output<Schema>> {
  schema: Schema;
  fields: Fields<z.output<Schema>>;
  sizeField: (keyof z.output<Schema> & string) | null;
}

export const defineInstrument = <Schema extends z.ZodType>(instrument: Instrument<Schema>): Instrument<Schema> =>
  instrument;

/** Multiplies those of `keys` that the position has. */
export function scaleKeys<Key extends string, Terms extends Partial<Record<Key, number>>>(
  position: Terms,
  keys: readonly Key[],
  multiple: number,
): Terms {
  const scaled = keys.flatMap((key) => (position[key] === undefined ? [] : [[key, position[key] * multiple]]));
  return { ...position, ...Object.fromEntries(scaled) };
}

export const noCurves = (): CurveNeed[] => [];

/** For a position that time does not change. */
export const unaged = <Terms>(position: Terms): Aged<Terms> => ({ position });
