import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Workspace } from '../../db/workspace.ts';
import { breakwater } from '../support/cli.ts';
import { folderWith, marketCsv } from '../support/files.ts';

const study = {
  data: [{ file: 'prices.csv', factors: { SPX: { column: ' close ' } } }],
  book: { kind: 'portfolio', positions: [{ name: 'Stocks', type: 'linear', factor: 'SPX', value: 1000 }] },
  analyses: [
    { id: 'var', kind: 'risk' },
    { id: 'crash', kind: 'value', scenarios: [{ name: 'Crash', shocks: { SPX: '-20%' } }] },
  ],
};

function run(changes = {}, flags = ['--json'], csv = marketCsv({ Close: 'US equity' }, 300)) {
  const cwd = folderWith({ 'study.json': { ...study, ...changes }, 'prices.csv': csv });
  return { cwd, ...breakwater(['run', 'study.json', ...flags], { cwd }) };
}

test('prints JSON alone with --json, and tables without', () => {
  expect(JSON.parse(run().stdout)).toMatchObject({ results: { crash: { scenarios: [{ loss: 200 }] } }, warnings: [] });
  expect(run({}, []).stdout).toContain('In “Crash” the book loses 200.');
});

test.each([
  ['a missing file', { data: [{ file: 'gone.csv' }] }, /gone\.csv: There is no such file/],
  [
    'a missing column',
    { data: [{ file: 'prices.csv', factors: { SPX: { column: 'Clsoe' } } }] },
    /prices\.csv.*no column "Clsoe".*"Close"/,
  ],
  ['an unknown factor', { data: [{ file: 'prices.csv' }] }, /position "Stocks".*no factor named "SPX"/],
  ['a confidence of 99', { analyses: [{ id: 'a', kind: 'risk', confidence: 99 }] }, /analyses\[0\]\.confidence.*0\.99/],
  [
    'a misspelt key',
    { analyses: [{ id: 'a', kind: 'risk', confidense: 0.9 }] },
    /"confidense".*Did you mean "confidence"/,
  ],
  ['a misspelt kind', { analyses: [{ id: 'a', kind: 'revers' }] }, /analyses\[0\]\.kind.*Did you mean "reverse"/],
  ['a repeated id', { analyses: [study.analyses[0], study.analyses[0]] }, /analyses\[1\]\.id.*twice/],
  ['too few rows', { history: { from: '2025-12-24' } }, /analysis "var".*Too few rows/],
])('%s is named, with exit status 2 and nothing stored', (_, changes, message) => {
  const { status, stdout, stderr, cwd } = run(changes, ['--json', '--workspace', 'a.breakwater']);
  expect(stderr).toMatch(message);
  expect([status, stdout, existsSync(join(cwd, 'a.breakwater'))]).toEqual([2, '', false]);
});

test('a price below zero is named with its date', () => {
  const { status, stderr } = run({}, [], 'Date,Close\n2020-04-17,18\n2020-04-20,-37\n2020-04-21,9\n');
  expect(stderr).toMatch(/prices\.csv, 2020-04-20: "SPX" is -37.*absolute/);
  expect(status).toBe(2);
});

test('a study run twice stores its data and book once, and each run', () => {
  const { cwd } = run({}, ['--workspace', 'a.breakwater']);
  breakwater(['run', 'study.json', '--workspace', 'a.breakwater'], { cwd });
  const workspace = new Workspace(join(cwd, 'a.breakwater'));
  expect([workspace.dataSets.list().length, workspace.books.list()[0].revision, workspace.runs.list().length]).toEqual([
    1, 1, 4,
  ]);
  workspace.close();
});

test('help and version succeed, and a wrong flag is bad input', () => {
  expect(breakwater(['--version']).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  expect(breakwater(['--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('open') });
  expect(run({}, ['--threads', '0']).status).toBe(2);
});
