import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeCsv } from '../../core/files/write-table.ts';
import { dayToIso } from '../../core/market/calendar.ts';
import { read } from './support.ts';

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const DATES = [
  (y, m, d) => `${y}-${m}-${d}`,
  (y, m, d) => `${y}-${m}-${d}T23:00:00-05:00`,
  (y, m, d) => `${d}/${m}/${y}`,
  (y, m, d) => `${+m}/${+d}/${y.slice(2)}`,
  (y, m, d) => `${d}.${m}.${y}`,
  (y, m, d) => `${y}${m}${d}`,
  (y, m, d) => `${MONTHS[m - 1]} ${d}, ${y}`,
  (y, m, d) => String(Date.UTC(y, m - 1, d) / 864e5 + 25569),
];
const ENCODINGS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
];

const dialects = fc.record({
  separator: fc.constantFrom(',', ';', '\t', '|'),
  marks: fc.constantFrom(['.', ''], ['.', ','], ['.', "'"], [',', ''], [',', '.'], [',', '\u00a0']),
  negative: fc.constantFrom('-#', '(#)', '−#'),
  sign: fc.constantFrom('#', '$#', '# €'),
  missing: fc.constantFrom('', '.', 'ND', 'N/A', 'null', '#N/A N/A'),
  date: fc.constantFrom(...DATES),
  encode: fc.constantFrom(...ENCODINGS),
  newline: fc.constantFrom('\n', '\r\n', '\r'),
  ...Object.fromEntries(
    ['quoted', 'title', 'footer', 'trailing', 'blank', 'descending', 'offset', 'long'].map((key) => [
      key,
      fc.boolean(),
    ]),
  ),
});
const cents = fc.option(
  fc.integer({ min: -1e9, max: 1e9 }).map((n) => n / 100),
  { nil: NaN },
);
const tables = fc.record({
  start: fc.integer({ min: 0, max: 20_000 }),
  // Three weeks hold a day above the 12th, which settles the order.
  columns: fc.array(
    fc.array(cents, { minLength: 20, maxLength: 20 }).map((values) => [1.25, ...values]),
    { minLength: 2, maxLength: 4 },
  ),
});

function write(dates, columns, dialect) {
  const { separator, marks, negative, sign, missing, date, encode, newline } = dialect;
  const number = (value) => {
    if (Number.isNaN(value)) return missing;
    const [whole, fraction] = Math.abs(value).toFixed(2).split('.');
    const digits = sign.replace('#', () => whole.replace(/\B(?=(\d{3})+$)/g, marks[1]) + marks[0] + fraction);
    return value < 0 ? negative.replace('#', () => digits) : digits;
  };
  const entries = Object.entries(columns);
  const rows = dates.flatMap((iso, t) => {
    const day = date(...iso.split('-'));
    return dialect.long
      ? entries.map(([name, values]) => [day, name, number(values[t])])
      : [[day, ...entries.map(([, values]) => number(values[t]))]];
  });
  if (dialect.descending) rows.reverse();
  if (dialect.blank) rows.splice(3, 0, []);
  const header = dialect.long ? ['Date', 'Series', 'Value'] : ['Date', ...Object.keys(columns)];
  const lines = [
    ...(dialect.title ? [['Closing prices, daily'], []] : []),
    header,
    ...rows,
    ...(dialect.footer ? [[], ['Source: a vendor']] : []),
  ].map((cells) =>
    [...(dialect.offset ? [''] : []), ...cells, ...(dialect.trailing ? [''] : [])]
      .map((cell) => (dialect.quoted || cell.includes(separator) ? `"${cell}"` : cell))
      .join(separator),
  );
  return encode(lines.join(newline));
}

test('a table written in any dialect is read back exactly', async () => {
  await fc.assert(
    fc.asyncProperty(tables, dialects, async ({ start, columns: values }, dialect) => {
      const dates = values[0].map((_, t) => dayToIso(start + t));
      const columns = Object.fromEntries(
        values.map((column, j) => [['Zürich', 'Oil, Brent', 'constructor', '10Y'][j], column]),
      );
      const { failure, ...found } = await read(write(dates, columns, dialect));
      expect(failure).toBeUndefined();
      expect(found.dates).toEqual(dates);
      expect(found.columns).toEqual(columns);
    }),
    { numRuns: 150 },
  );
});

test('our own CSV keeps every bit, with repeated dates or none', async () => {
  const doubles = fc
    .oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.integer({ min: 1, max: 60_000 }))
    .map((x) => x + 0);
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(doubles, doubles), { minLength: 1 }), fc.boolean(), async (rows, dated) => {
      const lines = [['Date', 'A', 'B'], ...rows.map((row, t) => [dayToIso(t >> 1), ...row])].map((row) =>
        row.slice(dated ? 0 : 1),
      );
      const { columns, dates } = await read(writeCsv(lines), {
        factors: { A: { move: 'given' }, B: { move: 'given' } },
      });
      expect(columns).toEqual({ A: rows.map(([a]) => a), B: rows.map(([, b]) => b) });
      expect(dates).toEqual(dated ? rows.map((_, t) => dayToIso(t >> 1)) : null);
    }),
  );
});
