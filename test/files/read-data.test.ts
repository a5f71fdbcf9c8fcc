import { randomBytes } from 'node:crypto';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { readStudy } from '../../core/files/load-study.ts';
import { fileOf, read, workbookOf } from './support.ts';

const CLEAN = { dates: ['2024-01-12', '2024-01-15', '2024-01-16'], columns: { A: [1.5, NaN, 1234.25], B: [2, 3, 4] } };
const BODY = '2024-01-12,1.5,2\n2024-01-15,,3\n2024-01-16,1234.25,4\n';

test.each([
  ['titles and a footer', `Prices\nAs of,2024-01-16\n\nDate,A,B\n${BODY}\nSource: a vendor, 2024\n`],
  ['a dated title', `2024-01-16\nDate,A,B\n${BODY}`],
  ['several header rows', `Unit,USD,USD\nScale,1,1\nTicker,A,B\nDate,,\n${BODY}`],
  [
    'a repeated header and a label',
    'Date,A,B\n2024-01-12,1.5,2\nDate,A,B\n2024-01-15,,3\nRevised\n2024-01-16,1234.25,4',
  ],
  [
    'long layout',
    'name,date,value\nA,2024-01-12,1.5\nB,2024-01-12,2\nB,2024-01-15,3\nA,2024-01-16,1234.25\nB,2024-01-16,4',
  ],
  ['a separator hint', 'sep=;\nDatum;A;B\n12.01.2024;1,5;2\n15.01.2024;.;3\n16.01.2024;1.234,25;4'],
  ['spaces', 'Date   A   B\n20240112  1.5  2\n20240115  NA  3\n20240116 1234.25 4'],
  ['a declared code', `Missing data are indicated by -99.99.\n,A,B\n${BODY.replace(',,', ',-99.99,')}`],
  ['an equal repeat', `Date,A,B\n${BODY}2024-01-16,1234.25,4`],
  ['a note amid the data', `Date,A,B\n${BODY.replace('\n', '\n,Provisional,\n')}`],
  ['row numbers', ',Date,A,B\n0,2024-01-12,1.5,2\n1,2024-01-15,,3\n2,2024-01-16,1234.25,4'],
  [
    'the same dates twice',
    'Date,A,Date,B\n2024-01-12,1.5,12 Jan 2024,2\n2024-01-15,,15 Jan 2024,3\n2024-01-16,1234.25,16 Jan 2024,4',
  ],
  ['serials', 'Day,A,B\n45303,1.5,2\n45306,,3\n45307,1234.25,4'],
])('%s', async (_, text) => {
  const { dates, columns } = await read(text);
  expect({ dates, columns }).toEqual(CLEAN);
});

test.each([
  [
    'Date,A\n01/02/2024,1\n01/03/2024,2',
    /row 2: .*"dateOrder"/,
    { dateOrder: 'day-first' },
    { dates: ['2024-02-01', '2024-03-01'] },
  ],
  [
    'Date,A\n23/12/30,1\n24/01/02,2',
    /"year-first"/,
    { dateOrder: 'year-first' },
    { dates: ['2023-12-30', '2024-01-02'] },
  ],
  [
    'Date,A\n12/30/49,1\n1/3/50,2',
    /row 3: .*"firstYear"/,
    { firstYear: 1926 },
    { dates: ['1949-12-30', '1950-01-03'] },
  ],
  ['Date;A\n2024-01-02;1,234', /row 2, column "A": .*"decimal"/, { decimal: ',' }, { columns: { A: [1.234] } }],
  [
    'Date,A\n2024-01-02,1\n2024-01-03,shut',
    /row 3, column "A": "shut" is not a number/,
    { missing: ['shut'] },
    { columns: { A: [1, NaN] } },
  ],
  [
    'Date,A\n2024-01-02,1\n2024-01-02,2',
    /row 3.* but 1 in row 2.*"repeats"/,
    { repeats: 'last' },
    { columns: { A: [2] } },
  ],
  ['5,10\n1,2\n3,4', /"given"/, { move: 'given', headerRow: 1 }, { columns: { 5: [1, 3], 10: [2, 4] } }],
  ['A,B\n1,2\n3,4', /"given"/, { move: 'given' }, { dates: null, columns: { A: [1, 3], B: [2, 4] } }],
])('asks about %j, and takes the answer', async (text, question, answer, expected) => {
  expect((await read(text)).failure).toMatch(question);
  expect(await read(text, answer)).toMatchObject(expected);
});

test.each([
  ['Date,A,B\n2024-01-02,1,5,2,5', /row 2: .*5 fields.*Decimal commas/],
  ['Date,A\n2024-01-02,1\n2024-02-30,2\n2024-03-01,3', /row 3: "2024-02-30" is not a date/],
  ['Date,A\n2024-01-02,1\n2024-01-03,1\n2024-02-30,2', /row 4: "2024-02-30" is not a date/],
  ['Date,A\n2024-01-02,1\n,2\n2024-03-01,3', /row 3: .*no date/],
  ['Date,A\n13/01/2024,1\n14/01/2024,2\n01/15/2024,3', /row 4: .*day-first/],
  ['Date,A\n2024-01-02,"1\n2024-01-03,2', /row 2: A quotation mark/],
  ['Date,A\n2024-01-02,5%\n2024-01-03,0.05', /row 3.*percent sign/],
  ['Date,A\n,1\n2024-01-03,1\n2024-01-04,2', /row 2: .*no date/],
  ['Date,A\nJnu 2 2024,1\n2024-01-03,1\n2024-01-04,2', /row 2: "Jnu 2 2024" is not a date/],
  ['Date,A,Note\n2024-01-02,1,234.5,x', /row 2: .*4 fields/],
  ['\n \n', /empty/],
  ['Date,A\n', /No table/],
  [Uint8Array.of(0x50, 0x4b, 3, 4, 9, 9), /damaged workbook/],
  [Uint8Array.of(1, 0, 0, 0, 7, 9, 200, 3, 4, 5, 6, 7), /neither text nor/],
  [`Date${',A'.repeat(20_001)}\n`, /limit of 20,000 columns/],
  ['\n'.repeat(2_000_001), /limit of 2,000,000 rows/],
])('refuses case %#, naming the cause', async (content, cause) => {
  expect((await read(content)).failure).toMatch(cause);
});

test('what is left out or guessed is said', async () => {
  expect((await read(`Date,A,B\n${BODY}Total,1235.75,9`)).warnings).toEqual([
    expect.stringMatching(/row 5: "Total" was left out/),
  ]);
  expect(await read('Claim,A\nx,1\ny,2\nTotal,3', { move: 'given' })).toMatchObject({
    columns: { A: [1, 2] },
    warnings: [expect.stringMatching(/Total/)],
  });
  expect((await read('Date,A\n2024-01-02,-999')).warnings).toEqual([expect.stringMatching(/"missing"/)]);
  expect((await read('Date;A\n2024-01-02;1,5\n2024-01-03;1.255')).warnings).toEqual([
    expect.stringMatching(/row 3.*read as 1255/),
  ]);
  const legacy = Buffer.from('Date,\xe9\x80\n2024-01-02,1', 'latin1');
  expect(await read(legacy)).toMatchObject({ columns: { 'é€': [1] }, warnings: [expect.stringMatching(/"encoding"/)] });
  expect(await read(legacy, { encoding: 'windows-1251' })).toMatchObject({ columns: { йЂ: [1] }, warnings: [] });
});

test('stacked tables are told apart', async () => {
  const text = `Daily\n,A,B\n${BODY}\nWeighted\n,A,B\n${BODY.replace('1.5', '9')}\nOther\nDate,C\n2024-01-12,7\n2024-01-13,8`;
  expect(await read(text)).toMatchObject({ ...CLEAN, warnings: [expect.stringMatching(/3 tables, and "Daily"/)] });
  expect((await read(text, { table: 2 })).columns.A[0]).toBe(9);
  expect((await read(text, { factors: { C: {} } })).columns).toEqual({ C: [7, 8] });
});

test('series side by side keep their own dates', async () => {
  const text = 'Date,A,,Date,B\n2024-01-02,1,,2024-01-02,5\n2024-01-03,2,,2024-01-04,6\n,,,2024-01-05,7';
  expect(await read(text, { factors: { B: {} } })).toMatchObject({
    dates: ['2024-01-02', '2024-01-04', '2024-01-05'],
    columns: { B: [5, 6, 7] },
    warnings: [],
  });
  expect((await read(text)).warnings).toEqual([expect.stringMatching(/2 tables, and "Date, A"/)]);
});

test('any header row picks a column, but never one of several', async () => {
  const text = 'Price,Close,Close,Open,Open\nTicker,X,Y,X,Y\nDate,,,,\n2024-01-02,1,2,3,4';
  expect((await read(text, { factors: { P: { column: ' close y ' } } })).columns).toEqual({ P: [2] });
  expect((await read(text, { factors: { Close: {} } })).failure).toMatch(/"Close X", "Close Y"/);
});

test('a percent sign is converted to the factor’s unit', async () => {
  const text = 'Date,R\n2024-01-02,4.5%';
  expect(await read(text)).toMatchObject({ columns: { R: [4.5] }, factors: [{ unit: 'percent' }] });
  expect((await read(text, { unit: 'decimal' })).columns.R).toEqual([0.045]);
});

describe('workbooks', () => {
  const rowsFrom = (serial) => [
    ['Prices'],
    ['Date', 'A', 'B'],
    ...[
      [0, 1.5, 2],
      [3, { t: 'e', v: 0x2a }, 3],
      [4, 1234.25, 4],
    ].map(([day, a, b]) => [{ t: 'n', v: serial + day, z: 'm/d/yy' }, a, b]),
  ];
  test.each([
    [{ origin: 'B3' }, 45303],
    [{ date1904: true }, 43841],
    [{ bookType: 'xls' }, 45303],
  ])('%j', async (options, serial) => {
    expect(await read(workbookOf({ Notes: [['Read me']], Prices: rowsFrom(serial) }, options))).toMatchObject({
      ...CLEAN,
      warnings: [],
    });
  });
  test('a sheet is picked by name, a percent format counts, and an error cell is reported', async () => {
    const row = (cell) => [
      ['Date', 'R'],
      ['2024-01-02', cell],
    ];
    const bytes = workbookOf({
      One: row({ t: 'n', v: 0.04125, z: '0.00%' }),
      Two: [...row({ t: 'e', v: 7 }), ['2024-01-03', 1]],
    });
    expect(await read(bytes, { sheet: 'one' })).toMatchObject({ columns: { R: [4.125] }, warnings: [] });
    expect((await read(bytes, { sheet: 'Two', factors: { R: {} } })).failure).toMatch(/sheet "Two", row 2.*#DIV\/0!/);
    expect((await read(bytes, { sheet: 'Too' })).failure).toMatch(/Did you mean "Two"/);
  });
  test('a claim of a million rows costs nothing, and a huge unpacked size is refused', async () => {
    const entries = unzipSync(workbookOf({ Prices: rowsFrom(45303) }));
    const path = 'xl/worksheets/sheet1.xml';
    const xml = strFromU8(entries[path]).replace(/ref="[^"]+"/, 'ref="A1:XFD1048576"');
    const zip = Buffer.from(
      zipSync({
        ...entries,
        [path]: strToU8(xml.replace('</sheetData>', '<row r="1048576"><c r="XFD1048576" s="0"/></row></sheetData>')),
      }),
    );
    expect(await read(zip)).toMatchObject(CLEAN);
    const bomb = Buffer.from(zipSync({ [path]: randomBytes(200_000) }));
    bomb.writeUInt32LE(160 * 2 ** 20, bomb.lastIndexOf('PK\x01\x02', undefined, 'latin1') + 24);
    expect((await read(bomb)).failure).toMatch(/unpacks to more than/);
  });
});

test('a study may be UTF-16, and may hold synthetic data and factors on demand', async () => {
  const data = [{ synthetic: { factors: 2, rows: 5 } }, { file: 'f.csv', factors: { A: {} }, onDemand: true }];
  const load = (study) =>
    readStudy(fileOf(Buffer.from(`\ufeff${JSON.stringify(study)}`, 'utf16le')), async () =>
      fileOf(`Date,A,B\n${BODY}`),
    );
  const { subject } = await load({ data });
  expect(subject.data[0].series.map(({ factor, values }) => [factor.name, values.length])).toEqual([
    ['F1', 5],
    ['F2', 5],
  ]);
  expect(subject.history.factors).toEqual([]);
  await expect(load({ data: [{}] })).rejects.toMatchObject({ where: 'f.csv, data[0].file' });
  await expect(load({ data: [{ ...data[0], move: 'log' }] })).rejects.toThrow(/Remove this key/);
});
