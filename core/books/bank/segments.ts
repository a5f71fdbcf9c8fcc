// Which loan segment a bank's asset is in, and which loss model a segment has when none is stated.
import { describeIssuer } from '../../market/issuers.ts';
import { LOAN_TYPES, type LoanType, loanTypeOf } from '../../market/vocabulary/loans.ts';
import type { Position } from '../positions.ts';
import type { Bank } from './bank-terms.ts';

/** The segment of loans that name none, and whose names do not say what they are. */
const UNASSIGNED = 'Unassigned loans';

export const isAtFairValue = ({ accounting }: Position): boolean =>
  accounting === 'fair-value' || accounting === 'fair-value-oci';

/**
 * Its own `segment`, or else the type of loan that its name or group says. Null for what bears no credit losses here:
 * liabilities, government and agency debt, and what is at fair value, whose credit risk is in its price.
 */
export function segmentOf(position: Position, bank?: Pick<Bank, 'segments'>): string | null {
  const { segment } = position;
  if (segment !== undefined && Object.hasOwn(bank?.segments ?? {}, segment)) return segment;
  const isLoan = position.type === 'bond' ? position.notional > 0 : position.type === 'cashflows';
  if (!isLoan || isAtFairValue(position)) return null;
  // A file's segment column often covers its securities too.
  if (segment !== undefined)
    return position.pd === undefined && !loanTypeOf(segment) && describeIssuer(position).class !== 'company'
      ? null
      : segment;
  const type = loanTypeOf(position.name) ?? loanTypeOf(position.group ?? '');
  if (type) return LOAN_TYPES[type];
  return position.pd === undefined && describeIssuer(position).class !== 'company' ? null : UNASSIGNED;
}

export const loanTypeOfSegment = (name: string): LoanType | undefined =>
  name === UNASSIGNED ? undefined : loanTypeOf(name);

/** Whether a portfolio without a bank's figures holds what only a bank would. */
export const looksLikeBank = (positions: readonly Position[]): boolean =>
  positions.some(
    ({ type, riskWeight, pd, accounting }) => type === 'deposit' || (riskWeight ?? pd ?? accounting) !== undefined,
  );
