// One position in detail: its terms, its expected payments, what was assumed, and its value against its main factor.
import { bookFactors, type Portfolio } from '../../books/book.ts';
import { COMMON_FIELDS, type Field } from '../../books/instruments/fields.ts';
import type { Payment } from '../../books/instruments/pricing.ts';
import type { Holding, LossModel } from '../../books/loss-model.ts';
import { compilePortfolio } from '../../books/portfolio.ts';
import { instrumentOf, type Position } from '../../books/positions.ts';
import { pricePosition, pricingContext } from '../../books/priced-position.ts';
import { type Caveat, caveatsOf } from '../../caveat.ts';
import { InputError } from '../../errors.ts';
import { type Factor, isRate } from '../../market/factor.ts';
import { describeIssuer } from '../../market/issuers.ts';
import { notchOf } from '../../market/ratings.ts';
import { shockToMove } from '../../scenarios/shocks.ts';
import type { CompiledBook } from '../compiled-book.ts';

/** The position's profit, in the book's currency, as one thing moves. */
export interface Profile {
  against: string;
  unit: 'bp' | '%';
  points: [shock: number, profit: number][];
}

export interface PositionDetail {
  name: string;
  title: string;
  terms: { field: Field; value: unknown }[];
  holding: Holding;
  issuer: { class: string; country: string | null; rating: string | null } | null;
  /** In the position's own currency, unless they say otherwise. */
  payments: Payment[];
  assumptions: string[];
  caveats: Caveat[];
  /** The one that moves it most comes first. */
  profiles: Profile[];
}

const STEPS = Array.from({ length: 41 }, (_, k) => (k - 20) / 20);
const REACH = { bp: 300, '%': 40 };
const MAX_PROFILES = 2;

/** Null where the factors cannot take such shocks, as a rate with log moves cannot go below zero. */
function profileOf(model: LossModel, against: string, unit: Profile['unit'], moved: readonly Factor[]): Profile | null {
  try {
    const points = STEPS.map((step): [number, number] => {
      const shock = Math.round(step * REACH[unit]);
      const text = `${shock < 0 ? '' : '+'}${shock}${unit}`;
      const moves = Float64Array.from(model.factors, (factor) =>
        moved.includes(factor) ? shockToMove(text, factor) : 0,
      );
      return [shock, 0 - model.losses(moves)[0]];
    });
    return { against, unit, points };
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

function profilesOf(model: LossModel, used: readonly Factor[]): Profile[] {
  const others = used.filter((factor) => !isRate(factor));
  const profiles = [
    profileOf(model, 'Interest rates', 'bp', used.filter(isRate)),
    ...others.slice(0, 20).map((factor) => profileOf(model, factor.name, factor.unit ? 'bp' : '%', [factor])),
  ].filter((profile) => profile !== null);
  const range = ({ points }: Profile): number => Math.max(...points.map(([, profit]) => Math.abs(profit)));
  return profiles
    .filter(range)
    .sort((a, b) => range(b) - range(a))
    .slice(0, MAX_PROFILES);
}

function termsOf(position: Position): PositionDetail['terms'] {
  const given: Record<string, unknown> = position;
  return Object.entries({ ...instrumentOf(position).fields, ...COMMON_FIELDS }).flatMap(([key, field]) =>
    given[key] === undefined ? [] : { field, value: given[key] },
  );
}

function proxyAssumption(position: Position): string[] {
  const { proxy } = position;
  if (!proxy) return [];
  if ('spreadFactor' in position && position.spreadFactor)
    return [`Its spread has no history of its own, and moves with "${position.spreadFactor}".`];
  const factor = 'factor' in position ? `"${position.factor}"` : 'another factor';
  return [`It has no history of its own, and moves with ${factor} at a beta of ${proxy.beta ?? 1}.`];
}

export async function positionDetail(
  { book, model }: CompiledBook,
  { name }: { name: string },
): Promise<PositionDetail> {
  const position = book.kind === 'portfolio' ? book.positions.find((one) => one.name === name) : undefined;
  if (book.kind !== 'portfolio' || !position)
    throw new InputError(
      'not-found',
      `The book has no position named "${name}". It may have been renamed or removed.`,
      'name',
    );
  const alone: Portfolio = { ...book, positions: [position] };
  const market = { asOf: model.asOf ?? null, factors: model.factors };
  const own = await compilePortfolio(alone, market);
  const [holding] = own.holdings?.() ?? [];
  const { pricing } = pricePosition(position, pricingContext(alone, market));
  const used = bookFactors(alone, model.factors);
  const issuer = position.type === 'bond' || position.type === 'cds' ? describeIssuer(position) : null;
  return {
    name,
    title: instrumentOf(position).title,
    terms: termsOf(position),
    holding,
    issuer: issuer && {
      class: issuer.class,
      country: issuer.country?.code ?? null,
      rating: notchOf(position.tags?.rating) ?? null,
    },
    payments: pricing.payments(),
    assumptions: [...(pricing.assumptions?.() ?? []), ...proxyAssumption(position)],
    caveats: caveatsOf(own),
    profiles: profilesOf(
      own,
      model.factors.filter((factor) => used.has(factor.name)),
    ),
  };
}
