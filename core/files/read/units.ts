// Units as headers, titles and notes state them.
import { CURRENCY_CODES } from '../../market/data/written-number.ts';
import { type Cell, textOf } from './sheet.ts';

export type Measure = 'percent' | 'bp' | 'pp' | 'level' | 'decimal';

export interface StatedUnit {
  /** `mixed` is a text such as "Prices in %, rates in bp". */
  measure?: Measure | 'mixed';
  /** What one unit of money stands for. */
  multiple?: number;
  /** The text that says so. */
  source: string;
}

const word = (pattern: string, flags = 'iu'): RegExp =>
  new RegExp(`(?<![\\p{L}\\d])(?:${pattern})(?![\\p{L}\\d])`, flags);
const MONEY = `(?:${CURRENCY_CODES}|euros?|dollars|(?:US)?\\p{Sc})`;

/** BP in capitals and on its own is an oil company. */
const BP = [
  word('basis[ -]?(?:points?|punkte)|points de base|bps|(?<=[(\\[] ?|in |shock |change |shift )bp'),
  word('bp', 'u'),
];
const PP = [word('(?:percentage|%)[ -]?(?:points?|pts?)|prozentpunkte|ppts?|(?<=[(\\[] ?|in )pp'), word('pp', 'u')];
const PERCENT = [/[%％]/, word('per ?cent(?:age)?|pct|prozent|pourcent(?:age)?')];
const DECIMAL = [word('(?<=[(\\[]|in |as |as a |^)(?:decimals?|fractions?)')];

/** A letter is a multiple only beside a currency or in brackets: "M" and "BN" are also names, and the TPT calls its currencies (A) and (B). */
const short = (letters: string): string =>
  `${MONEY}[ ,]*(?:in )?(?:${letters})|(?:${letters})\\.? ?${MONEY}|(?<=(?<!currency )[(\\[]|\\bin )(?:${letters})(?=\\.?(?:[)\\]]|$))`;
const MULTIPLES: [RegExp, number][] = [
  [word(`billions?|milliards?|milliarden|mrd|bln|(?<=\\p{L} )bn|${short('bn|b')}|十億円`), 1e9],
  [word(`millions?|millionen|millones|milioni|mio|mln|(?<=\\p{L} )(?:mn|mm)|${short('m|mn|mm|mil')}|百万円`), 1e6],
  [
    word(
      `thousands?|tausend|tsd|milliers|teur|tchf|tusd|${short('k|ths')}|千円|(?<!\\d[,.' ’])(?:(?:${MONEY} ?['’‘]?|(?<=['’‘(\\[]|\\bin ))000['’]?s?|000['’]?s|000 ?${MONEY})|(?:in|x|×) ?\\p{Sc}?1[,.' ]?000s?|1,?000s`,
    ),
    1e3,
  ],
];

/** "Rates +100bp" and "a $5 billion fund" give a size, and not the unit of other numbers. */
const SIZE =
  /(?<![\p{L}\d.])(?!000)\d[\d.,]*\s*(?:%|(?:bps?|pp|basis points?|per ?cent(?:age points?)?|[mb]illion|thousand|bn|mn|mm|mio)\b)/giu;

export function unitIn(cell: Cell): StatedUnit | null {
  const source = textOf(cell).replace(/\s+/g, ' ');
  if (!source || source.length > 200) return null;
  const text = source.normalize('NFKC').replaceAll('_', ' ').replace(SIZE, '');
  const says = (patterns: RegExp[], within = text): boolean => patterns.some((pattern) => pattern.test(within));
  const percent = says(PERCENT, text.replace(PP[0], ''));
  const bp = says(BP);
  const measure = bp
    ? percent
      ? 'mixed'
      : 'bp'
    : says(PP)
      ? 'pp'
      : percent
        ? 'percent'
        : says(DECIMAL)
          ? 'decimal'
          : undefined;
  const multiple = MULTIPLES.find(([pattern]) => pattern.test(text))?.[1];
  return measure || multiple ? { measure, multiple, source } : null;
}

const FILLER = new RegExp(
  `${MONEY}|['’‘]?000['’]?s?|\\b(?:in|of|change|units?|basis|points?|percent(?:age)?|per|cent|pct|bps?|pp|ppts?|decimals?|level|thousands?|[mb]illions?|mio|mrd|tsd|teur|bn|mn|mm|[mk])\\b`,
  'giu',
);

/** A cell that holds nothing but a unit or a currency, as in a row or column of units. */
export function bareUnit(cell: Cell): StatedUnit | null {
  const source = textOf(cell);
  if (!source || source.length > 40 || /[\p{L}\d]/u.test(source.replace(FILLER, '').replace(FILLER, ''))) return null;
  if (/^\(?(=|level)\)?$/i.test(source)) return { measure: 'level', source };
  const unit = unitIn(`(${source})`);
  return unit ? { ...unit, source } : /[\p{L}\p{Sc}]/u.test(source) ? { source } : null;
}

/** A title or a note speaks for the table only in a phrase such as "in thousands" or "(bp)". */
export function unitInTitle(cell: Cell): StatedUnit | null {
  const unit = bareUnit(cell) ?? unitIn(cell);
  if (!unit?.measure && !unit?.multiple) return null;
  return bareUnit(cell) ||
    /\b(in|en|units?)\b|[([,:]|\p{Sc}|000|\b[A-Z]{3} ?(m|k|bn|[mb]illions?|thousands?)\b/iu.test(unit.source)
    ? unit
    : null;
}

/** "EQ (%)" and "UST10Y, bp" name EQ and UST10Y. */
export function withoutUnit(label: string): string {
  const tail = /\s*[([（][^()（）[\]]*[)\]）]$|[ ,_]+(?:in )?(?:%|bps?|pp|pct|percent|basis points)$|(?<!\d)%$/i.exec(
    label.slice(-80),
  )?.[0];
  return (tail && (unitIn(tail) || bareUnit(tail)) && label.slice(0, -tail.length).trim()) || label;
}

export const MEASURE_WORDS = {
  percent: 'percent',
  bp: 'basis points',
  pp: 'percentage points',
  level: 'levels',
  decimal: 'decimals',
  mixed: 'basis points for rates, and percent for the rest',
};
export const MULTIPLE_WORDS: Record<number, string> = {
  1: 'units',
  1e3: 'thousands',
  1e6: 'millions',
  1e9: 'billions',
};
