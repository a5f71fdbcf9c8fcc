import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { read } from '@e965/xlsx';
import { expect, test } from 'vitest';
import { readZip, writeZip } from '../../core/files/zip.ts';
import { presentPaper } from '../../core/present/paper/paper.ts';
import { placeInWords } from '../../core/present/place.ts';
import { shortMoney } from '../../core/present/format.ts';
import { breakwater } from '../support/cli.ts';
import { figuresOf, MONTH_ENDS, openFunds, OPENING } from '../support/dated-fund.ts';
import { folderWith } from '../support/files.ts';
import { monthFiles } from '../support/months.ts';

const fall = (name, shock) => ({ name, shocks: {}, rules: [{ where: { kind: 'equity' }, shock }] });

test('only an approved scenario reaches the first page, which says that a draft loses more', async () => {
  const { call, ids } = await openFunds();
  const { revision, body } = await call('books.get', { id: ids[0] });
  body.book.limits = [{ name: 'Stress', measure: 'scenario', share: 0.25 }];
  await call('books.save', { base: { id: ids[0], revision }, body });
  const [mild] = await call('scenarios.add', {
    bookId: ids[0],
    scenarios: [fall('Mild', '-10%'), fall('Severe', '-40%')],
  });
  await call('scenarios.setStatus', { scenarios: [mild], status: 'approved', by: 'Desk' });
  const { opening } = presentPaper(await call('paper.preview', { choices: {} }));
  const { value } = figuresOf(OPENING, MONTH_ENDS[0]);
  const { figures } = opening[0].blocks.find(({ kind }) => kind === 'figures');
  expect(figures.at(-1)).toMatchObject({ text: shortMoney(0.1 * value, 'USD'), detail: 'Mild' });
  expect(opening.at(-1).blocks[0].text).toContain(`In “Severe”, Fund would lose ${shortMoney(0.4 * value, 'USD')}`);
  expect(opening.at(-1).blocks[0].text).toContain('Approving them would breach a limit in "Fund".');
});

test('the command writes PDF or Word by the ending, with the user’s text as text', () => {
  const cwd = folderWith({ ...monthFiles, 'logo.png': 'no picture' });
  const run = (...args) => breakwater(args, { cwd });
  run('run', 'study.json', '--workspace', 'w.breakwater');
  expect(run('report', 'w.breakwater', '--out', 'p.docx', '--commentary', '<w:b/> & \u0007more').status).toBe(0);
  const xml = Buffer.from(
    readZip({ name: 'p', bytes: readFileSync(join(cwd, 'p.docx')) }).get('word/document.xml'),
  ).toString();
  expect(xml).toContain('&lt;w:b/&gt; &amp;  more');
  expect(xml).toContain('Fund is worth $75m');
  expect(run('report', 'w.breakwater', '--out', 'p.pdf').status).toBe(0);
  expect(readFileSync(join(cwd, 'p.pdf'), 'latin1')).toMatch(/^%PDF/);
  expect(run('report', 'w.breakwater', '--out', 'p.txt').stderr).toContain('.pdf or .docx');
  expect(run('report', 'w.breakwater', '--out', 'q.pdf', '--logo', 'logo.png').stderr).toContain('not a PNG or JPEG');
});

test('a pack holds the paper and formatted numbers, and verifies after being zipped again inside a folder', async () => {
  const { call, job, upload, service } = await openFunds();
  const runIds = (await call('runs.list')).map(({ id }) => id);
  const { file } = await job('packs.create', { title: 'May', scenarioIds: [], runIds });
  const files = readZip(service.services.files.get(file.fileId));
  expect([...files.keys()]).toEqual(expect.arrayContaining(['paper.pdf', 'report.pdf']));
  const cells = Object.values(read(files.get('tables.xlsx'), { cellNF: true }).Sheets).flatMap((sheet) =>
    Object.values(sheet),
  );
  const { var: valueAtRisk } = figuresOf(OPENING, MONTH_ENDS[0]);
  expect(cells.find(({ v }) => Math.abs(v - valueAtRisk) < 1e-6).z).toBe('#,##0');
  expect(cells.some(({ z, v }) => z === '0.0%' && v === 1)).toBe(true);
  const again = new Map([...files].map(([path, bytes]) => [`May/${path}`, bytes])).set(
    '__MACOSX/._May',
    new Uint8Array(4),
  );
  const verdictOf = async (zipped) =>
    (await job('verify', { fileId: (await upload('May.zip', writeZip(zipped))).fileId })).verdict;
  expect(await verdictOf(again)).toBe('reproduced');
  expect(await verdictOf(again.set('paper.pdf', new Uint8Array(4)))).toBe('altered');
});

test.each([
  ['recipes[0].rules[1].shock', 'rule 2, shock'],
  ['body.book.currency', 'currency'],
  ['body.book.limits[0].share', 'limit 1, share'],
  ['prices.csv, row 3', 'prices.csv, row 3'],
  ['position "A.B", fxRate', 'position "A.B", exchange rate'],
])('the window writes %s as "%s"', (where, words) => expect(placeInWords(where)).toBe(words));
