import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { writeScenarios } from '../../core/files/scenarios/exchange.ts';
import { readScenarios } from '../../core/files/scenarios/read-scenarios.ts';
import { mapScenarios } from '../../core/files/scenarios/source.ts';
import { writeXlsx } from '../../core/files/write-table.ts';
import { libraryScenarioSchema } from '../../core/scenarios/library.ts';
import { hasShared, SHARED } from '../support/files.ts';
import { fedFiles } from '../support/regulators.ts';
import { testService } from '../support/service.ts';

const file = (name, content) => ({ name, bytes: Buffer.from(content) });
const FACTORS = [
  { name: 'SPX', move: 'relative' },
  { name: 'UST', move: 'absolute', unit: 'percent' },
  { name: 'GDP', move: 'given' },
  { name: 'Vol', move: 'absolute', unit: 'percent' },
];

async function shocksIn(files, mapping) {
  const entries = Object.entries(mapping).map(([factor, variable]) => [
    factor,
    { variable: variable.replace('1/', ''), invert: variable.startsWith('1/') },
  ]);
  return mapScenarios(await readScenarios(files), Object.fromEntries(entries), FACTORS).map(({ shocks }) => shocks);
}

describe('an exported library imports with nothing lost', () => {
  const awkward = fc.constantFrom(
    '=cmd|x',
    '<img onerror=x>',
    '../x',
    'Ångström 株式',
    "'=quoted",
    '-5',
    '1,5',
    'a; b',
    '[x]',
    'two\nlines',
    '2020-01-01',
    'N/A',
    'say "so"',
    'constructor',
  );
  const scenario = fc.record({
    name: awkward,
    narrative: awkward,
    tags: fc.array(awkward, { maxLength: 2 }),
    sets: fc.array(awkward, { maxLength: 2 }),
    inferred: fc.array(awkward, { maxLength: 1 }),
    shocks: fc.dictionary(
      awkward,
      fc.oneof(
        fc.constantFrom('-20%', '+150bp', '=45', 1.234, 0),
        fc.double({ min: 1e-9, max: 9, noNaN: true }).map((x) => -x),
      ),
      { maxKeys: 3, noNullPrototype: true },
    ),
    status: fc.constant('approved'),
    approval: fc.record({ by: awkward, at: fc.constant('2026-01-02T03:04:05.678Z') }),
    origin: fc.record({ kind: fc.constant('run'), description: awkward, runId: fc.constant(7) }),
  });
  test.each(['json', 'csv', 'xlsx'])('as %s', async (format) => {
    await fc.assert(
      fc.asyncProperty(fc.array(scenario, { minLength: 1, maxLength: 3 }), async (given) => {
        const scenarios = given.map((one) => libraryScenarioSchema.parse(one));
        const source = await readScenarios([
          { name: `library.${format}`, bytes: await writeScenarios(scenarios, format) },
        ]);
        expect(mapScenarios(source, {}, [])).toEqual(scenarios);
      }),
    );
  });
});

test.each([
  ['a row for each scenario', 'Scenario,SPX,UST\nCrash,-20%,-50bp\nRally,0.1,\n'],
  ['semicolons and remarks', 'Scenario;SPX;UST;Remarks\nCrash;−20 %;(50 bp);checked\nRally;0,1;;\n'],
  ['a row for each factor', 'Desk scenarios\n\nFactor,Crash,Rally\nSPX,-20%,0.1\nUST,-50bp,\n'],
  ['a column of units', 'Scenario,Factor,Shock,Unit\nCrash,SPX,-20,%\nCrash,UST,-0.5,pp\nRally,SPX,0.1,\n'],
  ['a row for each shock', 'Scenario,Factor,Shock\nCrash,SPX,-20%\nCrash,UST,-50bp\nRally,SPX,0.1\n'],
])('a plain table with %s', async (_, csv) => {
  expect(await shocksIn([file('shocks.csv', csv)], { SPX: 'SPX', UST: 'UST' })).toEqual([
    { SPX: '-20%', UST: '-50bp' },
    { SPX: '+10%' },
  ]);
});

test('the Federal Reserve’s layout is measured from the last actual quarter', async () => {
  const files = fedFiles().map(({ name, content }) => file(name, content));
  const shocks = await shocksIn(files, {
    SPX: 'Stock Index (Level)',
    UST: '10-year Treasury yield',
    GDP: 'Real GDP growth',
  });
  expect(shocks[1]).toEqual({ SPX: '-50%', UST: '-300bp', GDP: -6 });
  expect((await shocksIn(files, { SPX: '1/Stock Index (Level)' }))[1]).toEqual({ SPX: '+100%' });
  expect(parseFloat((await shocksIn(files, { SPX: 'Real GDP growth' }))[1].SPX)).toBeCloseTo(
    100 * ((0.92 * 0.94) ** 0.25 - 1),
    8,
  );
  await expect(readScenarios(files.slice(1))).rejects.toThrow(/2024 Q4.*historic file/);
});

test('a mapping is kept for the next file of its kind', async () => {
  const { call, upload, addBook } = testService();
  const bookId = await addBook();
  const fileIds = await Promise.all(fedFiles().map(async ({ name, content }) => (await upload(name, content)).fileId));
  await expect(call('scenarioFiles.import', { bookId, fileIds, rules: false })).rejects.toThrow(/Map at least one/);
  const mapping = { SPX: { variable: 'Stock Index (Level)', invert: false } };
  expect((await call('scenarioFiles.import', { bookId, fileIds, mapping })).warnings[0]).toContain('"UST"');
  expect((await call('scenarioFiles.inspect', { bookId, fileIds })).mapping).toEqual(mapping);
  expect((await call('scenarios.losses', { bookId })).scenarios[0].periods.map(({ loss }) => loss)).toEqual([
    400_000, 500_000, 450_000, 300_000,
  ]);
});

test('the Bank of England’s layout takes each asset class’s own measure', async () => {
  const rows = [
    [null, 'Asset Class', 'Region', 'Risk Factor', 'Liquidity Horizons'],
    [null, null, null, null, '1 d', '2wks'],
    [null, 'Equities', 'US', 'Index', -0.05, -0.15],
    [null, '(percentage change)', null, 'Other index', -0.01, -0.02],
    [null, 'Rates', 'US', 'Ten-year', 10, 30],
    [null, '(absolute rate change,', null, 'Two-year', 1, 2],
    [null, ' in basis points)'],
    [null, 'Equities Vol', 'US', 'Implied', 0.04, 0.07],
    [null, '(absolute point change in Log-normal vol)'],
  ];
  const workbook = {
    name: 'traded.xlsx',
    bytes: await writeXlsx([
      { name: 'Cover', rows: [['Title']] },
      { name: 'Shocks', rows },
    ]),
  };
  expect((await shocksIn([workbook], { SPX: 'Index', UST: 'Ten-year', Vol: 'Implied' }))[1]).toEqual({
    SPX: '-15%',
    UST: '+30bp',
    Vol: '+700bp',
  });
});

describe.skipIf(!hasShared)('the regulators’ own files', () => {
  const real = (name) => ({ name, bytes: readFileSync(join(SHARED, 'data/regulators', name)) });

  test('the severely adverse path has 13 quarters, in which equities halve', async () => {
    const names = [
      '1A_Historic_Domestic',
      '1B_Historic_International',
      '3A_Supervisory_Severely_Adverse_Domestic',
      '3B_Supervisory_Severely_Adverse_International',
    ];
    const shocks = await shocksIn(
      names.map((name) => real(`2025-Table_${name}.csv`)),
      { SPX: 'Dow Jones Total Stock Market Index (Level)' },
    );
    expect(shocks).toHaveLength(13);
    expect(Math.min(...shocks.map(({ SPX }) => parseFloat(SPX)))).toBeCloseTo(-50, 1);
  });

  test('the traded-risk workbook has four horizons of 111 factors', async () => {
    const { scenarios } = await readScenarios([real('boe-2025-traded-risk-scenario.xlsx')]);
    expect(scenarios.map(({ changes }) => changes.size)).toEqual([111, 111, 111, 111]);
    expect(['S&P 500', 'CDX HY', 'EUR 1Y-1Y'].map((name) => scenarios[0].changes.get(name).kind)).toEqual([
      'relative',
      'points',
      'points',
    ]);
  });
});

test('a JSON export is read after Windows has saved it as UTF-16, and bad JSON is explained on one line', async () => {
  const text = JSON.stringify({ scenarios: [{ name: 'Krach à Paris', shocks: { SPX: '-20%' } }] }, null, 2);
  const { scenarios } = await readScenarios([file('a.json', Buffer.from(`\ufeff${text}`, 'utf16le'))]);
  expect(scenarios.map(({ about }) => about.name)).toEqual(['Krach à Paris']);
  await expect(readScenarios([file('a.json', text.replace('"-20%"', 'NaN'))])).rejects.toMatchObject({
    code: 'bad-json',
    where: 'a.json',
    message: expect.stringMatching(/^This is not valid JSON\..*NaN.*Look for.*$/),
  });
});
