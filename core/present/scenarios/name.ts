// A name for a generated scenario, from what happens in it.
import type { Frame } from '../../analyses/execute.ts';
import type { Factor } from '../../market/factor.ts';
import type { FactorKind } from '../../market/kinds.ts';
import { capitalise, moveUnit, number } from '../format.ts';
import { type ByName, describeShocks, ranked } from '../shared.ts';

/** Each kind's word, and a move that is about as unusual as the others', in % or bp. */
const HEADINGS: Partial<Record<FactorKind, [word: string, usual: number]>> = {
  equity: ['equities', 10],
  rate: ['rates', 60],
  spread: ['credit', 50],
  fx: ['exchange rates', 6],
  volatility: ['volatility', 80],
  commodity: ['commodities', 18],
  property: ['property', 8],
};
const MAX_PHRASES = 3;
const MANY = 10;

interface Phrase {
  text: string;
  weight: number;
  /** Where it speaks of one factor. */
  factor?: string;
}

function phrase(subject: string, size: number, unit: string, usual: number): Phrase {
  const digits = number(Math.abs(size), 2);
  return {
    text: `${subject} ${size < 0 ? '−' : '+'}${digits}${unit === 'bp' ? ' bp' : '%'}`,
    weight: Math.abs(size) / usual,
  };
}

/** Both ends of the curve, where they part: a mean would hide which of them moved. */
function curveEnds(rates: readonly { tenor?: number; size: number }[], usual: number): Phrase[] | null {
  const [short, long] = [
    rates.filter(({ tenor = NaN }) => tenor <= 2),
    rates.filter(({ tenor = NaN }) => tenor >= 7),
  ].map((end) => end.reduce((sum, { size }) => sum + size, 0) / end.length);
  return Math.abs(long - short) > 0.3 * Math.max(Math.abs(long), Math.abs(short))
    ? [phrase('long rates', long, 'bp', usual), phrase('short rates', short, 'bp', usual)]
    : null;
}

/** One phrase for factors that move together, and otherwise one for each of the largest. */
function phrasesOf(kind: FactorKind, factors: readonly Factor[], moves: ByName, effects?: ByName): Phrase[] {
  const heading = HEADINGS[kind];
  const own = factors.flatMap((factor) => {
    const { scale, unit } = moveUnit(factor);
    const move = moves[factor.name];
    const size = scale * (factor.move === 'log' ? Math.expm1(move) : move);
    return unit ? [{ name: factor.name, tenor: factor.tenor, size, unit: unit === 'bp' ? unit : '%' }] : [];
  });
  if (!heading || !own.length) return [];
  const [word, usual] = heading;
  const ends = kind === 'rate' && own.every(({ unit }) => unit === 'bp') ? curveEnds(own, usual) : null;
  if (ends) return ends;
  const [net, gross] = [Number, Math.abs].map((of) => own.reduce((sum, { size }) => sum + of(size), 0));
  // Among many factors, one outlier would set the mean, so the median speaks for those that mostly move one way.
  const median = own.map(({ size }) => size).sort((a, b) => a - b)[own.length >> 1];
  const isMany = own.length >= MANY;
  const agree = isMany
    ? own.filter(({ size }) => size * median > 0).length >= 0.7 * own.length
    : Math.abs(net) >= 0.6 * gross;
  const alike = agree && own.every(({ unit }) => unit === own[0].unit);
  // Pairs are quoted both ways up, and one commodity says more than the word.
  if (alike && kind !== 'fx' && (own.length > 1 || kind !== 'commodity'))
    return [phrase(word, isMany ? median : net / own.length, own[0].unit, usual)];
  const each = own.map(({ name, size, unit }) => ({ ...phrase(name, size, unit, usual), factor: name }));
  return weighed(each, factors, effects)
    .sort((a, b) => b.weight - a.weight)
    .slice(0, kind === 'fx' ? 1 : 2);
}

/** With `effects`, the phrases of a kind share the loss that its factors cause, so that the name leads with the driver. */
function weighed(phrases: Phrase[], factors: readonly Factor[], effects?: ByName): Phrase[] {
  if (!effects) return phrases;
  const loss = Math.abs(factors.reduce((total, { name }) => total + (effects[name] ?? 0), 0));
  const total = phrases.reduce((sum, { weight }) => sum + weight, 0);
  return phrases.map(({ text, weight, factor }) => ({
    text,
    weight: factor ? Math.abs(effects[factor] ?? 0) : (loss * weight) / (total || 1),
  }));
}

function mainPhrases(moves: ByName, frame: Pick<Frame, 'factors'>, given?: ByName): string {
  const effects = given && Object.values(given).some(Boolean) ? given : undefined;
  const moved = frame.factors.filter(({ name }) => Object.hasOwn(moves, name) && moves[name]);
  const phrases = [...Map.groupBy(moved, ({ kind = 'other' }) => kind)]
    .flatMap(([kind, own]) => weighed(phrasesOf(kind, own, moves, effects), own, effects))
    .sort((a, b) => b.weight - a.weight);
  const main = phrases.filter(({ weight }) => weight >= 0.25 * phrases[0].weight).slice(0, MAX_PHRASES);
  return main.map(({ text }) => text).join(', ') || describeShocks(moves, frame, effects, 2);
}

/** "Equities −24%, credit +180 bp". `moves` are by factor, each in its own move, and `effects` are their losses. */
export const nameScenario = (moves: ByName, frame: Pick<Frame, 'factors'>, effects?: ByName): string =>
  capitalise(mainPhrases(moves, frame, effects)).slice(0, 200);

/** For a sentence: the `most` shocks with the largest effects, or the moves by kind where those few say too little. */
export function summariseShocks(moves: ByName, frame: Pick<Frame, 'factors'>, effects: ByName, most = 3): string {
  const sizes = ranked(effects).map(([, effect]) => Math.abs(effect));
  const total = (count: number): number => sizes.slice(0, count).reduce((sum, size) => sum + size, 0);
  return total(3) < 0.5 * total(sizes.length)
    ? mainPhrases(moves, frame, effects)
    : describeShocks(moves, frame, effects, most);
}

/** Scenarios named by what happens may share a name. The later ones are numbered. */
export function withDistinctNames<Named extends { name: string }>(all: readonly Named[]): Named[] {
  const seen = new Map<string, number>();
  return all.map((one) => {
    const place = (seen.get(one.name) ?? 0) + 1;
    seen.set(one.name, place);
    return place > 1 ? { ...one, name: `${one.name} (${place})` } : one;
  });
}
