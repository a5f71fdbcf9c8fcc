// The one place where a factor's kind is guessed: from its name, its header, its file and its values.
// What is stated is never overruled, and a guess is marked as one.
import { canBePair, CURRENCY_CODES, currenciesOf, invertPair } from '../currencies.ts';
import type { DataSet } from '../data/data-set.ts';
import { BP_PER_UNIT, type Factor, type Move, type Unit } from '../factor.ts';
import { type FactorKind, type Identity, KINDS } from '../kinds.ts';
import { COMMODITY, COUNTRY_CURRENCIES, KIND_WORDS, RATINGS } from '../vocabulary/factors.ts';
import { indexNamed, namesIndex } from '../vocabulary/indices.ts';
import { currencyInName } from '../vocabulary/places.ts';
import { readTenor } from '../vocabulary/tenors.ts';

/** What there is to go on. */
export interface Evidence {
  /** The factor's name, then the cells of its header. */
  words: readonly string[];
  file: string;
  /** The headers of all the table's columns of numbers, by which a publisher's layout is known. */
  columns: readonly string[];
  /** As read, before any inversion; absent for data that is already stored. */
  values?: ArrayLike<number>;
  invert?: boolean;
}

export type Stated = Identity & { move?: Move; unit?: Unit };

interface Shape {
  /** The mean absolute value. */
  size: number;
  median: number;
  min: number;
  positive: boolean;
  /** Returns change sign about every other row, and levels hardly ever. */
  flips: boolean;
}

function shapeOf(values: ArrayLike<number> = []): Shape | null {
  let count = 0;
  let total = 0;
  let flips = 0;
  let previous = 0;
  let min = Infinity;
  const sample: number[] = [];
  const stride = Math.ceil(values.length / 200);
  for (let t = 0; t < values.length; t++) {
    const value = values[t];
    if (Number.isNaN(value)) continue;
    if (count++ === sample.length * stride) sample.push(value);
    total += Math.abs(value);
    flips += Number(value * previous < 0);
    if (value < min) min = value;
    previous = value;
  }
  const median = new Float64Array(sample).sort()[sample.length >> 1];
  return count
    ? { size: total / count, median, min, positive: min > 0, flips: count >= 8 && flips > 0.3 * count }
    : null;
}

/** No return is below −100%, few are as large as a quarter, and some are negative. */
function canBeReturns(shape: Shape | null, unit: Unit = 'decimal'): boolean {
  const scale = BP_PER_UNIT[unit] / 10_000;
  return !shape || (shape.min * scale >= -1 && shape.min < 0 && shape.size * scale < 0.25);
}

const isCode = (text: string): boolean => CURRENCY_CODES.has(text);
const spaced = (text: string): string => text.replace(/\.(csv|tsv|txt|xlsx?)$/i, '').replace(/[_^]/g, ' ');

/** The pair in `EURUSD`, `EUR/USD`, `JPY=X`, FRED's `DEXJPUS`, `USD per EUR` or `1 EUR = ... USD`. */
function pairIn(text: string): string | undefined {
  const upper = spaced(text).toUpperCase();
  const fred = /\bD?EX([A-Z]{2})([A-Z]{2})\b/.exec(upper)?.slice(1, 3);
  const found = [
    /\b([A-Z]{3}) PER ([A-Z]{3})\b/.exec(upper)?.slice(1, 3).reverse(),
    /\b1 ([A-Z]{3}) = \W*([A-Z]{3})\b/.exec(upper)?.slice(1, 3),
    ...[...upper.matchAll(/\b(?=([A-Z]{3})[/ -]?([A-Z]{3})\b)/g)].map((match) => match.slice(1, 3)),
    fred?.map((code) => COUNTRY_CURRENCIES.fred[code] ?? '').reverse(),
    /^[A-Z]{3}=X$/.test(upper) ? ['USD', upper.slice(0, 3)] : undefined,
  ];
  return found.find((codes) => codes?.every(isCode) && codes[0] !== codes[1])?.join('');
}

/** Tables of exchange rates against one currency: the ECB's, the Federal Reserve's H.10, and those by country. */
function pairByLayout({ words, columns }: Evidence): string | undefined {
  const per = words.map((word) => /^Currency:_Per_([A-Z]{3})$/.exec(word)?.[1]).find(Boolean);
  const codeOf = (word: string): string | undefined =>
    isCode(word) ? word : COUNTRY_CURRENCIES.names.get(word.toLowerCase());
  const own = words.toReversed().map(codeOf).find(Boolean);
  if (per) return own && own !== per ? per + own : undefined;
  if (!own || columns.length > 200) return undefined;
  const codes = columns.flatMap((column) => codeOf(column) ?? []);
  if (codes.length < 3 || codes.length < columns.length / 2) return undefined;
  const absent = ['USD', 'EUR'].filter((code) => !codes.includes(code));
  return absent.length === 1 ? absent[0] + own : undefined;
}

function guessPair(evidence: Evidence, shape: Shape | null, alone: boolean): string | undefined {
  const [name, ...header] = evidence.words;
  // A name describes the factor, and a header the column before it is inverted.
  const ofColumn =
    header
      .filter((word) => word !== name)
      .map(pairIn)
      .find(Boolean) ??
    pairByLayout(evidence) ??
    (header.includes(name) ? pairIn(name) : undefined) ??
    (alone && !pairIn(name) ? pairIn(evidence.file) : undefined);
  const pair = ofColumn ? (evidence.invert ? invertPair(ofColumn) : ofColumn) : pairIn(name);
  if (!pair || !shape || shape.flips) return pair;
  const level = evidence.invert ? 1 / shape.median : shape.median;
  return [pair, invertPair(pair)].find((either) => canBePair(either, level));
}

function guessKind(texts: readonly string[], { move, unit, tenor }: Stated, shape: Shape | null): FactorKind {
  const small = !shape || shape.size < (unit === 'bp' ? 4000 : 40);
  const inPoints = move === 'absolute' ? unit !== undefined : move === 'given' ? unit === 'bp' : false;
  const named = (text: string): FactorKind | undefined =>
    KIND_WORDS.find(([kind, pattern]) => {
      if (!pattern.test(text)) return false;
      if (KINDS[kind].isPrice && (inPoints || (move === 'given' && !canBeReturns(shape, unit)))) return false;
      if (kind === 'macro' && !small && !/gdp|cpi|hicp|pce|income|production/i.test(text)) return false;
      // "High yield" at 85 is a fund's price, and a column of its returns is no rate either.
      const asPrice = /\breturns?\b/i.test(text) || (move && move !== 'absolute' && !unit) || (!small && !unit);
      return !(KINDS[kind].shownIn === 'bp' && asPrice && !/\bbps?\b|basis points|spread|\boas\b|cds/i.test(text));
    })?.[0];
  const found = texts.map(named).find(Boolean);
  if (found) return found;
  if (inPoints) return 'rate';
  const hasTenor = tenor !== undefined || texts.some((text) => readTenor(text) !== undefined);
  if (move === 'given') return !unit || !canBeReturns(shape, unit) ? 'other' : hasTenor ? 'rate' : 'equity';
  if (shape?.flips) return 'other';
  if (small && (unit ? !move || hasTenor : hasTenor && (move === 'absolute' || (!move && !!shape)))) return 'rate';
  return move === 'absolute' || shape?.positive === false || unit ? 'other' : 'equity';
}

function guessUnit(kind: FactorKind, texts: readonly string[], shape: Shape | null): Unit | undefined {
  if (!shape) return undefined;
  if (kind === 'volatility') return shape.size > 2 ? 'percent' : 'decimal';
  if (KINDS[kind].move !== 'absolute') return undefined;
  if (texts.some((text) => /\bbps?\b|basis points/i.test(text))) return 'bp';
  if (kind === 'macro') return shape.size < 40 ? 'percent' : undefined;
  return shape.size > 40 ? 'bp' : shape.size > 0.15 ? 'percent' : 'decimal';
}

function guessCurrency(texts: readonly string[], { columns }: Evidence, kind: FactorKind): string | undefined {
  for (const text of texts) {
    const currency = currencyInName(text);
    // A ticker such as NOK or COP is no currency.
    if (currency && (currency !== text || kind !== 'equity')) return currency;
  }
  if (kind === 'commodity' && texts.some((text) => COMMODITY.test(text))) return 'USD';
  // The US Treasury's own headers.
  return kind === 'rate' && ['3 Mo', '10 Yr'].every((tenor) => columns.includes(tenor)) ? 'USD' : undefined;
}

function guessTags(kind: FactorKind, texts: readonly string[]): Identity['tags'] {
  const says = (pattern: RegExp): boolean => texts.some((text) => pattern.test(text));
  if (kind === 'macro') return says(/growth|inflation/i) ? { measure: 'growth' } : undefined;
  // A header or a file may say "market" of one share, so only a well-known index counts there.
  if (kind === 'equity')
    return texts.some((text, k) => namesIndex(text) && (k === 0 || indexNamed(text))) ? { index: 'broad' } : undefined;
  if (kind === 'rate') {
    const curve = texts.map((text) => /\bRFR\b(\+VA)?/.exec(text)?.[0]).find(Boolean);
    return says(/\b(spot|zero|rfr)\b/i) ? { quote: 'zero', ...(curve && { curve }) } : undefined;
  }
  if (kind === 'commodity') {
    const commodity = says(/wti|brent|crude|oil|^(cl|bz)=f/i) ? 'oil' : says(/gold|^gc=f/i) && 'gold';
    return commodity ? { commodity } : undefined;
  }
  const rating = kind === 'spread' && RATINGS.find(([, pattern]) => says(pattern))?.[0];
  return rating ? { rating } : undefined;
}

const defined = <T extends object>(entries: T): T =>
  Object.fromEntries(Object.entries(entries).filter(([, value]) => value !== undefined)) as T;

export interface Guess {
  identity: Identity & { kind: FactorKind; guessed?: true };
  /** The move and unit that suit it. */
  quote: { move: Move; unit?: Unit };
}

export function guessFactor(stated: Stated, evidence: Evidence): Guess {
  const shape = shapeOf(evidence.values);
  // A file of one series, or of one asset's prices, is named after it.
  const { columns } = evidence;
  const alone =
    columns.length <= 1 || (columns.length < 20 && columns.some((column) => /^(open|high|low)$/i.test(column)));
  const own = [...new Set(evidence.words)].map(spaced);
  const texts = [...own, ...(alone ? [spaced(evidence.file)] : [])];
  const mayBeFx = stated.kind ? stated.kind === 'fx' : !stated.unit || stated.move === 'given';
  const pair = stated.pair ?? (mayBeFx ? guessPair(evidence, shape, alone) : undefined);
  const kind = stated.kind ?? (pair ? 'fx' : guessKind(texts, stated, shape));
  const onCurve = KINDS[kind].shownIn === 'bp';
  const identity = defined({
    kind,
    currency:
      stated.currency ??
      (pair ? currenciesOf(pair)[1] : guessCurrency(onCurve ? [...own, spaced(evidence.file)] : texts, evidence, kind)),
    tenor: stated.tenor ?? (onCurve ? texts.map(readTenor).find((years) => years !== undefined) : undefined),
    pair,
    tags: stated.tags ?? guessTags(kind, texts),
    guessed: stated.kind || stated.pair ? undefined : (true as const),
  });
  if (stated.move ? stated.move === 'given' : shape?.flips && kind !== 'macro' && !stated.kind)
    return {
      identity,
      quote: { move: 'given', unit: stated.unit ?? (shape && shape.size > 0.2 ? 'percent' : 'decimal') },
    };
  const unit = stated.unit ?? guessUnit(kind, texts, shape);
  const usual = kind === 'macro' && !unit ? 'relative' : KINDS[kind].move;
  return { identity, quote: defined({ move: stated.move ?? (shape?.positive === false ? 'absolute' : usual), unit }) };
}

/** The factor with a kind, for one that was stored or built without. */
export const identify = (factor: Factor, evidence: Evidence): Factor =>
  factor.kind ? factor : { ...factor, ...guessFactor(factor, evidence).identity };

/** A data set that a program built may lack kinds. */
export function identified(set: DataSet): DataSet {
  if (set.series.every(({ factor }) => factor.kind)) return set;
  const columns = set.series.map(({ factor }) => factor.name);
  const series = set.series.map(({ factor, values }) => ({
    factor: identify(factor, { words: [factor.name], file: set.name, columns, values }),
    values,
  }));
  return { ...set, series };
}

/** What a book uses a factor as. */
export type Role = 'price' | 'rate' | 'spread' | 'volatility' | 'fx';

/** A book that uses a factor as a spread, say, has said what it is, and that settles a guess. */
export function inRole(factor: Factor, role: Role | undefined, values?: Float64Array): Factor {
  const { kind = 'other' } = factor;
  if (!role || !factor.guessed) return factor;
  if (role === 'price') {
    // A P&L in money, held at a value of 1, is no return.
    const settles = factor.move === 'given' && !KINDS[kind].isPrice && canBeReturns(shapeOf(values), factor.unit);
    return settles ? { ...factor, kind: 'equity', tenor: undefined } : factor;
  }
  if (role === 'rate' && !KINDS[kind].isPrice && kind !== 'other') return factor;
  return role === kind ? factor : { ...factor, kind: role, tenor: factor.tenor ?? readTenor(factor.name) };
}
