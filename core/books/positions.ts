// What a portfolio can hold. Each type of position is a module in ./instruments, and this file puts them together.
import { z } from 'zod';
import type { Role } from '../market/identify/guess.ts';
import { type Identity, meaningOf } from '../market/kinds.ts';
import { INSTRUMENT_LIST } from './instruments/index.ts';
import type { Behaviour, FactorUse } from './instruments/instrument.ts';

export { byFactorSchema, groupSchema } from './instruments/terms.ts';

type SchemasOf<List> = { -readonly [K in keyof List]: List[K] extends { schema: infer Schema } ? Schema : never };

export const positionSchema = z.discriminatedUnion(
  'type',
  INSTRUMENT_LIST.map(({ schema }) => schema) as SchemasOf<typeof INSTRUMENT_LIST>,
);
export type Position = z.output<typeof positionSchema>;
export type PositionType = Position['type'];
export type PositionOf<Type extends PositionType> = Extract<Position, { type: Type }>;

export const INSTRUMENTS = Object.fromEntries(
  INSTRUMENT_LIST.map((instrument) => [instrument.schema.shape.type.value, instrument]),
) as unknown as Record<PositionType, Behaviour<Position>>;

export const instrumentOf = ({ type }: Pick<Position, 'type'>): Behaviour<Position> => INSTRUMENTS[type];

export const MAX_POSITIONS = 100_000;

/** What is wrong with a position's currency in a book whose base currency is `base`: the key, and the advice. */
export function currencyFault(position: Position, base: string | undefined): [string, string] | null {
  const { currency, fx, fxRate } = position;
  const converted = fx !== undefined || fxRate !== undefined;
  if (currency === undefined || currency === base) {
    return converted ? ['currency', 'An exchange rate needs a currency other than the book’s. Give one.'] : null;
  }
  return base === undefined ? ['currency', `This position is in ${currency}, so give the book a base currency.`] : null;
}

/** By its type, or else by the kind of its factor. */
export const holdingKind = (position: Position, factor: Identity = {}): string =>
  instrumentOf(position).kind ?? meaningOf(factor).title;

/** The factors that a position names, each with what it uses it as. */
export const positionUses = (position: Position): [factor: string, role?: Role][] =>
  [...instrumentOf(position).uses(position), [position.fx, 'fx'] as FactorUse].filter(
    (use): use is [string, Role?] => use[0] !== undefined,
  );

export const positionFactors = (position: Position): string[] => positionUses(position).map(([name]) => name);

/** How much is held, in the units in which it is traded: shares, contracts or face value. Null where no one number says so. */
export const positionSize = (position: Position): number | null => instrumentOf(position).size(position);

/** The same position, `multiple` times as large. A negative multiple takes the other side. */
export const scalePosition = <P extends Position>(position: P, multiple: number): P =>
  instrumentOf(position).scale(position, multiple) as P;
