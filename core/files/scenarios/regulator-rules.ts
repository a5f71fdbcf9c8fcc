// A regulator's variables as rules, so that its scenario lands on any book. Wider rules come first, since the last
// that matches sets a factor.
import type { Factor } from '../../market/factor.ts';
import { type Rule, tenorLabel, type Where } from '../../scenarios/recipe.ts';
import { signed } from '../../scenarios/shocks.ts';
import { type Change, DIGITS, type Mapping, type SourcedRule, type SourceFormat } from './source.ts';
import { type Variable, variableOf } from './variables.ts';
import { indexNamed } from '../../market/vocabulary/indices.ts';

type Entry<Kind extends Variable['kind'] = Variable['kind']> = (Variable & { kind: Kind }) & {
  name: string;
  change: Change;
};

const HIGH_YIELD = ['BB', 'B', 'CCC'];

const homeOf = (format: SourceFormat): string | undefined => (format === 'fed' ? 'USD' : undefined);
const inBp = (points: number): string => signed(100 * points, 'bp', DIGITS);
const inPercent = (fraction: number): string => signed(100 * fraction, '%', DIGITS);
const pointsOf = ({ change }: Entry): number => (change.kind === 'points' ? change.points : NaN);
const fractionOf = ({ change }: Entry): number => ('fraction' in change ? (change.fraction ?? NaN) : NaN);

const sourced = (where: Where, shock: Rule['shock'], ...from: Entry[]): SourcedRule => ({
  where,
  shock,
  variables: from.map(({ name }) => name),
});

/** Of the entries that share a key, those with the lowest rank. The order of a file's rows then decides nothing. */
function benchmarks<One extends Entry & { rank: number }>(
  entries: readonly One[],
  keyOf: (entry: One) => unknown,
): One[] {
  return [...Map.groupBy(entries, keyOf).values()].flatMap((alike) => {
    const best = Math.min(...alike.map(({ rank }) => rank));
    return alike.filter(({ rank }) => rank === best);
  });
}

/** One rule for each place, after one for everywhere else, which follows the United States, or else the first place. */
function byPlace<One extends Entry & { currency?: string }>(
  entries: readonly One[],
  shockOf: (entry: One) => string,
  tags: readonly (Where['tags'] | undefined)[] = [undefined],
): SourcedRule[] {
  const lead = entries.find(({ currency }) => currency === 'USD') ?? entries.at(0);
  if (!lead) return [];
  const own = [{ ...lead, currency: undefined }, ...entries.filter((entry) => entry !== lead && entry.currency)];
  return own.flatMap((entry) =>
    tags.map((one) => {
      const where = { kind: entry.kind as Where['kind'], ...(entry.currency && { currency: entry.currency }) };
      return sourced({ ...where, ...(one && { tags: one }) }, shockOf(entry), entry);
    }),
  );
}

function curveRule(where: Where, points: readonly Entry<'rate'>[]): SourcedRule[] {
  const sorted = points.toSorted((a, b) => a.tenor - b.tenor);
  const byTenor = Object.fromEntries(sorted.map((one) => [tenorLabel(one.tenor), inBp(pointsOf(one))]));
  return sorted.length ? [sourced(where, sorted.length > 1 ? byTenor : inBp(pointsOf(sorted[0])), ...sorted)] : [];
}

/** Government yields move every rate of their currency but those tagged as swap rates. */
const rateRules = (rates: readonly Entry<'rate'>[]): SourcedRule[] =>
  [...Map.groupBy(rates, ({ currency }) => currency)].flatMap(([currency, own]) => {
    const where = { kind: 'rate' as const, currency };
    const swaps = own.filter(({ curve }) => curve === 'swap');
    if (!own.some(({ curve }) => curve === 'government')) return curveRule(where, own);
    const others = own.filter(({ curve }) => curve !== 'swap');
    return [...curveRule(where, others), ...curveRule({ ...where, tags: { curve: 'swap' } }, swaps)];
  });

/** The spread is the corporate yield less the 10-year government's. The yield itself would count rates twice. */
const yieldRules = (yields: readonly Entry<'yield'>[], rates: readonly Entry<'rate'>[]): SourcedRule[] =>
  yields.flatMap((own) => {
    const { currency } = own;
    const base = rates.find((rate) => rate.currency === currency && rate.tenor === 10 && rate.curve === 'government');
    const spread = base ? Number((pointsOf(own) - pointsOf(base)).toFixed(10)) : 0;
    return [
      ...(base
        ? [{ ...sourced({ kind: 'spread' }, inBp(spread), own, base), source: `${own.name} less ${base.name}` }]
        : []),
      sourced({ kind: 'rate', currency, tags: { rating: 'BBB' } }, inBp(pointsOf(own)), own),
    ];
  });

function entriesOf(changes: ReadonlyMap<string, Change>, format: SourceFormat): Entry[] {
  return [...changes].flatMap(([name, change]) => {
    const variable = variableOf(name, homeOf(format));
    if (!variable) return [];
    const entry = { ...variable, name, change };
    const inPoints =
      ['rate', 'yield', 'spread', 'macro'].includes(variable.kind) ||
      (variable.kind === 'volatility' && change.kind === 'points');
    return Number.isFinite(inPoints ? pointsOf(entry) : fractionOf(entry)) ? [entry] : [];
  });
}

export function regulatorRules(changes: ReadonlyMap<string, Change>, format: SourceFormat): SourcedRule[] {
  const entries = entriesOf(changes, format);
  const all = <Kind extends Variable['kind']>(kind: Kind): Entry<Kind>[] =>
    entries.filter((entry) => entry.kind === kind) as Entry<Kind>[];
  const share = (entry: Entry): string => inPercent(fractionOf(entry));
  const points = (entry: Entry): string => inBp(pointsOf(entry));
  const rates = benchmarks(all('rate'), ({ currency, curve }) => `${currency} ${curve}`);
  const spreads = all('spread');
  const property = all('property');
  const [homes, offices] = [true, false].map((wanted) => property.filter(({ residential }) => residential === wanted));
  const [junk, sound] = [true, false].map((wanted) => spreads.filter(({ highYield }) => highYield === wanted));
  return [
    ...byPlace(
      benchmarks(all('equity'), ({ currency }) => currency),
      share,
    ),
    ...rateRules(rates),
    ...yieldRules(all('yield'), rates),
    ...byPlace(sound, points),
    ...byPlace(
      junk,
      points,
      HIGH_YIELD.map((rating) => ({ rating })),
    ),
    ...all('fx').flatMap((entry) => {
      const shock = inPercent(entry.inverted ? 1 / (1 + fractionOf(entry)) - 1 : fractionOf(entry));
      return entry.currencies.map((currency) =>
        sourced({ kind: 'fx', currency, against: entry.against }, shock, entry),
      );
    }),
    ...byPlace(all('volatility'), (entry) => (entry.change.kind === 'points' ? points(entry) : share(entry))),
    ...all('commodity').map((entry) =>
      sourced({ kind: 'commodity', tags: { commodity: entry.commodity } }, share(entry), entry),
    ),
    ...byPlace(offices.length ? offices : homes, share),
    ...(offices.length ? byPlace(homes, share, [{ sector: 'residential' }]) : []),
    ...byPlace(all('macro'), points, [{ measure: 'unemployment' }]),
  ];
}

const OTHER_VOLATILITY = /\b(fx|move|ovx|gvz|oil|gold|rates?|swaption|cap)\b|usd[a-z]{3}|[a-z]{3}usd/i;

/**
 * The factors that are a variable itself, which a rule cannot tell from others of their kind. An equity volatility in
 * points reaches the stated level, where others only rise in proportion; house prices are not commercial property;
 * and the DAX takes its own shock, where the file has one beside the euro area's.
 */
export function sameThings(
  changes: ReadonlyMap<string, Change>,
  format: SourceFormat,
  factors: readonly Factor[],
): Mapping {
  const entries = entriesOf(changes, format);
  const equities = entries.filter((entry): entry is Entry<'equity'> => entry.kind === 'equity');
  const ruled = new Set<Entry>(benchmarks(equities, ({ currency }) => currency));
  const isSame = (entry: Entry, { name, kind, currency, unit, level = 0 }: Factor): boolean => {
    if (entry.kind === 'equity')
      return (
        kind === 'equity' && !!indexNamed(name)?.currency && indexNamed(name)?.rank === entry.rank && !ruled.has(entry)
      );
    if (entry.kind === 'property')
      return (
        kind === 'property' &&
        entry.residential &&
        (currency ?? entry.currency) === entry.currency &&
        /hous|home|resid|hpi|shiller/i.test(name)
      );
    const inPoints = level >= 5 && (unit ?? 'percent') === 'percent' && !OTHER_VOLATILITY.test(name);
    return entry.kind === 'volatility' && kind === 'volatility' && entry.change.kind === 'shock' && inPoints;
  };
  return Object.fromEntries(
    factors.flatMap((factor) => {
      const entry = entries.find((one) => isSame(one, factor));
      return entry ? [[factor.name, { variable: entry.name, invert: false }]] : [];
    }),
  );
}
