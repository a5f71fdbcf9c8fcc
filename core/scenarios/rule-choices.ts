// The rules that a book invites, and first shocks for them.
import { currenciesOf } from '../market/currencies.ts';
import type { Factor } from '../market/factor.ts';
import { KINDS } from '../market/kinds.ts';
import { type Rule, tenorLabel, type Where } from './recipe.ts';

/** The unit in which a rule's bare number is read. */
export const ruleUnit = ({ kind = 'other' }: Where): '%' | 'bp' => KINDS[kind].shownIn;

export function firstShock(where: Where): string {
  return ruleUnit(where) === 'bp' ? '+100bp' : where.kind === 'volatility' ? '+50%' : '-10%';
}

export const USUAL_TENORS = [0.25, 2, 5, 10, 30].map(tenorLabel);

export const currenciesIn = (factors: readonly Factor[]): string[] =>
  [...new Set(factors.flatMap(({ pair, currency }) => (pair ? currenciesOf(pair) : (currency ?? []))))].sort();

function wheresOf({ kind, currency, tags = {}, pair }: Factor, home: string): Where[] {
  if (!kind || kind === 'other' || kind === 'macro') return [];
  if (kind === 'fx') return [pair ? { kind, against: home } : { kind }];
  const tagged = ['rating', 'sector', 'commodity'].flatMap((key) =>
    tags[key] ? [{ kind, tags: { [key]: tags[key] } }] : [],
  );
  return [{ kind }, ...(currency ? [{ kind, currency }] : []), ...tagged];
}

/** By their share of the risk, largest first. Of two that match the same factors, the wider is kept, but for a curve. */
export function suggestRules(
  factors: readonly Factor[],
  shares: readonly number[],
  home: string,
): { rule: Rule; share: number }[] {
  const pairs = factors.flatMap((factor, j) => wheresOf(factor, home).map((where) => ({ where, j })));
  const seen = new Set<string>();
  return [...Map.groupBy(pairs, ({ where }) => JSON.stringify(where)).values()]
    .flatMap((own) => {
      const { where } = own[0];
      const members = own.map(({ j }) => j);
      const isCurve =
        where.kind === 'rate' && !!where.currency && new Set(members.map((j) => factors[j].tenor)).size > 1;
      if (seen.has(String(members)) && !isCurve) return [];
      seen.add(String(members));
      const shock = isCurve ? { '2Y': '+50bp', '10Y': '+100bp' } : firstShock(where);
      return [{ rule: { where, shock }, share: members.reduce((total, j) => total + shares[j], 0) }];
    })
    .sort((a, b) => b.share - a.share);
}
