// What a book's file held that the book does not model, and what was in doubt when it was read. Both stay with the book,
// and qualify every figure of it.
import { z } from 'zod';
import { type Caveat, caveatOf, MAX_CAVEAT_POSITIONS } from '../caveat.ts';
import { listNames } from '../errors.ts';
import { currencySchema, nameSchema } from '../schema.ts';
import type { LossModel } from './loss-model.ts';
import { positionSchema } from './positions.ts';

export const exclusionSchema = z.strictObject({
  name: nameSchema,
  value: z.number().nullable().optional(),
  notional: z.number().nullable().optional(),
  reason: z.string().max(500),
  /** Of its amounts, where that is not the book's. */
  currency: currencySchema.optional(),
  /** Its terms, where all that it lacks is market data. It joins the book once that is loaded. */
  position: positionSchema.optional(),
});
export type Exclusion = z.output<typeof exclusionSchema>;

export const storedCaveatSchema = z.strictObject({
  code: z.string().max(80),
  message: z.string().max(5000),
  severity: z.enum(['high', 'medium', 'low']).optional(),
  share: z.number().min(0).max(1).optional(),
  amount: z.number().optional(),
  positions: z.array(nameSchema).max(MAX_CAVEAT_POSITIONS).optional(),
});

/** Exclusions above this share of the book make its figures materially incomplete. */
const MATERIAL = 0.02;

const whole = (amount: number): string => amount.toLocaleString('en-US', { maximumFractionDigits: 0 });
const sizeOf = ({ value, notional }: Exclusion): number => Math.max(Math.abs(value ?? 0), Math.abs(notional ?? 0));
const total = (rows: readonly Exclusion[], of: (row: Exclusion) => number): number =>
  rows.reduce((sum, row) => sum + of(row), 0);

/** One caveat for all of a book's exclusions. `gross` is the sum of its positions' absolute values. */
export function exclusionCaveats(exclusions: readonly Exclusion[], gross: number): Caveat[] {
  if (!exclusions.length) return [];
  const counted = exclusions.filter(
    ({ currency, value, notional }) => !currency && (value ?? notional ?? null) !== null,
  );
  const value = total(counted, (row) => row.value ?? 0);
  const notional = total(counted, (row) => Math.abs(row.notional ?? 0));
  const size = total(counted, sizeOf);
  const whollyHeld = gross + total(counted, (row) => Math.abs(row.value ?? 0));
  const share = whollyHeld ? size / whollyHeld : 0;
  const uncounted = exclusions.length - counted.length;
  const sizes = [
    counted.length > 0 && `a value of ${whole(value)}`,
    notional > 0 && `a notional of ${whole(notional)}`,
    share > 0 && `${(100 * share).toFixed(1)}% of the book`,
    uncounted > 0 && `${whole(uncounted)} whose size in the book’s currency is not known`,
  ].filter(Boolean);
  const names = [
    ...new Set([...counted.toSorted((a, b) => sizeOf(b) - sizeOf(a)), ...exclusions].map(({ name }) => name)),
  ];
  const rows = exclusions.length === 1 ? '1 row of the file is' : `${whole(exclusions.length)} rows of the file are`;
  const reasons = [...new Set(exclusions.map(({ reason }) => reason))];
  const why = reasons.length <= 2 ? reasons.join(' ') : 'Set-up lists the reason for each.';
  return [
    caveatOf(`${rows} not modelled, and in no figure: ${listNames(names, 3)} (${sizes.join('; ')}). ${why}`, {
      code: 'exclusions',
      severity: share > MATERIAL || uncounted > 0 ? 'high' : 'medium',
      share: Math.min(share, 1),
      amount: size,
      positions: names,
      action: { label: 'See the exclusions', screen: 'setup' },
    }),
  ];
}

/** The caveats that a book has carried since it was imported. */
export function importCaveats(
  { exclusions = [], caveats = [] }: { exclusions?: Exclusion[]; caveats?: Caveat[] },
  model: LossModel,
): Caveat[] {
  const holdings = exclusions.length ? (model.holdings?.() ?? []) : [];
  const gross = holdings.reduce((sum, { value }) => sum + Math.abs(value ?? 0), 0);
  const action = { label: 'Review it in Set-up', screen: 'setup' } as const;
  return [...exclusionCaveats(exclusions, gross), ...caveats.map((one) => ({ ...one, action }))];
}
