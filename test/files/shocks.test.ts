import { expect, test } from 'vitest';
import { read, scenarios, workbookOf } from './support.ts';

const BOTH = { Dip: { EQ: '-8%', UST: '30bp' }, Crash: { EQ: '-25%', UST: '100bp' } };
const WIDE = 'Dip,-8,30\nCrash,-25,100\n';

test.each([
  ['units inside the header', `Scenario,EQ (%),UST (bp)\n${WIDE}`],
  ['units below it', `Scenario,EQ,UST\nUnit,%,bps\n${WIDE}`],
  ['units above it', `,Change in %,Change in basis points\nScenario,EQ,UST\n${WIDE}`],
  ['units in the title', `Prices in %; rates in bp\n\nScenario,EQ,UST\n${WIDE}`],
  ['units in a note', `Scenario,EQ,UST\n${WIDE}\nNote: prices in percent and rates in bp`],
  ['units stated twice', 'Scenario,EQ (%),UST (bp)\n,%,bp\nDip,-8%,30bp\nCrash,-25%,100bp'],
  ['percentage points', 'Scenario,EQ %,UST (pp)\nDip,-8,0.3\nCrash,-25,1'],
  ['a rate in percent', 'Scenario,EQ (%),UST (%)\nDip,-8,0.3\nCrash,-25,1'],
  ['units beside the factors', 'Factor,Dip,Crash\nEQ (%),-8,-25\nUST (bp),30,100'],
  ['units in sections', 'Factor,Dip,Crash\nShares (%),,\nEQ,-8,-25\nRates (bp),,\nUST,30,100'],
  ['a total row and column', 'Factor,Dip,Crash,Total\nEQ,-8%,-25%,-33%\nUST,30bp,100bp,130bp\nTotal,22,75,97'],
  ['a column of levels', 'Factor,Current level,Dip,Crash\nEQ,5000,-8%,-25%\nUST,4.2,30bp,100bp'],
  ['scenarios named once', 'Scenario,Risk factor,Impact\nDip,EQ,-8%\n,UST,30bp\nCrash,EQ,-25%\n,UST,100bp'],
  [
    'a column for each unit',
    'Scenario,Factor,Shock (%),Shock (bp)\nDip,EQ,-8,\nDip,UST,,30\nCrash,EQ,-25,\nCrash,UST,,100',
  ],
  [
    'a table for each scenario',
    'Dip\nFactor,Shock\nEQ,-8%\nUST,30bp\n\nCrash\nFactor,Shock\nEQ,-25%\nUST,100bp',
    { table: 'all' },
  ],
  [
    'a table for each unit',
    'Scenario,EQ (%)\nDip,-8\nCrash,-25\n\nScenario,UST (bp)\nDip,30\nCrash,100',
    { table: 'all' },
  ],
  ['another table', `Desk,Limit\nRates,5\n\nScenario,EQ (%),UST (bp)\n${WIDE}`],
])('shocks with %s', async (_, text, options) => {
  expect(await scenarios(text, options)).toEqual(expect.objectContaining({ shocks: BOTH }));
});

test('names are not taken for units or totals', async () => {
  expect(
    (await scenarios('Scenario,EQ,BP\nA,-0.1,-0.2\nB,-0.2,-0.1\nBoth,-0.3,-0.3\nTotal loss,-1,-1')).shocks,
  ).toEqual({
    A: { EQ: '-10%', BP: '-20%' },
    B: { EQ: '-20%', BP: '-10%' },
    Both: { EQ: '-30%', BP: '-30%' },
    'Total loss': { EQ: '-100%', BP: '-100%' },
  });
  expect((await scenarios('Factor,Rates +100bp,2008\nUST,1,-2')).shocks).toEqual({
    'Rates +100bp': { UST: '100bp' },
    2008: { UST: '-200bp' },
  });
});

test('errors are refused by cell, and words for nothing draw a warning', async () => {
  expect((await scenarios('Scenario,EQ,UST\nDip,#REF!,1\nCrash,#N/A,2')).failure).toMatch(/row 2, column "EQ".*#REF!/);
  expect((await scenarios('Scenario,EQ,UST\nDip,n/a,1bp\nCrash,-1%,-')).warnings).toEqual([
    expect.stringMatching(/row 2, column "EQ"/),
  ]);
});

test('a file that can mean two things asks, and the answer works', async () => {
  const columns = 'Scenario,Factor,Mild,Harsh\nDip,EQ,-1%,-2%';
  expect((await scenarios(columns)).failure).toMatch(/"size" to one of "Mild", "Harsh"/);
  expect((await scenarios(columns, { size: 'Harsh' })).shocks).toEqual({ Dip: { EQ: '-2%' } });
  const tables = 'Scenario,EQ\nA,-1%\n\nOld\nScenario,EQ\nA,-2%';
  expect((await scenarios(tables)).failure).toMatch(/"table" to 1 .* 2 for Old/);
  expect((await scenarios(tables, { table: 2 })).shocks).toEqual({ A: { EQ: '-2%' } });
  const legacy = Buffer.from('Scenario,EQ\né,-1%', 'latin1');
  expect((await scenarios(legacy)).warnings[0]).toContain('"encoding"');
  expect((await scenarios(legacy, { encoding: 'windows-1251' })).shocks).toEqual({ й: { EQ: '-1%' } });
});

test('asset classes state their measure, and a second header row the horizons', async () => {
  const rows = [
    ['Asset Class', 'Risk Factor', 'Market Move'],
    [null, null, '2 day', '5 day'],
    ['Equities (percentage change)', 'EQ', -0.08, -0.25],
    ['Rates (in basis points', 'UST', 30, 100],
  ];
  expect(Object.values((await scenarios(workbookOf({ S: rows }))).shocks)).toEqual(Object.values(BOTH));
});

const PATH = ',EQ prices,UST yield\nQ3 2024,90,4\nQ4 2024,100,4.5\nProjections\nQ1 2025,92,4.8\nQ2 2025,75,5.5\n';

test('projections are scenarios, measured from the last actual period', async () => {
  expect(Object.values((await scenarios(PATH)).shocks)).toEqual(Object.values(BOTH));
});

test.each([
  PATH,
  'Date,EQ prices,Status\n2024 Q3,90,Actual\n2024 Q4,100,Actual\n2025 Q1,92,Adverse\n2025 Q2,75,Adverse',
])('projections are not history, unless they are asked for', async (text) => {
  expect(await read(text)).toMatchObject({
    columns: { 'EQ prices': [90, 100] },
    warnings: [expect.stringMatching(/projections.*"table" to 2/)],
  });
  expect(await read(text, { table: 2 })).toMatchObject({ columns: { 'EQ prices': [92, 75] }, warnings: [] });
});

test('series take the unit that their header states, once', async () => {
  const text = 'Date,Fund,P&L\n,%,USD 000s\n2025-01-02,1.5,2.5';
  expect(await read(text, { move: 'given' })).toMatchObject({
    columns: { Fund: [1.5], 'P&L': [2500] },
    factors: [{ unit: 'percent' }, {}],
  });
  expect((await read(text, { move: 'given', unit: 'decimal' })).columns['P&L']).toEqual([2.5]);
});

test('series side by side are lined up on their own dates', async () => {
  const text = 'Date,A,,Date,B\n2025-03-03,1,,2025-03-04,5\n2025-03-04,2,,2025-03-05,6';
  expect((await read(text, { factors: { B: {}, A: {} } })).columns).toEqual({ A: [1, 2, NaN], B: [NaN, 5, 6] });
});

test('undated P&L loses a last row that adds it up', async () => {
  const values = [3.1, -2.2, 5.3, 1.4, -7.5, 2.6, 4.7, -1.8, 6.9, 0.25];
  expect((await read(`PnL\n${values.join('\n')}\n12.75`, { move: 'given' })).columns.PnL).toEqual(values);
});

test('Japanese eras are read, and a year beyond an era’s end is not', async () => {
  expect((await read('基準日,A\nS64.1.6,1\n平成元年1月9日,2\nR2.1.6,3')).dates).toEqual([
    '1989-01-06',
    '1989-01-09',
    '2020-01-06',
  ]);
  expect((await read('基準日,A\nH30.1.4,1\nH32.1.4,2\nR3.1.4,3')).failure).toMatch(/H32/);
});
