// Gives every column of a holdings file a role: by the user's choice, by its header, or by what it holds.
import type { ImportSettings } from '../../../books/build/import-methods.ts';
import type { ColumnRole, ReviewedColumn } from '../../../books/build/review.ts';
import { CURRENCY_CODES } from '../../../market/currencies.ts';
import { isAccountType } from '../../../market/vocabulary/classes.ts';
import { bearsOnRisk, type Field, FIELDS, meaningsOf } from '../../../market/vocabulary/columns.ts';
import { namesRateType, namesSide } from '../../../market/vocabulary/terms.ts';
import { looksLikeDate } from '../../read/dates.ts';
import { isMissing, isNumber } from '../../read/numbers.ts';
import type { Records, Wanted } from '../../read/records.ts';
import { shownCell, textOf } from '../../read/sheet.ts';

export type HoldingsSettings = ImportSettings<'holdings'>;
/** −1 where the file has no such column. */
export type Columns = Record<Field, number>;

export interface Assignment {
  at: Columns;
  /** The columns that become tags. */
  tags: number[];
  review: ReviewedColumn[];
}

const NUMERIC = new Set<string>(
  'value shortValue localValue weight dv01 face quantity notional price multiplier fxRate instalment margin cpr psa callPrice indexRatio duration modifiedDuration yield core life strike underlyingPrice volatility spread buyAmount sellAmount volume riskWeight pd lgd'.split(
    ' ',
  ),
);
const WORDED = new Set<string>('name description assetClass securityType side rateType repayment'.split(' '));
/** A column in one of these roles may have another too. */
const SHARED = new Set<Field>(['description', 'issuer']);
const SAMPLE_ROWS = 400;
const MAX_TAGS = 8;
const MAX_TAG_VALUES = 60;

/** A test for the headers that can have one of these roles. */
export const headsRole = (...fields: Field[]): { test: (header: string) => boolean } => ({
  test: (header) => meaningsOf(header).some(({ field }) => fields.includes(field)),
});

export const NAMES = headsRole('name', 'factor', 'id');
export const VALUES = headsRole('value', 'dv01');
export const QUANTITIES = headsRole('face', 'quantity', 'notional', 'weight', 'localValue', 'buyAmount');

/** What chooses the table of holdings among a file's several: first by its values, then by its quantities. */
export function wantedHoldings({ name, factor, size, columns = {} }: HoldingsSettings): Wanted[] {
  const chosen = (...roles: ColumnRole[]): string | undefined =>
    Object.keys(columns).find((header) => roles.includes(columns[header]));
  return [VALUES, QUANTITIES].map((sizes) => ({
    names: [name ?? chosen('name', 'factor') ?? NAMES, ...(factor ? [factor] : [])],
    sizes: [size ?? chosen('value', 'dv01') ?? sizes],
  }));
}

/** The filled cells of some rows from all over the table. */
function sampleOf(records: Records, c: number): string[] {
  const stride = Math.ceil(records.rows.length / SAMPLE_ROWS);
  const cells = records.rows.filter((_, k) => k % stride === 0).map((r) => records.cell(r, c));
  return cells.filter((cell) => !isMissing(cell)).map(textOf);
}

function suits(field: Field, sample: readonly string[]): boolean {
  if (!sample.length) return field !== 'name';
  const numbers = sample.filter((text) => isNumber(text.replace(/(?<=\d) ?(p|bps?)$/, ''))).length;
  if (NUMERIC.has(field)) return numbers > 0;
  if (field === 'maturity' || field === 'callDate') return sample.some((text) => /\d|perp/i.test(text));
  return !WORDED.has(field) || 2 * numbers <= sample.length;
}

/** The role that a column's cells leave no doubt of, whatever its header. */
function roleByContent(sample: readonly string[]): Field | undefined {
  if (!sample.length) return undefined;
  if (sample.every(namesSide)) return 'side';
  if (sample.every((text) => /\b(sofr|sonia|euribor|libor|estr|prime)\b/i.test(text) && text.length < 20))
    return 'referenceRate';
  return sample.every(namesRateType) ? 'rateType' : undefined;
}

/** A broker's "Type" of Cash or Margin beside ordinary tickers names the part of the account, and not the holding. */
function holdsAccountTypes(records: Records, at: Columns, sample: readonly string[]): boolean {
  const hasTicker = (r: number): boolean => !/^(|cash|[-–—]+)$/i.test(textOf(records.cell(r, at.factor)));
  const isPriced = (r: number): boolean => !/^\D*(1|100)?([.,]0+)?$/.test(textOf(records.cell(r, at.price)));
  return (
    sample.length > 0 &&
    sample.every(isAccountType) &&
    (sample.some((text) => !/^cash$/i.test(text)) ||
      records.rows.some((r) => hasTicker(r) && (at.price < 0 || isPriced(r))))
  );
}

function chosenRoles(records: Records, settings: HoldingsSettings): [column: number, role: ColumnRole][] {
  const { name, factor, size, group, currency, type, columns = {} } = settings;
  const named = Object.entries({ name, factor, group, currency, [type === 'rate' ? 'dv01' : 'value']: size });
  return [
    ...Object.entries(columns).map(([header, role]): [number, ColumnRole] => [records.column(header), role]),
    ...named.flatMap(([role, header]): [number, ColumnRole][] =>
      header ? [[records.column(header), role as Field]] : [],
    ),
  ];
}

function isTagLike(sample: readonly string[]): boolean {
  const distinct = new Set(sample);
  const isWord = (text: string): boolean => !isNumber(text) && !looksLikeDate(text) && text.length <= 60;
  return distinct.size > 0 && distinct.size <= MAX_TAG_VALUES && [...distinct].every(isWord);
}

export function assignColumns(records: Records, settings: HoldingsSettings): Assignment {
  const samples = records.columns.map((_, c) => sampleOf(records, c));
  const at = Object.fromEntries(FIELDS.map((field) => [field, -1])) as Columns;
  const chosen = chosenRoles(records, settings);
  const taken = new Set(chosen.map(([c]) => c));
  for (const [c, role] of chosen) if (role !== 'tag' && role !== 'unused') at[role] = c;
  const isChosen = (c: number): boolean => chosen.some(([column]) => column === c);
  const give = (field: Field, c: number): void => {
    if (at[field] >= 0 || isChosen(c) || (taken.has(c) && !SHARED.has(field))) return;
    at[field] = c;
    if (!SHARED.has(field)) taken.add(c);
  };

  const candidates = records.headings.flatMap(({ name, labels }, c) => {
    const meanings = [name, ...labels].map(meaningsOf).find(({ length }) => length) ?? [];
    return meanings.filter(({ field }) => suits(field, samples[c])).map((meaning) => ({ ...meaning, c }));
  });
  const byContent = samples.map(roleByContent);
  const isStated = (role: Field): boolean => candidates.some(({ field }) => field === role);
  byContent.forEach((role, c) => role && !isStated(role) && give(role, c));
  // Roles are filled in the order in which they are listed, and an empty column gives way to a filled one.
  const order = ({ field, rank, c }: (typeof candidates)[number]): number =>
    1e6 * FIELDS.indexOf(field) + 1e3 * Number(!samples[c].length) + rank;
  for (const { field, c } of candidates.toSorted((a, b) => order(a) - order(b))) give(field, c);
  // Codes under a header that is not known are still currencies.
  const holdsCurrencies = (sample: string[]): boolean =>
    sample.length > 0 && sample.every((text) => CURRENCY_CODES.has(text));
  if (at.localCurrency < 0 && at.quoteCurrency < 0)
    samples.forEach((sample, c) => holdsCurrencies(sample) && give('currency', c));
  for (const field of ['assetClass', 'securityType'] as const) {
    const c = at[field];
    if (c < 0 || isChosen(c) || !holdsAccountTypes(records, at, samples[c])) continue;
    at[field] = -1;
    at.accountType = c;
  }

  // In a balance sheet, "Account" is the line's name, and not the account that holds it.
  if ([at.name, at.factor, at.id, at.description].every((c) => c < 0) && at.account >= 0 && !isChosen(at.account)) {
    at.name = at.account;
    at.account = -1;
  }

  const rolesOf = (c: number): Field[] => FIELDS.filter((field) => at[field] === c);
  const free = [...records.columns.keys()].filter((c) => !rolesOf(c).length && !isChosen(c));
  const tags = [
    ...chosen.flatMap(([c, role]) => (role === 'tag' ? [c] : [])),
    ...free.filter((c) => isTagLike(samples[c])).slice(0, MAX_TAGS),
  ];
  const review = records.columns.map((header, c): ReviewedColumn => {
    const roles: ColumnRole[] = rolesOf(c).length ? rolesOf(c) : [tags.includes(c) ? 'tag' : 'unused'];
    const saysSomething = samples[c].some((text) => !/^(no?|false|0+([.,]0+)?)$/i.test(text));
    return {
      header,
      roles,
      sample: [...new Set(samples[c])].slice(0, 3).map(shownCell),
      bearsOnRisk: free.includes(c) && saysSomething && (bearsOnRisk(header) || !!byContent[c]),
    };
  });
  return { at, tags, review };
}
