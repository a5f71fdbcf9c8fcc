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

const residualOf = (position: Position): number =>
  position.type === 'linear' && position.proxy ? (position.proxy.residual ?? USUAL_RESIDUAL) : 0;

/** The standard deviation of a day's profit that its proxy does not explain, in its own currency. Negative if short. */
export const residualRisk = (position: Position, value: number): number =>
  (value * residualOf(position)) / Math.sqrt(252);

export const hasSpecificRisk = ({ positions }: Portfolio): boolean =>
  positions.some((position) => residualOf(position) > 0);

/** Positions of one issuer share their specific risk, and default together. */
export const issuerOf = ({ tags, proxy, id, name }: Position): string => tags?.issuer ?? proxy?.for ?? id ?? name;

/**
 * Residuals net within an issuer, and are independent between issuers, so they add up to one whose variance is the sum
 * of the issuers'. Each position bears its Euler contribution. Risks are in the book's currency, and the result is a
 * profit per unit move.
 */
export function specificLoadings(
  risks: readonly { issuer: string; risk: number }[],
  factors: readonly Factor[],
): { j: number; slopes: number[] } | null {
  const j = factors.findIndex(({ name }) => name === SPECIFIC_RISK.name);
  if (j < 0) return null;
  const net = new Map<string, number>();
  for (const { issuer, risk } of risks) net.set(issuer, (net.get(issuer) ?? 0) + risk);
  const total = Math.sqrt([...net.values()].reduce((squares, risk) => squares + risk ** 2, 0));
  return total ? { j, slopes: risks.map(({ issuer, risk }) => (risk * (net.get(issuer) as number)) / total) } : null;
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
