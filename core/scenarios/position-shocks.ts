// Shocks to the positions whose tags match, on top of the factors' moves: a sector's spreads, or an issuer's default.
import { z } from 'zod';
import { tagsSchema } from '../market/kinds.ts';
import { nameSchema } from '../schema.ts';
import { parseShock } from './shocks.ts';

const sizeIn = (unit: '%' | 'bp', example: string): z.ZodString =>
  z
    .string(`Write it with its unit, such as "${example}".`)
    .max(60)
    .refine(
      (text) => {
        const parsed = parseShock(text);
        return (
          parsed?.unit === unit && !parsed.bound && (unit === 'bp' ? Math.abs(parsed.size) <= 1e5 : parsed.size >= -100)
        );
      },
      `Write it as ${unit === 'bp' ? 'basis points' : 'a percentage of −100% or more'}, such as "${example}".`,
    );

export const positionShockSchema = z
  .strictObject({
    where: z.strictObject({
      tags: tagsSchema.optional(),
      /** A tag, such as `issuer`. Only the positions with its value of the largest exposure match. Governments do not count. */
      largest: nameSchema.optional(),
    }),
    /** Widens bonds and CDS. */
    spread: sizeIn('bp', '+300bp').optional(),
    /** Moves shares, and the underlying of options and futures. */
    price: sizeIn('%', '-35%').optional(),
    /** A default: a bond is worth this share of its face value, and a share nothing. */
    recovery: z.number().min(0).max(1, 'Write the recovery as a decimal: 0.4 for 40%.').optional(),
  })
  .refine(({ spread, price, recovery }) => (spread ?? price ?? recovery) !== undefined, {
    message: 'Give a "spread", a "price" or a "recovery".',
  });
export type PositionShock = z.output<typeof positionShockSchema>;

/** What position shocks come to, with an entry for each of the book's positions. */
export interface PositionMoves {
  /** In basis points. */
  spreads: Float64Array;
  /** Relative changes. */
  prices: Float64Array;
  /** NaN where it does not default. */
  recoveries: Float64Array;
}

export const noPositionMoves = (count: number): PositionMoves => ({
  spreads: new Float64Array(count),
  prices: new Float64Array(count),
  recoveries: new Float64Array(count).fill(NaN),
});

/** Part of the way from one period to the next. A default happens in the period that states it, and not by degrees. */
export function positionMovesBetween(
  before: PositionMoves | undefined,
  after: PositionMoves | undefined,
  weight: number,
): PositionMoves | undefined {
  const count = (before ?? after)?.spreads.length;
  if (count === undefined) return undefined;
  const from = before ?? noPositionMoves(count);
  const to = after ?? noPositionMoves(count);
  const line = (key: 'spreads' | 'prices'): Float64Array =>
    from[key].map((start, p) => start + weight * (to[key][p] - start));
  return { spreads: line('spreads'), prices: line('prices'), recoveries: from.recoveries };
}
