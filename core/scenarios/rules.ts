// Which factors a rule matches, and what it does to each: a filter and a perturbation, as in OpenGamma Strata.
import { distance } from 'fastest-levenshtein';
import { InputError, suggest } from '../errors.ts';
import { currenciesOf } from '../market/currencies.ts';
import {
  bpPerUnit,
  type Factor,
  inPoints,
  isRate,
  moveFor,
  relativeChange,
  respond,
  riseInBp,
} from '../market/factor.ts';
import { placeAmong } from '../numerics/interpolate.ts';
import { type Rule, type RuleShock, type Where } from './recipe.ts';
import { BOUND_SIGNS, moveOf, type ParsedShock, parseShock, type Shock, signed } from './shocks.ts';
import { SPECIFIC_RISK } from '../market/history/specific-risk.ts';
import { tenorYears } from '../market/vocabulary/tenors.ts';
import { ratingOf } from '../market/ratings.ts';

/** Tags that any book may come to have, with the values that are known before it does. */
const USUAL_TAGS: Record<string, string[]> = {
  rating: ['AAA', 'AA', 'A', 'BBB', 'BB', 'B', 'CCC'],
  commodity: ['oil', 'gold'],
  ...Object.fromEntries(['region', 'country', 'sector', 'curve', 'measure'].map((key) => [key, []])),
};

/** Case does not count, and nor does a rating's notch. */
const plain = (key: string, value: string): string =>
  (key === 'rating' ? (ratingOf(value) ?? value) : value).trim().toLowerCase();

const hasTag = ({ tags }: Pick<Factor, 'tags'>, key: string, value: string): boolean =>
  !!tags && Object.hasOwn(tags, key) && (tags[key] === value || plain(key, tags[key]) === value.trim().toLowerCase());

/** Whether a factor or a position has all of these tags. */
export function tagMatcherOf(tags: Record<string, string>): (tagged: Pick<Factor, 'tags'>) => boolean {
  const wanted = Object.entries(tags);
  return (tagged) => wanted.every(([key, value]) => hasTag(tagged, key, value));
}

export function matcherOf({ kind, currency, tags = {}, against }: Where): (factor: Factor) => boolean {
  if (against) return ({ pair }) => !!pair && (!currency || currenciesOf(pair).includes(currency));
  const hasTags = tagMatcherOf(tags);
  return (factor) =>
    (!kind || (factor.kind ?? 'other') === kind) &&
    (!currency || factor.currency === currency) &&
    hasTags(factor) &&
    factor.name !== SPECIFIC_RISK.name;
}

/** Each tag of the factors, with its values. */
export function tagsOf(factors: readonly Pick<Factor, 'tags'>[]): Map<string, string[]> {
  const entries = factors.flatMap(({ tags = {} }) => Object.entries(tags));
  return new Map(
    [...Map.groupBy(entries, ([key]) => key)].map(([key, own]) => [key, [...new Set(own.map(([, v]) => v))].sort()]),
  );
}

/** Refuses a tag that is not known, and a value that is a slip for a known one. Any other just matches nothing. */
export function requireKnownTags(rules: readonly Rule[], factors: readonly Factor[]): void {
  if (!rules.some(({ where, source }) => where.tags && !source)) return;
  const known = tagsOf(factors);
  for (const [key, values] of Object.entries(USUAL_TAGS))
    known.set(key, [...new Set([...(known.get(key) ?? []), ...values])]);
  rules.forEach(({ where, source }, r) => {
    if (source) return;
    const refuse = (message: string): never => {
      throw new InputError('unknown-tag', message, `rule ${r + 1}`);
    };
    for (const [key, value] of Object.entries(where.tags ?? {})) {
      const values = known.get(key) ?? refuse(`No factor has the tag "${key}".${suggest(key, [...known.keys()])}`);
      const gaps = values.map((one) => distance(plain(key, one), plain(key, value)));
      const isSlip = key === 'rating' || gaps.some((gap) => gap <= value.length / 4);
      if (isSlip && !gaps.includes(0)) refuse(`No factor has the ${key} "${value}".${suggest(value, values)}`);
    }
  });
}

const parsed = (shock: Shock): ParsedShock => parseShock(shock) as ParsedShock;

/** A level to reach stays as it is, and a bound stays a bound. */
export function scaleShock(shock: Shock, scale: number): Shock {
  const { size, unit, toLevel, bound } = parsed(shock);
  if (toLevel) return shock;
  const scaled = unit ? signed(unit === '%' ? Math.max(size * scale, -99.99) : size * scale, unit, 10) : size * scale;
  return bound ? `${BOUND_SIGNS[bound]}${scaled}` : scaled;
}

const SCALED = ', scaled';

export function scaleRule({ shock, source, ...terms }: Rule, scale: number): Rule {
  // A rule with a source is meant for any book, and stays so.
  const rule = {
    ...terms,
    ...(source && { source: source.endsWith(SCALED) ? source : source.slice(0, 490) + SCALED }),
  };
  if (typeof shock !== 'object') return { ...rule, shock: scaleShock(shock, scale) };
  const byTenor = Object.entries(shock).map(([tenor, one]) => [tenor, scaleShock(one, scale)] as const);
  return { ...rule, shock: Object.fromEntries(byTenor) };
}

/** A volatility of 65 in a rule is 65%, also for a factor that is quoted as a decimal. */
const inQuoteOf = (shock: ParsedShock, { kind, unit }: Factor): ParsedShock =>
  shock.toLevel && kind === 'volatility' && unit === 'decimal' && shock.size > 2
    ? { ...shock, size: shock.size / 100 }
    : shock;

/** A rate's move, held at a floor on its level. */
export function withFloor(move: number, factor: Factor, floor?: number): number {
  if (floor === undefined || !isRate(factor) || factor.level === undefined) return move;
  const roomInBp = Math.min(0, 1e4 * floor - factor.level * bpPerUnit(factor));
  return respond(riseInBp(factor), move) < roomInBp ? moveFor(riseInBp(factor), roomInBp) : move;
}

/** A rule's shock as a function of the factor. By tenor, it is linear between the tenors given and flat beyond them. */
export function moverOf(shock: RuleShock): (factor: Factor) => number {
  const knots = (typeof shock === 'object' ? Object.entries(shock) : [['0', shock] as const])
    .map(([tenor, one]) => ({ years: tenorYears(tenor), shock: parsed(one) }))
    .sort((a, b) => a.years - b.years);
  if (knots.length === 1) return (factor) => moveOf(inQuoteOf(knots[0].shock, inPoints(factor)), inPoints(factor));
  const tenors = knots.map(({ years }) => years);
  return (factor) => {
    const { tenor } = factor;
    if (tenor === undefined) throw new InputError('no-tenor', `"${factor.name}" has no tenor. Give it one.`);
    const [k, weight] = placeAmong(tenors, tenor);
    if (weight === 0 || weight === 1) return moveOf(knots[k + weight].shock, factor);
    return (1 - weight) * moveOf(knots[k].shock, factor) + weight * moveOf(knots[k + 1].shock, factor);
  };
}

/**
 * A pair's move from the rules on currencies against `against`, so that crosses agree with their legs. Null where one
 * of its currencies has no rule.
 */
export function pairMove(rules: readonly Rule[], against: string, factor: Factor): number | null {
  const [base, quote] = currenciesOf(factor.pair as string).map((code) => {
    if (code === against) return 1;
    const rule = rules.findLast(({ where }) => where.against === against && (where.currency ?? code) === code);
    const shock = rule && parsed(rule.shock as Shock);
    return shock ? 1 + shock.size / (shock.unit ? 100 : 1) : NaN;
  });
  return Number.isNaN(base + quote) ? null : moveFor(relativeChange(factor), base / quote - 1);
}
