import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { recogniseFile } from '../../core/files/recognise.ts';
import { bookTasks } from '../../core/service/tasks/books.ts';
import { hasShared, SHARED } from '../support/files.ts';

const fileOf = (name, lines) => ({ name, bytes: new TextEncoder().encode(lines.join('\n')) });
const build = ([file, second], settings = {}) =>
  bookTasks.buildBook({ kind: 'interbank', recipe: 'eba', settings, file, second });

const NAMES = ['Ash', 'Elm', 'Oak'];
const GOVERNMENTS = 'Central banks and central governments';
const ROWS = [
  `Total,${GOVERNMENTS},10,30,40`,
  `IT,${GOVERNMENTS},4,20,24`,
  'Total,Retail,50,0,50',
  'IT,Retail,35,0,35',
  'DE,Retail,15,0,15',
  'Total,Institutions,8,0,8',
  'Total,Total assets,100,0,100',
  'Total,Common tier1 equity capital,5,0,5',
];
const exposures = (rows = ROWS) =>
  fileOf('exposures.csv', [
    'LEI_code,Country_code,Bank_name,Country,Exposure,Loan_Amount,Bond_Amount,Total_Amount,Unit',
    ...NAMES.flatMap((name) => rows.map((row) => `X${name},IT,${name},${row},Millions`)),
  ]);
const sheets = (capital = 5) =>
  fileOf('sheets.csv', [
    `LEI_code,Country_code,Bank_name,Total assets,Common tier1 equity capital,Institutions,${GOVERNMENTS},Retail`,
    ...NAMES.map((name) => `X${name},IT,${name},100,${capital},8,40,50`),
  ]);

test('holdings are by country and class, and Total rows give only the rest', async () => {
  const { book, warnings } = await build([sheets(), exposures()]);
  expect(warnings).toEqual([]);
  expect(book.banks[0]).toEqual({
    name: 'Ash',
    group: 'IT',
    assets: 92e6,
    externalDebt: 87e6,
    exposures: {
      'IT government bonds': 20e6,
      'IT government loans': 4e6,
      'Other government bonds': 10e6,
      'Other government loans': 6e6,
      'IT retail': 35e6,
      'DE retail': 15e6,
    },
    owes: { Elm: expect.closeTo(4e6, 3), Oak: expect.closeTo(4e6, 3) },
  });
  expect((await build([exposures()])).book).toEqual(book);
  expect((await build([sheets()], { interbank: 'none' })).book.banks[0]).toMatchObject({
    assets: 100e6,
    exposures: { 'All government': 40e6, 'All retail': 50e6, 'All institutions': 8e6 },
  });
  for (const file of [sheets(), exposures()]) expect((await recogniseFile(file)).kind).toBe('banks');
});

test('files that disagree, repeat a row or lack capital say so', async () => {
  expect((await build([exposures(), sheets(6)])).warnings).toEqual([expect.stringContaining('different totals')]);
  await expect(build([exposures([...ROWS, ROWS[1]])])).rejects.toThrow('listed twice');
  await expect(build([exposures(ROWS.slice(0, -1))])).rejects.toThrow('Nothing gives its capital');
  await expect(build([sheets(), sheets()])).rejects.toThrow('two of a kind');
});

test.skipIf(!hasShared)('the 2016 files give 51 banks with their published holdings, and no warning', async () => {
  const { book, warnings } = await build(
    ['eba_2016_bank_balance_sheets.csv', 'eba_2016_exposures_by_country_long.csv'].map((name) => ({
      name,
      bytes: readFileSync(join(SHARED, 'data/networks', name)),
    })),
  );
  expect([book.banks.length, warnings]).toEqual([51, []]);
  const { exposures: held } = book.banks.find(({ name }) => name.startsWith('Intesa'));
  expect(held['IT government bonds']).toBe(28_406.231e6);
  const retail = Object.entries(held).filter(([name]) => name.endsWith('retail'));
  expect(retail.reduce((total, [, amount]) => total + amount, 0) / 1e6).toBeCloseTo(120_138.106, 1);
});
