// The reader's options as menus. Those that cannot matter for a file are left out.
import type { ReadOptions } from '../../../core/market/data/data-source.ts';
import type { Preview } from './words.ts';

export interface Choice {
  key: keyof ReadOptions;
  label: string;
  values: [value: unknown, text: string][];
  /** What leaving it unset means, where that is not detection. */
  automatic?: string;
  /** What was detected belongs in the one-line summary. */
  brief?: boolean;
}

const ENCODINGS = {
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16',
  'utf-16be': 'UTF-16, big-endian',
  'windows-1252': 'Western (1252)',
  'windows-1250': 'Central European (1250)',
  'windows-1251': 'Cyrillic (1251)',
  'windows-1253': 'Greek (1253)',
  'windows-1254': 'Turkish (1254)',
  macintosh: 'Mac Roman',
  shift_jis: 'Japanese (Shift JIS)',
  gb18030: 'Chinese (GB)',
  big5: 'Chinese (Big5)',
  'euc-kr': 'Korean (EUC-KR)',
};
const SEPARATORS = { ',': 'Commas', ';': 'Semicolons', '\t': 'Tabs', '|': 'Bars', ' ': 'Spaces' };
const DECIMALS = { '.': '1,234.5', ',': '1.234,5' };
const ORDERS = {
  'day-first': 'Day first (31/12/24)',
  'month-first': 'Month first (12/31/24)',
  'year-first': 'Year first (24/12/31)',
};
const LAYOUTS = { wide: 'Wide (a column for each series)', long: 'Long (date, name, value)' };

const listed = <Value>(values: Value[], text: (value: Value) => string = String): Choice['values'] =>
  values.map((value) => [value, text(value)]);

export function choicesFor(
  { sheets, tables, headings, detected, firstRow, failure }: Preview,
  options: ReadOptions,
): Choice[] {
  const text = !sheets.length;
  const long = (options.layout ?? detected.layout) === 'long' || failure?.code === 'value-column';
  const offered = (key: keyof ReadOptions, code?: string): boolean =>
    (options[key] ?? detected[key]) !== undefined || (!!code && failure?.code === code);
  const above = Array.from({ length: Math.min(40, firstRow - 1) }, (_, k) => firstRow - 1 - k).reverse();
  const choices: (Choice | false)[] = [
    text && { key: 'encoding', label: 'Encoding', values: Object.entries(ENCODINGS), brief: true },
    text && { key: 'separator', label: 'Separator', values: Object.entries(SEPARATORS), brief: true },
    !text && { key: 'sheet', label: 'Sheet', values: listed(sheets), brief: true },
    (tables.length > 1 || !!options.table) && {
      key: 'table',
      label: 'Table',
      values: tables.map((title, k) => [k + 1, `${k + 1}: ${title}`]),
    },
    { key: 'headerRow', label: 'Header row', values: listed(above, (row) => `Row ${row}`) },
    { key: 'decimal', label: 'Decimal mark', values: Object.entries(DECIMALS), brief: true },
    { key: 'dateColumn', label: 'Date column', values: [...listed(headings), [false, 'No dates']] },
    { key: 'dateOrder', label: 'Date order', values: Object.entries(ORDERS), brief: true },
    offered('dateSystem', 'bad-date') && {
      key: 'dateSystem',
      label: 'Date system',
      values: listed([1900, 1904], (year) => `Serials from ${year}`),
      brief: true,
    },
    (offered('dateOrder', 'century') || offered('firstYear')) && {
      key: 'firstYear',
      label: 'First year, for two digits',
      values: listed([1900, 1910, 1920, 1925, 1930, 1940, 1970, 2000]),
      automatic: '1950',
    },
    { key: 'layout', label: 'Layout', values: Object.entries(LAYOUTS) },
    long && { key: 'nameColumn', label: 'Name column', values: listed(headings) },
    long && { key: 'valueColumn', label: 'Value column', values: listed(headings) },
    {
      key: 'repeats',
      label: 'Repeats of a date',
      values: listed(['first', 'last'], (which) => `Keep the ${which}`),
      automatic: 'Refuse if they differ',
    },
  ];
  return choices.filter((choice) => choice !== false);
}
