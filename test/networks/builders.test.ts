import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bookSchema, compileBook } from '../../core/books/book.ts';
import { maximumEntropy } from '../../core/books/build/maximum-entropy.ts';
import { writeXlsx } from '../../core/files/write-table.ts';
import { sum } from '../../core/numerics/statistics.ts';
import { bookTasks } from '../../core/service/tasks/books.ts';
import { breakwater } from '../support/cli.ts';
import { folderWith, hasShared, SHARED } from '../support/files.ts';

const build = (recipe, content, settings, kind = recipe === 'holdings' ? 'portfolio' : 'interbank') =>
  bookTasks.buildBook({ kind, recipe, settings, file: { name: 'file.csv', bytes: Buffer.from(content) } });
const debtsOf = ({ book }) => Object.fromEntries(book.banks.map(({ name, owes }) => [name, owes]));
const EDGES = { debtor: 'from', creditor: 'to', amount: 'amount' };

/** The loss when nothing moves. */
async function lossAtRest(book, factors = []) {
  const model = await compileBook(
    bookSchema.parse(book),
    [...factors, 'Other'].map((name) => ({ name, move: 'given' })),
  );
  return model.losses(new Float64Array(factors.length + 1))[0];
}

test('maximum entropy meets every total, with no bank owing itself', async () => {
  await fc.assert(
    fc.property(fc.array(fc.integer({ min: 10, max: 25 }), { minLength: 5, maxLength: 12 }), (claims) => {
      const debts = claims.toReversed();
      const matrix = maximumEntropy(claims.map(String), debts, claims);
      matrix.forEach((row, i) => {
        expect([row[i], sum(row), sum(matrix.map((other) => other[i]))]).toEqual([
          0,
          expect.closeTo(debts[i], 9),
          expect.closeTo(claims[i], 9),
        ]);
      });
      // The first-order condition: away from the diagonal, the matrix has rank one.
      expect(matrix[0][2] * matrix[1][3]).toBeCloseTo(matrix[0][3] * matrix[1][2], 9);
    }),
  );
  expect(() => maximumEntropy(['Giant', 'B', 'C'], [10, 1, 1], [10, 1, 1])).toThrow(/lend to itself/);
});

test('an edge list and a matrix, either way round, give the same debts', async () => {
  const expected = { A: { B: 5 }, B: { A: 2, C: 7 }, C: {} };
  const fromEdges = await build('edges', 'to,from,amount\nB,A,5\nA,B,2\nC,B,3\nC,B,4\n', EDGES);
  expect(debtsOf(fromEdges)).toEqual(expected);
  expect(fromEdges.warnings).toContainEqual(expect.stringContaining('1 of the rows repeat'));
  expect(await lossAtRest(fromEdges.book)).toBe(0);
  expect((await build('edges', 'from,to,amount\nJPN,B,1\nB,jpn.,1\n', EDGES)).warnings).toContainEqual(
    expect.stringContaining('"JPN", "jpn."'),
  );
  expect(debtsOf(await build('edges', 'from,to,amount\nA,B,2.5\n', { ...EDGES, amounts: 'millions' })).A).toEqual({
    B: 2_500_000,
  });
  expect(debtsOf(await build('matrix', ',A,B,C\nA,,5,\nB,2,0,7\nC,,,\n', { debtors: 'rows' }))).toEqual(expected);
  expect(
    debtsOf(await build('matrix', 'Bank;B;A;C\nA;2;-;-\nB;-;5;-\nC;7;-;-\nTotal;9;5;0\n', { debtors: 'columns' })),
  ).toEqual(expected);
  await expect(build('matrix', ',A,B\nA,0,1\nB,1,0\n', {})).rejects.toMatchObject({ where: 'debtors' });
});

test('a matrix names a debt that is not available, but not a blank, a dash or its diagonal', async () => {
  const { warnings } = await build('matrix', ',A,B,C\nA,n/a,5,n/a\nB,2,0,7\nC,-,,0\n', { debtors: 'rows' });
  expect(warnings).toContainEqual(expect.stringContaining('understate contagion: "A to C". Fill'));
});

test.each([
  ['A,A,5', /"A" owes itself/, 'row 3'],
  ['A,B,-5', /cannot be negative/, 'row 3'],
  ['A,B,five', /"five" is not a number/, 'row 3'],
  ['A,B,1,500', /4 fields/, 'row 3'],
  [',B,5', /empty/, 'row 3'],
])('the edge %s is refused', async (line, message, where) => {
  await expect(build('edges', `from,to,amount\nB,C,1\n${line}\nC,B,1\nC,A,1\nA,C,1\n`, EDGES)).rejects.toMatchObject({
    message: expect.stringMatching(message),
    where: expect.stringContaining(where),
  });
});

test('from totals, every bank keeps its capital, and the assumption is stated', async () => {
  const csv = 'Bank,Assets,Capital,Interbank,Loans\nA,100,8,10,60\nB,200,9,14,90\nC,150,7,12,80\n';
  const columns = {
    name: 'Bank',
    totalAssets: 'Assets',
    capital: 'Capital',
    interbankAssets: 'Interbank',
    exposures: [{ column: 'Loans', factor: 'Credit', sensitivity: 0.5 }],
  };
  await expect(build('totals', csv, columns)).rejects.toMatchObject({ where: 'liabilities' });
  for (const liabilities of ['equal', 'proportional']) {
    const { book, assumptions } = await build('totals', csv, { ...columns, liabilities });
    const capital = book.banks.map(
      ({ name, assets, externalDebt, owes }) =>
        assets + sum(book.banks.map((other) => other.owes[name] ?? 0)) - externalDebt - sum(Object.values(owes)),
    );
    expect(capital).toEqual([8, 9, 7].map((value) => expect.closeTo(value, 9)));
    expect([book.banks[0].exposures, assumptions[0]]).toEqual([
      { Credit: 30 },
      expect.stringContaining('not in the data'),
    ]);
  }
});

test.each([
  ['hub-and-spoke', (links) => links === 2 * 11],
  ['fully-connected', (links) => links === 12 * 11],
  [
    'core-periphery',
    (links, book) =>
      book.banks.slice(2).every(({ owes }) => Object.keys(owes).every((name) => /^Bank [12]$/.test(name))),
  ],
  [
    'bipartite',
    (links, book) =>
      book.banks.every(({ owes }, i) => Object.keys(owes).every((name) => Number(name.slice(5)) > 6 === i < 6)),
  ],
])('the %s template has its shape, is sound at rest, and follows its seed', async (shape, hasShape) => {
  const make = async (kind, seed = 1) =>
    (await bookTasks.buildBook({ kind, recipe: 'template', settings: { shape, seed, size: 12, factors: ['X', 'Y'] } }))
      .book;
  const book = await make('interbank');
  expect(hasShape(sum(book.banks.map(({ owes }) => Object.keys(owes).length)), book)).toBe(true);
  for (const kind of ['interbank', 'clearing', 'reinsurance'])
    expect(await lossAtRest(await make(kind), ['X', 'Y'])).toBe(0);
  expect(await make('interbank')).toEqual(book);
  expect(await make('interbank', 2)).not.toEqual(book);
});

test('holdings come from a workbook, with repeats and totals reported', async () => {
  const rows = [
    ['Fund'],
    [],
    [null, 'Name', 'Ticker', 'Value'],
    [null, 'Acme', 'ACM', 10.5],
    [null, 'Acme', 'ACM.B', -2],
    [null, 'Total', null, 8.5],
    [],
    ['Small print'],
  ];
  const { book, warnings, account } = await build('holdings', await writeXlsx([{ name: 'Holdings', rows }]), {
    name: 'Name',
    factor: 'Ticker',
    size: 'Value',
  });
  expect(book.positions).toEqual([
    { type: 'linear', name: 'Acme', factor: 'ACM', value: 10.5 },
    { type: 'linear', name: 'Acme (2)', factor: 'ACM.B', value: -2 },
  ]);
  expect(warnings).toEqual([expect.stringContaining('Repeated names')]);
  expect(account).toMatchObject({
    left: [
      { role: 'total', rows: [6] },
      { role: 'footer', rows: [8] },
    ],
    total: { sum: 8.5, stated: 8.5 },
  });
});

test('the command line builds a network, and follows a cascade through it', () => {
  const cwd = folderWith({
    'debts.csv': 'from,to,amount\nA,B,25\nB,C,25\n',
    'library.json': { scenarios: [{ name: 'Fall', shocks: { X: -0.5 } }] },
  });
  const built = breakwater(
    ['book', 'edges', 'debts.csv', '--set', 'debtor=from', 'creditor=to', 'amount=amount', 'factors=["X"]'],
    { cwd },
  );
  expect(built.stderr).toContain('assumed, not observed');
  breakwater(
    ['run', join(folderWith({ 'study.json': { book: JSON.parse(built.stdout) } }), 'study.json'), '--workspace', 'w'],
    { cwd },
  );
  breakwater(['library', 'import', 'w', 'library.json'], { cwd });
  const { members } = JSON.parse(breakwater(['cascade', 'w', '--scenario', 'Fall', '--json'], { cwd }).stdout);
  // A has assets of 100 and capital of 5, and loses half of the fifth that is exposed.
  expect(members[0]).toMatchObject({ round: 1, shortfall: expect.closeTo(5, 9) });
});

describe.skipIf(!hasShared)('real files', () => {
  const real = (path) => readFileSync(join(SHARED, 'data', path));

  test('a fund’s holdings sum to the weights that it states', async () => {
    const read = async (size) =>
      (
        await build('holdings', real('vendors/ishares_IVV_holdings.csv'), {
          name: 'Name',
          factor: 'Ticker',
          size,
          group: 'Sector',
        })
      ).book.positions.map(({ value }) => value);
    const values = await read('Market Value');
    const weights = await read('Weight (%)');
    expect(values.length).toBeGreaterThan(500);
    values.forEach((value, i) => expect(Math.abs((100 * value) / sum(values) - weights[i])).toBeLessThan(0.011));
  });

  test('cross-border claims and European balance sheets give networks that are sound at rest', async () => {
    const claims = await build('edges', real('networks/bis_locational_claims_2007Q4.csv'), {
      debtor: 'debtor',
      creditor: 'creditor',
      amount: 'claims_usd_millions',
    });
    const settings = {
      name: 'Bank_name',
      totalAssets: 'Total assets',
      capital: 'Common tier1 equity capital',
      interbankAssets: 'Institutions',
      liabilities: 'equal',
    };
    const banks = await build('totals', real('networks/eba_2016_bank_balance_sheets.csv'), settings);
    expect([banks.book.banks.length, await lossAtRest(banks.book), await lossAtRest(claims.book)]).toEqual([51, 0, 0]);
  });
});
