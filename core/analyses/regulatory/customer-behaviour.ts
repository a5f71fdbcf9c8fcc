// Deposits and prepayments under each of the six supervisory shocks. The positions that behave are valued again with that
// shock's core shares and speeds, and the change in their value today counts as part of its loss.
import { BEHAVIOUR, behaves, underBehaviour } from '../../books/bank/behaviour.ts';
import { pricingContext } from '../../books/priced-position.ts';
import type { Breakdown } from '../../methods/regulatory/breakdown.ts';
import type { Rate, RateShock } from '../../methods/regulatory/rates.ts';
import type { Context } from '../analysis.ts';
import { onZeroRates, type ZeroRateBook } from './zero-curves.ts';
import type { Position } from '../../books/positions.ts';

export function citeBehaviour(positions: readonly Position[], working: Breakdown): void {
  const source = 'Regulation (EU) 2024/857';
  const behaving = positions.filter(behaves);
  if (behaving.some(({ type }) => type === 'deposit'))
    working.cite(
      'Core deposits',
      'By category: larger when short rates fall, and smaller when they rise',
      `${source}, Annex`,
    );
  if (behaving.some(({ type }) => type === 'bond'))
    working.cite(
      'Prepayment and early redemption',
      'Multiplied by 0.8 or 1.2, by the shock',
      `${source}, art. 9 and 10`,
    );
  working.assume(
    'It has a core share of its own, which is the same under every shock. Give it a category instead, to follow the EU’s approach.',
    positions.flatMap((position) => (position.type === 'deposit' && position.core ? position.name : [])),
    true,
  );
}

interface Adjuster {
  /** Replaces the behaving positions' entries in `losses`, which are those from shocking one currency's `rates`. */
  adjust(shape: string, rates: readonly Rate[], shock: RateShock, losses: Float64Array): void;
}

/** Null where no position behaves. */
export async function behaviourUnderShocks(
  { bookOf, market, model }: Context,
  working: Breakdown,
): Promise<Adjuster | null> {
  const book = bookOf('portfolio');
  citeBehaviour(book.positions, working);
  const parts = [...book.positions.keys()].filter((p) => behaves(book.positions[p]));
  if (!parts.length) return null;
  const behaving = { ...book, benchmark: undefined, positions: parts.map((p) => book.positions[p]) };
  const context = pricingContext(behaving, market);
  const variants = new Map<string, ZeroRateBook>();
  for (const behaviour of Object.values(BEHAVIOUR)) {
    if (variants.has(JSON.stringify(behaviour))) continue;
    const positions = behaving.positions.map((position) => underBehaviour(position, behaviour, context));
    variants.set(JSON.stringify(behaviour), await onZeroRates({ ...behaving, positions }, market));
  }
  const holdings = model.holdings?.() ?? [];
  return {
    adjust(shape, rates, shock, losses) {
      const variant = variants.get(JSON.stringify(BEHAVIOUR[shape])) as ZeroRateBook;
      const shocked = variant.losses(rates, shock);
      const values = variant.model.holdings?.() ?? [];
      parts.forEach((p, k) => {
        const isInCurrency = (holdings[p].currency ?? rates[0].currency) === rates[0].currency;
        losses[p] = shocked[k] + (isInCurrency ? (holdings[p].value ?? 0) - (values[k].value ?? 0) : 0);
      });
    },
  };
}
