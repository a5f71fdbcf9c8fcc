// Holdings that have no history of their own, and stand on another factor's.
import type { Factor } from '../market/factor.ts';
import { SPECIFIC_RISK } from '../market/history/specific-risk.ts';
import type { Portfolio } from './book.ts';
import type { Holding } from './loss-model.ts';
import { type Position, positionFactors } from './positions.ts';

/**
 * A share's yearly volatility apart from its market's. The median of 380 large US shares was 21% in 2006 and 2007, and
 * 30% from 2006 to 2009.
 */
export const USUAL_RESIDUAL = 0.25;

/** The standard deviation of a day's profit that its proxy does not explain, in its own currency. */
export const residualRisk = (position: Position): number =>
  position.type === 'linear' && position.proxy
    ? (Math.abs(position.value ?? 0) * (position.proxy.residual ?? USUAL_RESIDUAL)) / Math.sqrt(252)
    : 0;

export const hasSpecificRisk = ({ positions }: Portfolio): boolean =>
  positions.some((position) => residualRisk(position) > 0);

/**
 * Independent residuals add up to one, whose variance is the sum of theirs. Each position bears its share of that
 * variance, which is its Euler contribution. `risks` are in the book's currency; the result is a profit per unit move.
 */
export function specificLoadings(
  risks: readonly number[],
  factors: readonly Factor[],
): { j: number; slopes: number[] } | null {
  const j = factors.findIndex(({ name }) => name === SPECIFIC_RISK.name);
  const total = Math.sqrt(risks.reduce((squares, risk) => squares + risk ** 2, 0));
  return j < 0 || !total ? null : { j, slopes: risks.map((risk) => risk ** 2 / total) };
}

/** The share of the book's gross value that stands on a proxy, or on a factor whose history was extended. */
export function proxiedShare(
  positions: readonly Position[],
  values: readonly Holding['value'][],
  extended: ReadonlySet<string>,
): number {
  const isProxied = (position: Position): boolean =>
    !!position.proxy || (extended.size > 0 && positionFactors(position).some((name) => extended.has(name)));
  const sizes = values.some(Boolean) ? values.map((value) => Math.abs(value ?? 0)) : values.map(() => 1);
  const proxied = positions.reduce((total, position, p) => total + (isProxied(position) ? sizes[p] : 0), 0);
  return proxied && proxied / sizes.reduce((total, size) => total + size, 0);
}
