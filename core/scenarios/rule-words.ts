// Rules in words, for warnings, screens and reports alike.
import { KINDS } from '../market/kinds.ts';
import type { Rule, RuleShock, Where } from './recipe.ts';
import type { PositionShock } from './position-shocks.ts';

/** "BBB credit spreads in USD", "EUR against USD" */
export function describeWhere({ kind, currency, tags = {}, against }: Where): string {
  if (against) return `${currency ?? 'other currencies'} against ${against}`;
  const { rating, ...others } = tags;
  const things = [rating, kind ? KINDS[kind].plural : 'factors'].filter(Boolean).join(' ');
  const tagged = Object.entries(others).map(([key, value]) => `${key} ${value}`);
  if (!rating && !currency && !tagged.length) return `all ${things}`;
  return things + (currency ? ` in ${currency}` : '') + (tagged.length ? ` with ${tagged.join(' and ')}` : '');
}

const describeOne = (shock: string | number): string =>
  String(shock)
    .replace(/\d+\.\d{3,}/, (digits) => String(Number(Number(digits).toPrecision(3))))
    .replace('-', '−')
    .replace(/^(<=|≤)\s*/, '≤ ')
    .replace(/^(>=|≥)\s*/, '≥ ')
    .replace(/^=\s*/, 'to ')
    .replace(/\s*bps?$/i, ' bp');

export const describeRuleShock = (shock: RuleShock): string =>
  typeof shock === 'object'
    ? Object.entries(shock)
        .map(([tenor, one]) => `${describeOne(one)} at ${tenor}`)
        .join(', ')
    : describeOne(shock);

export const describeRule = ({ where, shock, floor }: Rule): string =>
  `${describeWhere(where)} ${describeRuleShock(shock)}` +
  (floor === undefined ? '' : `, but not below ${describeOne(`${100 * floor}%`)}`);

/** "positions with sector Energy", "the largest issuer" */
export function describePositions({ tags = {}, largest }: PositionShock['where']): string {
  const tagged = Object.entries(tags)
    .map(([key, value]) => `${key} ${value}`)
    .join(' and ');
  if (largest) return `the largest ${largest}${tagged && ` with ${tagged}`}`;
  return tagged ? `positions with ${tagged}` : 'all positions';
}

export function describePositionShock({ where, spread, price, recovery }: PositionShock): string {
  const effects = [
    spread && `spreads ${describeOne(spread)}`,
    price && `prices ${describeOne(price)}`,
    recovery !== undefined && `default, with a recovery of ${Number((100 * recovery).toPrecision(6))}%`,
  ];
  return `${describePositions(where)}: ${effects.filter(Boolean).join(', ')}`;
}
