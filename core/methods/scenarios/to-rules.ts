// Moves by name as rules, so that a scenario found on today's book applies to tomorrow's. The method is ours: a rule
// takes the mean move of its factors, weighted by their risk. For a linear book that is all long, with factors of equal
// volatility, that keeps the loss, which is how it is checked.
import { currenciesOf } from '../../market/currencies.ts';
import { type Factor, relativeChange, respond, riseInBp } from '../../market/factor.ts';
import { meaningOf } from '../../market/kinds.ts';
import { type Recipe, type Rule, tenorLabel, type Where } from '../../scenarios/recipe.ts';
import { signed } from '../../scenarios/shocks.ts';
import { SPECIFIC_RISK } from '../../market/history/specific-risk.ts';
import type { Resolved, Resolver } from './resolver.ts';

const DIGITS = 3;

interface Member {
  /** The rules that it informs, from the widest to the narrowest. */
  wheres: Where[];
  size: number;
  unit: '%' | 'bp';
  weight: number;
  tenor?: number;
}

/** Null for a factor that no rule can describe. */
function memberOf(factor: Factor, move: number, home?: string): Omit<Member, 'weight'> | null {
  const { kind, currency, tags, tenor, pair, unit, level = 1 } = factor;
  if (!kind || kind === 'macro' || kind === 'other') return null;
  const inBp = meaningOf(factor).shownIn === 'bp';
  if (inBp ? !unit : level <= 0) return null;
  const size = inBp ? respond(riseInBp(factor), move) : 100 * respond(relativeChange(factor), move);
  if (kind === 'fx') {
    const [base, quote] = pair ? currenciesOf(pair) : [];
    const against = home ?? 'USD';
    if (against !== base && against !== quote) return null;
    const where = { kind, currency: against === quote ? base : quote, against };
    return { wheres: [where], size: against === quote ? size : 100 / (1 + size / 100) - 100, unit: '%' };
  }
  const key = ['rating', 'sector', 'commodity'].find((one) => tags?.[one]);
  const wheres: Where[] = [
    { kind },
    ...(currency ? [{ kind, currency }] : []),
    ...(key && tags ? [{ kind, ...(currency && { currency }), tags: { [key]: tags[key] } }] : []),
  ];
  return { wheres, size, unit: inBp ? 'bp' : '%', tenor: kind === 'rate' ? tenor : undefined };
}

function meanShock(members: readonly Member[]): string {
  const total = members.reduce((sum, { weight }) => sum + weight, 0);
  const mean = members.reduce((sum, { size, weight }) => sum + size * (total ? weight / total : 1 / members.length), 0);
  return signed(members[0].unit === '%' ? Math.max(mean, -99.9) : mean, members[0].unit, DIGITS);
}

function shockOf(members: readonly Member[]): Rule['shock'] {
  if (members.some(({ tenor }) => tenor === undefined)) return meanShock(members);
  const sorted = members.toSorted((a, b) => Number(a.tenor) - Number(b.tenor));
  const points = [...Map.groupBy(sorted, ({ tenor }) => tenorLabel(tenor as number))];
  return points.length > 1
    ? Object.fromEntries(points.map(([label, own]) => [label, meanShock(own)]))
    : meanShock(members);
}

/** `home` is the book's currency. Factors of no market kind keep their shocks by name. */
export function movesAsRules(
  { factors, shares }: Pick<Resolver, 'factors' | 'shares'>,
  { moves, origins }: Pick<Resolved, 'moves' | 'origins'>,
  home?: string,
): Recipe {
  const named: [string, number][] = [];
  const entries: { where: Where; member: Member }[] = [];
  factors.forEach((factor, j) => {
    if (!origins[j] || factor.name === SPECIFIC_RISK.name) return;
    const member = memberOf(factor, moves[j], home);
    if (!member) named.push([factor.name, moves[j]]);
    for (const where of member?.wheres ?? [])
      entries.push({ where, member: { ...(member as Member), weight: shares[j] } });
  });
  const groups = [...Map.groupBy(entries, ({ where }) => JSON.stringify(where)).values()]
    .map((own) => ({ where: own[0].where, members: own.map(({ member }) => member) }))
    .sort((a, b) => Object.keys(a.where).length - Object.keys(b.where).length);
  const countOf = new Map(groups.map(({ where, members }) => [JSON.stringify(where), members.length]));
  // A narrower rule over the very same factors says nothing new.
  const adds = ({ where, members }: (typeof groups)[number]): boolean => {
    const { wheres } = members[0];
    const wider = wheres[wheres.findIndex((one) => JSON.stringify(one) === JSON.stringify(where)) - 1];
    return !wider || countOf.get(JSON.stringify(wider)) !== members.length;
  };
  const rules = groups.filter(adds).map(({ where, members }) => ({ where, shock: shockOf(members) }));
  return { shocks: Object.fromEntries(named), rules };
}
