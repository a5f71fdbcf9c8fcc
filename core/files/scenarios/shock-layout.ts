// Which columns of a table of shocks hold what: a row for each scenario, for each factor, or for each shock.
import { InputError, listNames } from '../../errors.ts';
import type { Frequency } from '../../market/calendar.ts';
import { isFigure } from '../read/named-header.ts';
import { isMissing } from '../read/numbers.ts';
import type { Records } from '../read/records.ts';
import { placeOf, textOf } from '../read/sheet.ts';
import { saysTotal } from '../read/total-words.ts';
import { withoutUnit } from '../read/units.ts';

export const FACTOR = /^((risk|market)[ _]?)?(factor|variable|driver)s?([ _]name)?$/i;
const PROPER = /^((stress[ _])?(scenario|szenario|scénario)s?|stress[ _]test|case|event)([ _](name|id))?$/i;
export const SCENARIO = new RegExp(`${PROPER.source}|^names?$`, 'i');
const SIZE =
  /^(?:(?:market|relative|absolute|price|rate) )?(shock|move|change|shift|stress|size|bump)s?( size| value)?$/i;
const DESCRIBES = /^((current|base|spot|start(ing)?) (level|value|price|rate)|current|spot|probability)$/i;

const SPANS: Record<string, [frequency: Frequency, periods: number, word: string]> = {
  d: ['daily', 1, 'day'],
  w: ['weekly', 1, 'week'],
  m: ['monthly', 1, 'month'],
  y: ['monthly', 12, 'year'],
};

export interface Horizon {
  label: string;
  horizon: { periods: number; frequency: Frequency };
}

/** From a header such as "1 d", "2wks" or "5-day". */
export function horizonIn(labels: string[]): Horizon | undefined {
  const match = labels
    .map((label) => /^([1-9]\d{0,2})[\s-]*(d|w|m|y)(ays?|ks?|eeks?|o|ths?|onths?|rs?|ears?)?$/i.exec(label))
    .find(Boolean);
  if (!match) return undefined;
  const size = Number(match[1]);
  const [frequency, periods, word] = SPANS[match[2].toLowerCase()];
  return { label: `${size} ${word}${size > 1 ? 's' : ''}`, horizon: { periods: size * periods, frequency } };
}

/** Indices into the records' columns; −1 for none. */
export interface Layout {
  factor: number;
  scenario: number;
  narrative: number;
  unit: number;
  assetClass: number;
  shocks: number[];
  /** The columns that were not read. */
  remarks: number[];
}

/** `chosen` is the header of the column of sizes, where there is a row for each shock. */
export function findLayout(records: Records, chosen?: string): Layout {
  const { columns, rows, headings } = records;
  const [factor, narrative, unit, assetClass] = [
    FACTOR,
    /^(narrative|description)$/i,
    /^((shock|shift) )?units?$/i,
    /^(asset|risk) ?(class|type)$/i,
  ].map((pattern) => records.find(pattern));
  const proper = records.find(PROPER);
  const named = proper >= 0 ? proper : records.find(SCENARIO);
  const rest = [...columns.keys()].filter(
    (c) => headings[c].labels.length && ![factor, named, narrative, unit, assetClass].includes(c),
  );
  // A column with one damaged shock, or nothing but errors, is still a column of shocks.
  const holdsShocks = (c: number): boolean =>
    rows.some((r) => isFigure(records.cell(r, c)) || /^\W*\d/.test(textOf(records.cell(r, c))));
  const label = (c: number): string => withoutUnit(columns[c]);
  const isTotal = (c: number): boolean => saysTotal(columns[c]) && (factor >= 0 || !/^[A-Z]+$/.test(columns[c]));
  let shocks = rest.filter(
    (c) =>
      holdsShocks(c) &&
      !isTotal(c) &&
      !DESCRIBES.test(label(c)) &&
      !/^(notes?|comments?|remarks?|source|date)$/i.test(label(c)),
  );
  const sizes =
    [SIZE, /^value$/i].map((pattern) => shocks.filter((c) => pattern.test(label(c)))).find(({ length }) => length) ??
    [];
  const long = factor >= 0 && named >= 0 && (proper >= 0 || sizes.length > 0);
  if (chosen !== undefined) shocks = [records.column(chosen)];
  else if (long && sizes.length) shocks = sizes;
  else if (long && shocks.length > 1 && !shocks.every((c) => horizonIn(headings[c].labels))) {
    const message = `Which column holds the shocks? Set "size" to one of ${listNames(shocks.map((c) => columns[c]))}.`;
    throw new InputError('which-column', message, placeOf(records.sheet));
  }
  const remarks = rest.filter((c) => !shocks.includes(c) && rows.some((r) => !isMissing(records.cell(r, c))));
  return { factor, scenario: long || factor < 0 ? named : -1, narrative, unit, assetClass, shocks, remarks };
}
