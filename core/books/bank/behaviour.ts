// How customers behave under the six supervisory rate shocks: Regulation (EU) 2024/857, articles 9 and 10 and its Annex.
import { atSameSpread } from '../fixed-income/bond-ageing.ts';
import type { Bond } from '../instruments/bond-terms.ts';
import { DEPOSIT_CATEGORIES } from '../instruments/deposit.ts';
import type { PricingContext } from '../instruments/pricing.ts';
import type { Position } from '../positions.ts';

export interface CustomerBehaviour {
  /** Multiplies the prepayment rates of loans. */
  prepayment: number;
  /** Multiplies the early redemption rates of term deposits. */
  redemption: number;
  shortRatesRise: boolean;
}

export const BEHAVIOUR: Record<string, CustomerBehaviour> = {
  'Parallel up': { prepayment: 0.8, redemption: 1.2, shortRatesRise: true },
  'Parallel down': { prepayment: 1.2, redemption: 0.8, shortRatesRise: false },
  Steepener: { prepayment: 0.8, redemption: 0.8, shortRatesRise: false },
  Flattener: { prepayment: 1.2, redemption: 1.2, shortRatesRise: true },
  'Short rates up': { prepayment: 0.8, redemption: 1.2, shortRatesRise: true },
  'Short rates down': { prepayment: 1.2, redemption: 0.8, shortRatesRise: false },
};

/** A deposit whose category gives its core, or a loan or term deposit with a stated rate of early repayment. */
export const behaves = (position: Position): boolean =>
  position.type === 'deposit' ? position.core === undefined : position.type === 'bond' && !!position.prepayment;

function withSpeed(bond: Bond, multiple: number): Bond {
  const { prepayment } = bond;
  if (!prepayment) return bond;
  return {
    ...bond,
    prepayment:
      'cpr' in prepayment
        ? { cpr: Math.min(1, multiple * prepayment.cpr) }
        : { ...prepayment, psa: multiple * prepayment.psa },
  };
}

/** The position as it behaves under a shock. With a `context`, a loan's price is moved so that it keeps its spread. */
export function underBehaviour(position: Position, behaviour: CustomerBehaviour, context?: PricingContext): Position {
  if (!behaves(position)) return position;
  if (position.type === 'deposit' && position.category) {
    const { coreWhenRatesFall, coreWhenRatesRise } = DEPOSIT_CATEGORIES[position.category];
    return { ...position, core: behaviour.shortRatesRise ? coreWhenRatesRise : coreWhenRatesFall };
  }
  if (position.type !== 'bond') return position;
  const changed = withSpeed(position, position.notional < 0 ? behaviour.redemption : behaviour.prepayment);
  return context ? atSameSpread(position, changed, context) : changed;
}
