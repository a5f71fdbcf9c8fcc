import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { accountLines } from '../../core/present/account.ts';
import { bookTasks } from '../../core/service/tasks/books.ts';
import { fileOf, holdings, workbookOf } from './support.ts';

const HEAD = 'Name,Ticker,Value\n';
const A = 'Ash,A,1200\n';
const B = 'Birch,B,800\n';
const C = 'Cork,C,2500\n';
const D = 'Date palm,D,500\n';
const BODY = A + B + C + D;
const HELD = { A: 1200, B: 800, C: 2500, D: 500 };
const BY_TICKER = { name: 'Ticker' };

test.each([
  ['a total', `${HEAD}${BODY}Account Total,--,5000`],
  ['a total on top', `${HEAD}Total,,5000\n${BODY}`],
  ['a total without a label', `${HEAD}${BODY},,5000`],
  ['a total in words that we do not know', `${HEAD}${BODY}Yhteensä,,5000`],
  ['a rounded total', `${HEAD}${BODY}Gesamt,,5001`],
  ['a total that fills every column', `${HEAD}${BODY}TOTAL,TOTAL,5000`],
  ['a total with a description', `${HEAD}${BODY}All accounts,Total,5000`],
  ['subtotals below', `${HEAD}${A}${B}Total shares,,2000\n${C}${D}Bonds total,,3000\nGrand total,,5000`],
  ['subtotals above, without the word', `${HEAD}Europe,,2000\n${A}${B}Asia,,3000\n${C}${D}`],
  ['a subtotal of one row', `${HEAD}${A}Total Europe,,1200\n${B}${C}${D}Total Asia,,3800\n`],
  ['a pivot table', 'Ticker,Value\nEurope,2000\nA,1200\nB,800\nAsia,3000\nC,2500\nD,500\nGrand Total,5000', BY_TICKER],
  ['a last row that alone is no ticker', 'Ticker,Value\nA,1200\nB,800\nC,2500\nD,500\nEnsemble,5000', BY_TICKER],
  ['sections and notes', `Fund\nAs of,2025-03-31\n\n${HEAD}Shares\n${A}${B}\nBonds,,\n${C}${D}\nSource: us\nPage,1`],
  ['lines of dashes', `${HEAD}----,----,----\n${BODY},,====\nTotal,,5000`],
  ['a count under the table', `${HEAD}${BODY}Number of holdings,,4`],
  ['a header on each page', `${HEAD}${A}${B}${HEAD}${C}${D}`],
  ['summaries with nameless lots', `${HEAD}${A},,700\n,,500\n${B},,800\n${C}${D},,100\n,,400`],
  [
    'summaries with marked lots',
    'Kind,Ticker,Value\nSummary,A,1200\nLot,A,1200\nSummary,B,800\nSummary,C,2500\nSummary,D,500',
    BY_TICKER,
  ],
  [
    'lots with dates',
    `Name,Ticker,Value,Bought\n${A}Ash,A,700,2024-01-02\nAsh,A,500,2024-02-01\n${B}Birch,B,800,2024-01-02\n${C}${D}`.replaceAll(
      '0\n',
      '0,\n',
    ),
  ],
  ['lots named by their dates', `${HEAD}${A}2024-01-02,A,700\n2024-02-01,A,500\n${B}${C}${D}`],
  ['a subtotal of each holding', `${HEAD}Ash,A,700\nAsh,A,500\nAsh total,A,1200\n${B}Birch total,B,800\n${C}${D}`],
  ['a narrower table straight below', `${HEAD}${BODY}Cash\nAccount,Balance\nMain,400`],
  ['lots with no summary', `${HEAD}Ash,A,600\nAsh,A,600\n${B}${C}${D}`],
  ['another table above', `Currency,Rate\nEUR,1.1\nGBP,1.3\n\n${HEAD}${BODY}`],
  ['a longer table below', `${HEAD}${BODY}Day,Ticker,Side,Units\n${'2025-01-02,A,Buy,5\n'.repeat(9)}`],
  [
    'another table beside',
    `Name,Ticker,Value,,Currency,Rate\nAsh,A,1200,,EUR,1.1\nBirch,B,800,,Total,9\nCork,C,2500,,,\nDate palm,D,500,,,`,
  ],
  ['a gap between columns', 'Name,Ticker,,Value\nAsh,A,,1200\nBirch,B,,800\nCork,C,,2500\nDate palm,D,,500'],
  ['a header split over two rows', `,,Market\n${HEAD}${BODY}`, { size: 'Market Value' }],
])('holdings with %s', async (_, text, settings) => {
  expect(await holdings(text, settings)).toMatchObject({ held: HELD });
});

test.each([
  ['tickers', `${HEAD}${A}Sumac Inc,SUM,1200\nTotalis SA,TOTAL,2400\n`, { A: 1200, SUM: 1200, TOTAL: 2400 }],
  ['names', `${HEAD}${A}${B}Total Return Fund,T,2000\nTotal,TTE,7\n`, { A: 1200, B: 800, T: 2000, TTE: 7 }],
  ['sums', `${HEAD}${A}${B}Cork,C,2000\nElm,E,4000\n`, { A: 1200, B: 800, C: 2000, E: 4000 }],
  [
    'tickers without names',
    'Ticker,Value\nA,12\nSUM,9\nTOTAL,22\nB,7\nTotal,50',
    { A: 12, SUM: 9, TOTAL: 22, B: 7 },
    BY_TICKER,
  ],
])('holdings whose %s only look like totals are kept, without a warning', async (_, text, held, settings) => {
  const read = await holdings(text, settings);
  expect([read.held, read.warnings]).toEqual([held, []]);
});

test.each([
  ['Name,Ticker,Value (000s)\n', 1e3],
  ["Name,Ticker,Value (£'000)\n", 1e3],
  ['Name,Ticker,Value ($m)\n', 1e6],
  [`${HEAD},,EUR bn\n`, 1e9],
  [`${HEAD},,$000\n`, 1e3],
  [`${HEAD},,TEUR\n`, 1e3],
  [`,,USD millions\n${HEAD}`, 1e6],
  [`All amounts in thousands of euros\n\nName,Ticker,Value (000s)\n`, 1e3],
  [`(in millions)\n${HEAD}`, 1e6],
  [`Account ...000, as of today\n${HEAD}`, 1],
  [`A $5 billion fund\nShares outstanding (000s),120\n\n${HEAD}`, 1],
])('the header %j means %d', async (header, multiple) => {
  expect((await holdings(header + BODY)).held.A).toBe(1200 * multiple);
});

test('a multiple counts once, and the user’s outranks the file’s with a warning', async () => {
  const text = `Name,Ticker,Value (000s)\n${A}Birch,B,2.5m\n`;
  expect(await holdings(text, { amounts: 'thousands' })).toMatchObject({ held: { A: 1.2e6, B: 2.5e6 }, warnings: [] });
  expect(await holdings(text, { amounts: 'units' })).toMatchObject({
    held: { A: 1200 },
    warnings: [expect.stringMatching(/overruled/)],
  });
});

test('the account gives what was read, left out and taken, and both totals', async () => {
  const { account, warnings } = await holdings(
    `Name,Ticker,Value (000s)\nShares\n${BODY}Cash,,50\nTotal,,5050\n\nUnaudited`,
  );
  expect(accountLines(account)).toEqual([
    'Read 4 rows of f.csv.',
    'Left out row 2: a section’s heading (“Shares”).',
    'Left out row 7: without a factor (“Cash”).',
    'Left out row 8: a total (“Total”).',
    'Left out row 10: a note (“Unaudited”).',
    'Amounts are in thousands, as “Value (000s)” says.',
    '“Value (000s)” comes to 5,000,000; the file says 5,050,000.',
  ]);
  expect(warnings).toEqual([expect.stringMatching(/"Cash".*short of 50,000/)]);
  expect(await holdings(`${HEAD}${BODY}Total,,6000`)).toMatchObject({
    account: { total: { sum: 5000, stated: 6000 } },
    warnings: [expect.stringMatching(/row 6.*do not add up/)],
  });
});

describe('advice works when it is followed', () => {
  /** The first setting that a message names, with the first value that it offers. */
  const advised = (message) => {
    const [, key, value] = /set "(\w+)" to ("[^"]*"|\[[\d,]+\]|\d+)/i.exec(message);
    return { [key]: JSON.parse(value) };
  };
  test.each([
    ['two tables', `March\n${HEAD}${BODY}\nApril\n${HEAD}${A}`],
    ['two tables side by side', `Name,Ticker,Value,Name,Ticker,Value\n${BODY.replaceAll('\n', ',Elm,E,1\n')}`],
    ['a row without a size', `${HEAD}${A}Elm,E,\n${B}${C}${D}`],
    ['an unclear decimal mark', 'Name;Ticker;Value\nAsh;A;1,200\nBirch;B;800\nCork;C;2,500\nDate palm;D;500'],
    ['the sign of a PV01', `Side,${HEAD}${BODY.replace(/(.*),(\d+)\n/g, 'Long,$1,-$2\n')}`, { type: 'rate' }],
    ['a row that may be a total', 'Ticker,Value\nA,1200\nB,800\nC,2500\nD,500\nTotal Europe,4900', BY_TICKER],
  ])('%s', async (_, text, settings) => {
    const first = await holdings(text, settings);
    const second = await holdings(text, { ...settings, ...advised(first.failure ?? first.warnings[0]) });
    expect([second.held, second.warnings]).toEqual([HELD, []]);
  });

  test('a row that was taken for a total is kept', async () => {
    const text = 'Ticker,Value\nA,1200\nB,800\nC,2500\nOther,4500';
    const { warnings } = await holdings(text, BY_TICKER);
    expect((await holdings(text, { ...BY_TICKER, ...advised(warnings[0]) })).held.Other).toBe(4500);
  });

  test('stacked tables are joined', async () => {
    const text = `Account 1\n${HEAD}${A}${B}Total,,2000\n\nAccount 2\n${HEAD}${C}${D}Total,,3000`;
    expect((await holdings(text)).failure).toMatch(/1 for Account 1.*2 for Account 2.*"all"/);
    expect(await holdings(text, { table: 'all' })).toMatchObject({ held: HELD, warnings: [] });
  });

  test.each(['24,16,50,10', '24%,16%,50%,10%', '0.24,0.16,0.5,0.1'])(
    'weights of %s take the fund’s value',
    async (weights) => {
      const text = `Name,Ticker,Weight\n${weights
        .split(',')
        .map((weight, k) => `N${k},${'ABCD'[k]},${weight}\n`)
        .join('')}`;
      expect((await holdings(text, { size: 'Weight' })).warnings).toEqual([
        expect.stringMatching(/weights.*"fundValue"/),
      ]);
      expect(await holdings(text, { size: 'Weight', fundValue: 5000 })).toMatchObject({ held: HELD, warnings: [] });
    },
  );
});

describe('a cell without a value is named, and is never zero', () => {
  test.each(['#N/A', '#REF!', '#WERT!', '#NAME?', '=B2*3', 'tbc', 'no price'])('%s', async (error) => {
    expect((await holdings(`${HEAD}${A}Birch,B,${error}\n${C}`)).failure).toMatch(/row 3, column "Value"/);
    const file = fileOf(`,A,B\nA,0,1\nB,${error},0\n`);
    const matrix = bookTasks.buildBook({ kind: 'clearing', recipe: 'matrix', file, settings: { debtors: 'rows' } });
    await expect(matrix).rejects.toMatchObject({ where: 'f.csv, row 3, column "A"' });
  });

  test.each([
    ['<v></v>', ''],
    ['<v>0</v>', '<calcPr fullCalcOnLoad="1"/>'],
  ])('a formula saved with %s', async (result, request) => {
    const entries = unzipSync(workbookOf({ S: [HEAD.trim().split(','), ['Ash', 'A', 7]] }));
    const edit = (path, from, to) => (entries[path] = strToU8(strFromU8(entries[path]).replace(from, to)));
    edit('xl/worksheets/sheet1.xml', '<v>7</v>', `<f>3+4</f>${result}`);
    edit('xl/workbook.xml', '</workbook>', `${request}</workbook>`);
    expect((await holdings(zipSync(entries))).failure).toMatch(/row 2, column "Value".*formula/);
  });
});

describe('an XML spreadsheet', () => {
  const cell = (text, type = 'String', more = '') =>
    `<x:Cell${more}><x:Data x:Type="${type}">${text}</x:Data></x:Cell>`;
  const xml = (name, prologue = '') =>
    `<?xml version="1.0"?>${prologue}<x:Workbook xmlns:x="urn:x"><x:Worksheet x:Name="S"><x:Table>
    <x:Row x:Index="3">${cell('Name', 'String', ' x:MergeAcross="1"')}${cell('Ticker')}${cell('Value')}</x:Row>
    <x:Row>${cell('Ash')}${cell(name, 'String', ' x:Index="3"')}${cell(1.234, 'Number')}</x:Row>
    </x:Table></x:Worksheet></x:Workbook>`;

  test('is read with its faults, gaps and encoding', async () => {
    expect((await holdings(`\ufeff\ufeff${xml('A & B &amp; <![CDATA[&]]>')}`)).held).toEqual({ 'A & B & &': 1.234 });
    expect((await holdings(Buffer.from(`\ufeff${xml('é')}`, 'utf16le'))).held).toEqual({ é: 1.234 });
    expect((await holdings(Buffer.from(xml('é'), 'latin1'), { encoding: 'windows-1251' })).held).toEqual({ й: 1.234 });
  });

  test('has no entities', async () => {
    expect((await holdings(xml('&e;', '<!DOCTYPE a [<!ENTITY e "B">]>'))).failure).toMatch(/declares entities/);
    expect((await holdings(xml('&e;', '<!DOCTYPE a SYSTEM "absent.dtd">'))).held).toEqual({ '&e;': 1.234 });
    expect((await holdings(xml('A').slice(0, -20))).failure).toMatch(/damaged/);
  });
});
