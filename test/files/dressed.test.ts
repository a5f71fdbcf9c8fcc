// A clean table in any mix of dressings reads the same, and a damaged file never crashes the reader.
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { holdings, read, scenarios, workbookOf } from './support.ts';

const csvOf = (rows, separator) =>
  rows
    .map((row) => row.map((cell) => (/[,;]/.test(cell ?? '') ? `"${cell}"` : (cell ?? ''))).join(separator))
    .join('\n');
const escaped = (cell) =>
  `<Cell><Data Type="${typeof cell === 'number' ? 'Number' : 'String'}">${cell ?? ''}</Data></Cell>`;
const SAVE = {
  comma: (rows) => csvOf(rows, ','),
  tab: (rows) => csvOf(rows, '\t'),
  utf16: (rows) => Buffer.from(`\ufeff${csvOf(rows, ';')}`, 'utf16le'),
  xlsx: (rows) => workbookOf({ S: rows }),
  xml: (rows) =>
    `<Workbook><Worksheet Name="S"><Table>${rows.map((row) => `<Row>${row.map(escaped).join('')}</Row>`).join('')}</Table></Worksheet></Workbook>`,
};
const OTHER = [
  ['Currency', 'Rate'],
  ['EUR', 1.1],
  ['GBP', 1.3],
];

const dressing = fc.record({
  title: fc.boolean(),
  footer: fc.boolean(),
  sections: fc.boolean(),
  total: fc.constantFrom(null, 'Total', 'Grand total', 'Portfolio Total', 'Summe'),
  other: fc.constantFrom(null, 'above', 'below', 'beside'),
  unitAt: fc.subarray(['inside', 'below', 'above']),
  margin: fc.boolean(),
  format: fc.constantFrom(...Object.keys(SAVE)),
  error: fc.option(fc.constantFrom('#N/A', '#DIV/0!'), { freq: 2, nil: null }),
});

/** `units` has an entry for each column. */
function dress(header, units, body, { title, footer, other, unitAt, margin, format }) {
  let rows = [
    ...(unitAt.includes('above') ? [units] : []),
    header.map((label, c) => (units[c] && unitAt.includes('inside') ? `${label} (${units[c]})` : label)),
    ...(unitAt.includes('below') ? [units] : []),
    ...body,
  ];
  if (other === 'beside')
    rows = [...rows, [], []].map((row, r) => [...header.map((_, c) => row[c] ?? null), null, ...(OTHER[r] ?? [])]);
  if (other === 'above') rows = [...OTHER, [], ...rows];
  if (other === 'below') rows = [...rows, [], ...OTHER];
  if (title) rows = [['Synthetic report'], ['As of', '2025-03-31'], [], ...rows];
  if (footer) rows = [...rows, [], ['These figures are synthetic, and are for information only.']];
  return SAVE[format](margin ? rows.map((row) => [null, ...row]) : rows);
}

const sum = (values) => values.reduce((total, value) => total + value, 0);
const TICKERS = ['AAA', 'SUM', 'BBB', 'TOTAL', 'CCC', 'DDD', 'EEE'];

test('dressed holdings give the same book, or a refusal that names the broken cell', async () => {
  const sizes = fc.array(fc.integer({ min: -50, max: 9000 }).filter(Boolean), { minLength: 3, maxLength: 7 });
  const extras = fc.record({ subtotals: fc.boolean(), lots: fc.boolean() });
  await fc.assert(
    fc.asyncProperty(sizes, dressing, extras, async (values, how, { subtotals, lots }) => {
      const lines = values.map((value, k) => {
        const line = (kind, size) => [`Company ${k}`, TICKERS[k], kind, size];
        const own = line('Summary', k === 1 && how.error ? how.error : value);
        return lots ? [own, line('Lot', value - 7), line('Lot', 7)] : [own];
      });
      const body = [
        [0, 2],
        [2, 9],
      ].flatMap(([from, to], g) => [
        ...(how.sections ? [[`Region ${'AB'[g]}`]] : []),
        ...lines.slice(from, to).flat(),
        ...(subtotals ? [[`Subtotal ${'AB'[g]}`, null, null, sum(values.slice(from, to))]] : []),
      ]);
      if (how.total) body.push([how.total, null, null, sum(values)]);
      const found = await holdings(
        dress(['Name', 'Ticker', 'Kind', 'Value'], [null, null, null, 'USD 000s'], body, how),
      );
      if (how.error) return void expect(found.failure).toMatch(new RegExp(`row \\d+, column "Value.*${how.error}`));
      const multiple = how.unitAt.length ? 1000 : 1;
      expect(found.failure ?? found.held).toEqual(
        Object.fromEntries(values.map((value, k) => [TICKERS[k], value * multiple])),
      );
    }),
    { numRuns: 300 },
  );
});

test('dressed shocks give the same scenarios, or a refusal that names the broken cell', async () => {
  const pairs = fc.array(fc.tuple(fc.integer({ min: -40, max: -1 }), fc.integer({ min: 1, max: 300 })), {
    minLength: 2,
    maxLength: 4,
  });
  await fc.assert(
    fc.asyncProperty(pairs, dressing, fc.boolean(), async (shocks, how, inCells) => {
      const line = (name, [eq, ust]) =>
        inCells || !how.unitAt.length ? [name, `${eq}%`, `${ust}bp`] : [name, eq, ust];
      const body = shocks.map((pair, k) => line(`Case ${'ABCD'[k]}`, pair));
      if (how.error) body[1][1] = how.error;
      if (how.sections) body.unshift(['Hypothetical']);
      if (how.total)
        body.push(
          line(
            how.total,
            [0, 1].map((c) => sum(shocks.map((pair) => pair[c]))),
          ),
        );
      const found = await scenarios(dress(['Scenario', 'EQ', 'UST'], [null, '%', 'bp'], body, how));
      if (how.error) return void expect(found.failure).toMatch(new RegExp(`row \\d+, column "EQ.*${how.error}`));
      expect(found.failure ?? found.shocks).toEqual(
        Object.fromEntries(shocks.map(([eq, ust], k) => [`Case ${'ABCD'[k]}`, { EQ: `${eq}%`, UST: `${ust}bp` }])),
      );
    }),
    { numRuns: 300 },
  );
});

const SEEDS = [
  [
    ['Fund'],
    ['Name', 'Ticker', 'Value'],
    [null, null, '$m'],
    ['Shares'],
    ['Ash', 'A', 12],
    ['Birch', 'B', 8],
    ['Total', null, 20],
    [],
    ...OTHER,
  ],
  [
    ['Asset class', 'Risk factor', 'Liquidity horizon'],
    [null, null, '1 d', '1 m'],
    ['Rates (bp)', 'UST', 10, 20],
    ['Shares (%)', 'EQ', '-1%', '-2%'],
  ],
  [
    ['Scenario', 'Factor', 'Shock', 'Unit'],
    ['Dip', 'EQ', -8, '%'],
    ['Dip', 'UST', 30, 'bp'],
  ],
  [['Date', 'EQ', 'UST yield'], ['2024 Q3', 90, 4], ['2024 Q4', 100, 4.5], ['Projections'], ['2025 Q1', 92, 4.8]],
  [
    ['Scenario Name', 'Date', 'EQ index'],
    ['Actual', '2024 Q4', 100],
    ['Adverse', '2025 Q1', 50],
  ],
];
const SPLINTERS = [
  '',
  '\n',
  '\n\n',
  ',',
  '\t',
  '"',
  '<',
  '&',
  '\0',
  '#N/A',
  'Total',
  '1e999',
  '(',
  '%',
  '__proto__',
  ' Index="99999999"',
];

test('a mutated file is read or refused, by every reader', async () => {
  const edit = fc.tuple(fc.nat(5000), fc.nat(12), fc.constantFrom(...SPLINTERS));
  const format = fc.constantFrom('comma', 'comma', 'tab', 'xml', 'xlsx');
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...SEEDS),
      format,
      fc.array(edit, { minLength: 1, maxLength: 5 }),
      async (rows, kind, edits) => {
        let bytes = Buffer.from(SAVE[kind](rows));
        for (const [place, length, text] of edits) {
          const at = place % (bytes.length + 1);
          bytes = Buffer.concat([bytes.subarray(0, at), Buffer.from(text), bytes.subarray(at + length)]);
        }
        // Each of these throws on any failure that is not the input's.
        for (const found of [await holdings(bytes), await scenarios(bytes), await read(bytes)])
          expect(
            JSON.stringify([found.failure, found.warnings, found.held && Object.values(found.held).map(String)]),
          ).not.toMatch(/undefined|NaN|Infinity/);
      },
    ),
    { numRuns: 600 },
  );
});
